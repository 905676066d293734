package org.piecewisefit.internal.fit.piece;

import org.piecewisefit.internal.core.image.Box;

/** The data for the fit of a piece: three arrays on one box, which the caller fills in. */
public final class WeightedPixels {
  /** No pixels at all. */
  public static final WeightedPixels NONE = new WeightedPixels(new Box(0, 0, 0, 0), new float[0]);

  public final Box box;

  /** Positive where the piece has to be defined. That includes every pixel with a weight. */
  public final float[] needed;

  public final float[] weights;
  public final float[] targets;

  public WeightedPixels(Box box, float[] needed) {
    this.box = box;
    this.needed = needed;
    weights = new float[box.size()];
    targets = new float[box.size()];
  }

  /** Those that lie in another box. */
  WeightedPixels within(Box other) {
    if (other.contains(box)) {
      return this;
    }
    Box part = box.intersect(other);
    WeightedPixels crop = new WeightedPixels(part, new float[part.size()]);
    for (int y = part.y0; y < part.y1() && part.width > 0; y++) {
      int from = box.index(part.x0, y);
      int to = part.index(part.x0, y);
      System.arraycopy(needed, from, crop.needed, to, part.width);
      System.arraycopy(weights, from, crop.weights, to, part.width);
      System.arraycopy(targets, from, crop.targets, to, part.width);
    }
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
