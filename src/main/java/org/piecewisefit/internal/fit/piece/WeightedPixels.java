package org.piecewisefit.internal.fit.piece;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;

/** The data for the fit of a piece: three arrays on one box, which the caller fills in. */
public final class WeightedPixels {
  /** No pixels at all. */
  public static final WeightedPixels NONE = new WeightedPixels(new Box(0, 0, 0, 0), new float[0]);

  public final Box box;

  /** Positive where the piece has to be defined. That includes every pixel with a weight. */
  public final float[] needed;

  public final float[] weights;
  public final float[] targets;

  /** For an object, the background on the box, and its own mean less that. Otherwise zero. */
  float[] background;

  double jump;

  public WeightedPixels(Box box, float[] needed) {
    this.box = box;
    this.needed = needed;
    weights = new float[box.size()];
    targets = new float[box.size()];
    background = new float[box.size()];
  }

  /** Takes them for those of an object, on a background that is given on the box. */
  public void setBackground(float[] values) {
    background = values;
    WeightedMean mean = new WeightedMean();
    for (int i = 0; i < weights.length; i++) {
      mean.add(targets[i] - values[i], weights[i]);
    }
    jump = mean.value();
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
    crop.background = new Raster(box, background).on(part).values;
    crop.jump = jump;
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
