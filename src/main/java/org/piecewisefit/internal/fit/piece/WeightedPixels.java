package org.piecewisefit.internal.fit.piece;

import java.util.Arrays;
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

  /** The weighted means over square bins, each with the mean of its weights. All are needed. */
  public WeightedPixels binned(int side) {
    if (side == 1) {
      return this;
    }
    Box reduced = box.reduce(side);
    WeightedPixels bins = new WeightedPixels(reduced, new float[reduced.size()]);
    int[] columns = new int[box.width];
    Arrays.setAll(columns, i -> Math.floorDiv(box.x0 + i, side));
    float[] totals = bins.weights;
    float[] sums = bins.targets;
    for (int y = box.y0, i = 0; y < box.y1(); y++) {
      int row = reduced.index(0, Math.floorDiv(y, side));
      for (int x = 0; x < columns.length; x++, i++) {
        totals[row + columns[x]] += weights[i];
        sums[row + columns[x]] += weights[i] * targets[i];
      }
    }
    for (int k = 0; k < sums.length; k++) {
      sums[k] = totals[k] > 0 ? sums[k] / totals[k] : 0;
      totals[k] /= side * side;
      bins.needed[k] = 1;
    }
    return bins;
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
