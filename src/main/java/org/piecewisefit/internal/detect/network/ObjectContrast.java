package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.internal.core.spline.LeastSquares;

/** How an object differs from the background beside it, in one channel. Immutable. */
final class ObjectContrast {
  /** The width of the band of background that is compared with the object, in pixels. */
  private static final int BAND = 4;

  /** A jump of fewer standard errors may be noise, since the network picked the place from many. */
  private static final double SIGNIFICANT = 6;

  /** Noise alone does not give a variance this many times the estimate of the noise's. */
  private static final double TEXTURED = 1.3;

  /**
   * The level of the object less that of the band; NaN if other objects surround it. A level is the
   * mean of the middle half of the values, which leaves out most of a blurred edge.
   */
  final double jump;

  /**
   * Whether the object is clearly brighter or darker: the middle halves of its values and of the
   * band's do not overlap. That does not hold for one that shows by its halo or its relief.
   */
  final boolean isClear;

  /** The middle half of the object's values. Read only. */
  final DoubleSummaryStatistics inside;

  private final Raster values;

  /** The variance of the jump, if that of a pixel is one. */
  private final double jumpVariance;

  ObjectContrast(LabelRuns labels, int label, Box bounds, Raster image) {
    Box box = bounds.grow(BAND).intersect(image.box);
    Labels all = labels.on(box);
    int[] near = all.map(k -> k == label ? 1 : 0).spread(0, BAND).values;
    values = image.on(box);
    float[] object = new float[near.length];
    float[] band = new float[near.length];
    for (int i = 0; i < near.length; i++) {
      object[i] = all.values[i] == label ? values.values[i] : Float.NaN;
      band[i] = all.values[i] == 0 && near[i] > 0 ? values.values[i] : Float.NaN;
    }
    inside = middleHalf(object);
    DoubleSummaryStatistics outside = middleHalf(band);
    jump = outside.getCount() > 0 ? inside.getAverage() - outside.getAverage() : Double.NaN;
    isClear =
        outside.getCount() > 0
            && (inside.getMin() > outside.getMax() || inside.getMax() < outside.getMin());
    jumpVariance = 1.0 / Quantiles.count(object) + 1.0 / Quantiles.count(band);
  }

  /** Whether the object and the band together are only a plane with noise on it. */
  boolean isPlain() {
    if (isClear || Double.isNaN(jump)) {
      return false;
    }
    double noise = noiseVariance(values);
    return jump * jump <= SIGNIFICANT * SIGNIFICANT * noise * jumpVariance
        && varianceAboutPlane(values) <= TEXTURED * noise;
  }

  private static DoubleSummaryStatistics middleHalf(float[] values) {
    double[] sorted = Quantiles.sample(values);
    Arrays.sort(sorted);
    return Arrays.stream(sorted, sorted.length / 4, sorted.length - sorted.length / 4)
        .summaryStatistics();
  }

  /**
   * The variance of white noise, from the mixed differences of 2 x 2 pixels, which a plane does not
   * have.
   */
  private static double noiseVariance(Raster image) {
    WeightedMean squares = new WeightedMean();
    image.box.forEach(
        (x, y, i) -> {
          float mixed =
              image.values[i] - image.at(x + 1, y) - image.at(x, y + 1) + image.at(x + 1, y + 1);
          squares.add(mixed * mixed / 4, 1);
        });
    return squares.value();
  }

  private static double varianceAboutPlane(Raster image) {
    LeastSquares plane = new LeastSquares(3);
    Box box = image.box;
    box.forEach(
        (x, y, i) -> {
          if (!Float.isNaN(image.values[i])) {
            plane.add(new double[] {1, x - box.x0, y - box.y0}, image.values[i], 1);
          }
        });
    return plane.misfit(plane.solve()) / Quantiles.count(image.values);
  }
}
