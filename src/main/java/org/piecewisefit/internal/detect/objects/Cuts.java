package org.piecewisefit.internal.detect.objects;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Watershed;

/**
 * Moves the borders between objects that touch to the necks and dark lines between them. A border
 * that was found on a binned image, or as that of a gradient's basin, can be several pixels off.
 *
 * <p>For each pair, the watershed of {@link ClumpSplitter#relief} is computed at full resolution. A
 * basin that lies mostly in one of the two objects goes to it entirely.
 */
final class Cuts {
  /** The share of a basin that one object must have. A pair with no neck is left as it is. */
  private static final double MOSTLY = 0.7;

  /**
   * In pixels. On the grid a neck has one width for several pixels, and smoothing finds its middle.
   */
  private static final double DEPTH_SMOOTHING = 2;

  /** In pixels. It is well above the width of a dark line. */
  private static final double TREND_SMOOTHING = 5;

  private Cuts() {}

  /** Changes the labels, in which object k of the list is k + 1. */
  static void move(List<Candidate> objects, Labels labels, Raster image) {
    for (LabelPair pair : touching(labels)) {
      Candidate one = objects.get(pair.low - 1);
      Candidate other = objects.get(pair.high - 1);
      if (one.sign == other.sign) {
        Envelope both = new Envelope(one.envelope);
        both.expandToInclude(other.envelope);
        Box box =
            Box.around(both.getMinX(), both.getMinY(), both.getMaxX(), both.getMaxY()).grow(2);
        move(pair, one.sign, labels, image.on(box));
      }
    }
  }

  private static Set<LabelPair> touching(Labels labels) {
    Set<LabelPair> pairs = new TreeSet<>();
    int[] values = labels.values;
    int width = labels.box.width;
    for (int i = 0; i < values.length; i++) {
      int own = values[i];
      if (own > 0) {
        if (i + width < values.length && values[i + width] > 0 && values[i + width] != own) {
          pairs.add(new LabelPair(own, values[i + width]));
        }
        if (i + 1 < values.length
            && values[i + 1] > 0
            && values[i + 1] != own
            && (i + 1) % width > 0) {
          pairs.add(new LabelPair(own, values[i + 1]));
        }
      }
    }
    return pairs;
  }

  private static void move(LabelPair pair, int sign, Labels labels, Raster image) {
    Box box = image.box;
    Labels before = labels.on(box);

    Labels inside = new Labels(box);
    for (int i = 0; i < box.size(); i++) {
      boolean own = before.values[i] == pair.low || before.values[i] == pair.high;
      inside.values[i] = Float.isNaN(image.values[i]) ? 2 : own ? 1 : 0;
    }
    float[] brightness = detail(image, inside);
    Raster depths = DistanceTransform.toBackground(inside);
    float[] smooth = new GaussianFilter(depths, DEPTH_SMOOTHING).smooth(depths.values);
    Raster relief = ClumpSplitter.relief(inside, smooth, brightness, sign, Float.MIN_NORMAL);
    int[] count = {0};
    int[] basins = new Watershed(relief, box.grow(-1)).basins((x, y) -> count[0]++).values;
    int[] ofLow = new int[count[0]];
    int[] ofHigh = new int[count[0]];
    for (int i = 0; i < basins.length; i++) {
      if (basins[i] != Labels.NONE) {
        (before.values[i] == pair.low ? ofLow : ofHigh)[basins[i]]++;
      }
    }
    int lowArea = IntStream.of(ofLow).sum();
    int highArea = IntStream.of(ofHigh).sum();
    box.forEach(
        (x, y, i) -> {
          int basin = basins[i];
          if (basin != Labels.NONE) {
            boolean toLow = takes(ofLow[basin], ofHigh[basin], highArea);
            if (toLow || takes(ofHigh[basin], ofLow[basin], lowArea)) {
              labels.values[labels.box.index(x, y)] = toLow ? pair.low : pair.high;
            }
          }
        });
  }

  /** The smoothed image less its trend within a shape. Shading would shift a cut along a neck. */
  private static float[] detail(Raster image, Labels inside) {
    float[] detail = new GaussianFilter(image, Tile.SMOOTHING).smooth(image.values);
    Raster within = new Raster(image.box);
    for (int i = 0; i < detail.length; i++) {
      within.values[i] = inside.values[i] == 1 ? image.values[i] : Float.NaN;
    }
    float[] trend = new GaussianFilter(within, TREND_SMOOTHING).smooth(within.values);
    for (int i = 0; i < detail.length; i++) {
      detail[i] -= trend[i];
    }
    return detail;
  }

  /** Whether an object has most of a basin, and the other object lies mostly outside it. */
  private static boolean takes(int own, int others, int othersArea) {
    return own >= MOSTLY * (own + others) && others < (1 - MOSTLY) * othersArea;
  }
}
