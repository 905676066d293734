package org.piecewisefit.internal.core.image;

/** A weighted mean of the values that are not NaN; NaN if there are none. */
public final class WeightedMean {
  private double sum;
  private double total;

  public void add(double value, double weight) {
    if (!Double.isNaN(value)) {
      sum += weight * value;
      total += weight;
    }
  }

  public void add(WeightedMean other) {
    sum += other.sum;
    total += other.total;
  }

  /** The sum of the weights. */
  public double weight() {
    return total;
  }

  public double value() {
    return sum / total;
  }
}
