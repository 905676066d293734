package org.piecewisefit.internal.core.image;

/** The minimum and maximum of some values, and the linear map that takes them to -0.5 and 0.5. */
public final class ValueRange {
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  /** Takes in a value, unless it is NaN. */
  public void add(double value) {
    least = value < least ? value : least;
    most = value > most ? value : most;
  }

  public boolean contains(double value) {
    return value >= least && value <= most;
  }

  public double offset() {
    return most >= least ? least / 2 + most / 2 : 0;
  }

  public double scale() {
    return most > least ? most - least : 1;
  }

  /** A value, shifted and scaled. */
  public double scaled(double value) {
    return (value - offset()) / scale();
  }
}
