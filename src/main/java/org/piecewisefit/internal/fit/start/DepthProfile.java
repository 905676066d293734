package org.piecewisefit.internal.fit.start;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.geometry.DepthMap;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;

/** The mean of an image at each depth within one object, and round it. Lengths are in pixels. */
final class DepthProfile {
  /** How far it reaches out of the object and into it, in edge widths. */
  private static final double OUTSIDE = 5;

  private static final double INSIDE = 12;

  /** The width of a bin, and the distance that is kept from other objects, in edge widths. */
  private static final double BIN = 0.3;

  private static final double APART = 3;

  /**
   * By bin that has pixels: their mean depth, their mean value, and one over its standard error.
   */
  final double[] depths;

  final double[] values;
  final double[] weights;

  /** The object's inradius, and the first estimate of the width of its edge. */
  final double radius;

  final double width;

  /**
   * Measures it.
   *
   * @param apart whether pixels near other objects are left out
   */
  DepthProfile(LabelRuns labels, int label, Box bounds, double width, Raster image, boolean apart) {
    this.width = width;
    radius = DistanceTransform.inradius(labels, label, bounds);
    Labels near = labels.on(bounds.grow(2 + (int) ((OUTSIDE + APART) * width)));
    Outline outline =
        OutlineTracer.trace(
                SmoothedBorders.of(
                    new LabelRuns(near.map(k -> k == label ? 1 : 0)), border -> true))
            .get(1);
    float[] distances =
        DepthMap.of(outline == null ? Collections.emptyList() : outline.segments(1.5), near.box)
            .values;
    float[] toOthers =
        DistanceTransform.toBackground(
                near.map(k -> k == Labels.NONE || (apart && k > 0 && k != label) ? 0 : 1))
            .values;
    float[] pixels = image.on(near.box).values;
    Bin[] bins = new Bin[(int) ((OUTSIDE + Math.min(INSIDE, radius / width)) / BIN)];
    Arrays.setAll(bins, k -> new Bin());
    for (int i = 0; i < pixels.length; i++) {
      double distance = Math.abs(distances[i]);
      double depth = distance < 1 ? distances[i] : near.values[i] == label ? distance : -distance;
      double bin = (depth / width + OUTSIDE) / BIN;
      // A pixel is as far from the others as from the outline, and then some more.
      boolean isClear = toOthers[i] > APART * width + Math.max(0, depth);
      if (bin >= 0 && bin < bins.length && isClear && !Float.isNaN(pixels[i])) {
        bins[(int) bin].add(depth, pixels[i]);
      }
    }
    List<Bin> filled =
        Arrays.stream(bins).filter(bin -> bin.count > 1).collect(Collectors.toList());
    depths = filled.stream().mapToDouble(bin -> bin.depths / bin.count).toArray();
    values = filled.stream().mapToDouble(bin -> bin.sum / bin.count).toArray();
    weights =
        filled.stream().mapToDouble(bin -> Math.sqrt(bin.count / variance(bin, filled))).toArray();
  }

  /** The variance of the pixels in the bins round one. */
  private double variance(Bin centre, List<Bin> bins) {
    double squares = 0;
    double count = 0;
    for (Bin bin : bins) {
      double share =
          1 / (1 + Math.pow((bin.depths / bin.count - centre.depths / centre.count) / width, 4));
      squares += share * (bin.squares - bin.sum * bin.sum / bin.count);
      count += share * (bin.count - 1);
    }
    return Math.max(squares / count, NoiseEstimates.FLOOR * NoiseEstimates.FLOOR);
  }

  /** Whether it has pixels well inside the object, and well outside. */
  boolean isWhole() {
    return depths.length > 2 * OUTSIDE / BIN / 1.5
        && depths[0] < -3 * width
        && depths[depths.length - 1] > 2 * width;
  }

  /** Sums over the pixels at about one depth. */
  private static final class Bin {
    int count;
    double depths;
    double sum;
    double squares;

    void add(double depth, double value) {
      count++;
      depths += depth;
      sum += value;
      squares += value * value;
    }
  }
}
