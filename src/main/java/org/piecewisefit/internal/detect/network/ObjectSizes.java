package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;

/**
 * The sizes of labelled objects, in pixels. An object's size is four times its area over its
 * perimeter: the diameter of a disc, and twice the width of a long rod. So it tells at which scale
 * the object is resolved.
 */
public final class ObjectSizes {
  /** The network outlines objects between these sizes well, in resampled pixels. */
  private static final double MIN_KNOWN = 7;

  private static final double MAX_KNOWN = 32;

  /** An object that is beyond them by this factor is not outlined at all. */
  private static final double FAR_BEYOND = 1.8;

  private ObjectSizes() {}

  /** By label, the size. The frame and unlabelled pixels add nothing to a perimeter. */
  public static double[] of(Labels labels) {
    int[] areas = areas(labels);
    int[] sides = new int[areas.length];
    int[] values = labels.values;
    int width = labels.box.width;
    for (int row = 0; row < values.length; row += width) {
      for (int i = row; i < row + width; i++) {
        countSide(values[i], values[i + 1 < row + width ? i + 1 : i], sides);
        countSide(values[i], values[i + width < values.length ? i + width : i], sides);
      }
    }
    double[] sizes = new double[areas.length];
    // The sides of pixels along a curve are 4 / pi times as long as the curve.
    Arrays.setAll(sizes, k -> 16.0 * areas[k] / (Math.PI * Math.max(1, sides[k])));
    return sizes;
  }

  /** The number of pixels with each label; zero for the background. */
  public static int[] areas(Labels labels) {
    int[] areas = new int[Math.max(0, Arrays.stream(labels.values).max().orElse(0)) + 1];
    for (int label : labels.values) {
      areas[Math.max(0, label)] += label > 0 ? 1 : 0;
    }
    return areas;
  }

  /**
   * The typical diameter of objects with some areas: that of the disc with the median area. Each
   * object counts by its width, so that many specks do not decide it. NaN if there is no object.
   */
  public static double typicalDiameter(int[] areas) {
    List<Double> widths =
        Arrays.stream(areas)
            .filter(area -> area > 0)
            .mapToObj(ObjectSizes::diameter)
            .collect(Collectors.toList());
    return Quantiles.median(widths, width -> width, width -> width);
  }

  /** The diameter of the disc with some area. */
  static double diameter(double area) {
    return 2 * Math.sqrt(area / Math.PI);
  }

  /** One for the sizes that the network knows. It falls to zero beyond them. */
  static double suitability(double size) {
    double excess = Math.max(1, Math.max(MIN_KNOWN / size, size / MAX_KNOWN));
    return Math.max(0, 1 - Math.log(excess) / Math.log(FAR_BEYOND));
  }

  private static void countSide(int label, int other, int[] sides) {
    if (label != other && label != Labels.NONE && other != Labels.NONE) {
      sides[label]++;
      sides[other]++;
    }
  }
}
