package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Polarity;

/**
 * Finds the typical diameter of an image's objects. The network marks the objects that have the
 * size that it knows, so the search tries scales an octave apart, and takes the one with the most
 * marks.
 */
final class DiameterSearch {
  private static final double LARGEST_SCALE = 2;

  /** The search ends where the image would be narrower than this, in resampled pixels. */
  private static final int MIN_SIDE = 24;

  /** Of a larger image, only so many resampled pixels along each side are tried. */
  private static final int MAX_SIDE = 384;

  /**
   * The marks at a scale count by this power of the objects' diameter, so that specks do not
   * outvote cells.
   */
  private static final double WEIGHT_POWER = 1.5;

  private DiameterSearch() {}

  /** A first estimate of the diameter, in pixels. It is good to about a third. */
  static double estimate(UNet network, List<Raster> channels, Polarity polarity, Workers workers) {
    Box box = channels.get(0).box;
    List<Double> scales = new ArrayList<>();
    for (double scale = LARGEST_SCALE;
        scale >= 1 || scale * Math.sqrt(box.size()) >= MIN_SIDE;
        scale /= 2) {
      scales.add(scale);
    }
    List<Double> marks =
        workers.map(scales, scale -> marks(network, channels, scale, polarity, workers));
    int best = marks.indexOf(Collections.max(marks));
    double larger = best > 0 ? marks.get(best - 1) : 0;
    double smaller = best + 1 < marks.size() ? marks.get(best + 1) : 0;
    double octaves = (smaller - larger) / (larger + marks.get(best) + smaller + Double.MIN_NORMAL);
    return NetworkInput.DIAMETER / scales.get(best) * Math.pow(2, octaves);
  }

  /**
   * The weighted number of objects of the known size at one scale, as if the whole image had been
   * tried.
   */
  private static double marks(
      UNet network, List<Raster> channels, double scale, Polarity polarity, Workers workers) {
    Box box = channels.get(0).box;
    Box part = busiest(channels.get(0), (int) (MAX_SIDE / scale));
    List<Raster> parts =
        channels.stream().map(channel -> channel.on(part)).collect(Collectors.toList());
    Prediction maps =
        new Prediction(network, new NetworkInput(parts, scale, polarity, workers), workers);
    double sum = 0;
    for (int i = 0; i < maps.box.size(); i++) {
      // The fourth power counts only the middles of objects of which the network is sure.
      double mark =
          (double) maps.at(Targets.SIZE_MATCH, i)
              * maps.at(Targets.DEPTH, i)
              / (Prediction.ONE * Prediction.ONE);
      sum += mark * mark * mark * mark;
    }
    return sum * box.size() / part.size() / Math.pow(scale, WEIGHT_POWER);
  }

  /** Among windows with some side that tile an image, that whose values vary the most. */
  private static Box busiest(Raster image, int side) {
    Box box = image.box;
    int width = Math.min(side, box.width);
    int height = Math.min(side, box.height);
    List<Box> windows = new ArrayList<>();
    for (Box block : box.blocks(width, height)) {
      windows.add(new Box(block.x1() - width, block.y1() - height, width, height));
    }
    double[] variations =
        windows.stream().mapToDouble(window -> variation(image.on(window))).toArray();
    return windows.get(
        Collections.max(
            Workers.indices(windows.size()), Comparator.comparingDouble(k -> variations[k])));
  }

  /** The sum of the absolute deviations from the mean. */
  private static double variation(Raster image) {
    double[] sample = Quantiles.sample(image.values);
    double mean = Arrays.stream(sample).average().orElse(0);
    return Quantiles.count(image.values)
        * Arrays.stream(sample).map(value -> Math.abs(value - mean)).average().orElse(0);
  }
}
