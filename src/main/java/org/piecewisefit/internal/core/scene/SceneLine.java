package org.piecewisefit.internal.core.scene;

import org.piecewisefit.internal.core.spline.ScalarField;

/** The thin line along one border of a region. Immutable. */
public final class SceneLine {
  /** On the border, its light for each pixel of length, in the scaled unit of the samples. */
  public final ScalarField strength;

  /** The standard error of the mean strength, or NaN. */
  public final double error;

  public SceneLine(ScalarField strength, double error) {
    this.strength = strength;
    this.error = error;
  }
}
