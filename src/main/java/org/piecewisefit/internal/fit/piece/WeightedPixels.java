package org.piecewisefit.internal.fit.piece;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;

/** The data for the fit of a piece: three arrays on one box, which the caller fills in. */
public final class WeightedPixels {
  /** No pixels at all. */
  public static final WeightedPixels NONE = new WeightedPixels(new Box(0, 0, 0, 0), new float[0]);

  /** Texture is measured on the pixels that a region covers by more than this. */
  private static final float INSIDE = 0.7f;

  private static final double MAX_CORRELATION = 0.95;

  /**
   * The correlation area is this power of the correlation length. It is less than two, since a dome
   * that the surface has yet to follow adds to the correlation. With two, domed nuclei shrink.
   */
  private static final double AREA_POWER = 1.25;

  public final Box box;

  /** Positive where the piece has to be defined. That includes every pixel with a weight. */
  public final float[] needed;

  public final float[] weights;
  public final float[] targets;

  /** The number of pixels that count as one, since their errors are correlated. */
  double correlationArea = 1;

  /** For an object, its mean less the background. */
  double jump;

  public WeightedPixels(Box box, float[] needed) {
    this.box = box;
    this.needed = needed;
    weights = new float[box.size()];
    targets = new float[box.size()];
  }

  /**
   * Takes what a surface on the box leaves of the targets for texture, and measures its
   * correlation. Its length is that of a first-order autoregression.
   */
  public void allowForTexture(float[] surface) {
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int i = 0, below = box.width; below < targets.length; i++, below++) {
      if (needed[i] > INSIDE && weights[i] > 0 && weights[i + 1] > 0 && weights[below] > 0) {
        double own = residual(surface, i);
        products += weights[i] * own * (residual(surface, i + 1) + residual(surface, below)) / 2;
        squares += weights[i] * own * own;
      }
    }
    double correlation = Math.max(0, Math.min(MAX_CORRELATION, products / squares));
    correlationArea = Math.pow((1 + correlation) / (1 - correlation), AREA_POWER);
  }

  private double residual(float[] surface, int pixel) {
    return needed[pixel] * (targets[pixel] - surface[pixel]);
  }

  /** Takes them for those of an object, on a background of some level. */
  public void setBackground(double level) {
    WeightedMean mean = new WeightedMean();
    for (int i = 0; i < weights.length; i++) {
      mean.add(targets[i], weights[i]);
    }
    jump = mean.value() - level;
  }

  /** Those that lie in another box. */
  WeightedPixels within(Box other) {
    if (other.contains(box)) {
      return this;
    }
    Box part = box.intersect(other);
    WeightedPixels crop = new WeightedPixels(part, new Raster(box, needed).on(part).values);
    new Raster(box, weights).copyTo(new Raster(part, crop.weights));
    new Raster(box, targets).copyTo(new Raster(part, crop.targets));
    crop.jump = jump;
    crop.correlationArea = correlationArea;
    return crop;
  }

  public boolean hasData() {
    for (float weight : weights) {
      if (weight > 0) {
        return true;
      }
    }
    return false;
  }
}
