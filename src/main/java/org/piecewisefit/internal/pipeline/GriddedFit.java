package org.piecewisefit.internal.pipeline;

import org.piecewisefit.result.Fit;
import org.piecewisefit.result.ScatteredFit;

/** A fit of scattered points, with the position of its pixel grid in the points' coordinates. */
final class GriddedFit implements ScatteredFit {
  private final Fit fit;
  private final PointGrid grid;

  GriddedFit(Fit fit, PointGrid grid) {
    this.fit = fit;
    this.grid = grid;
  }

  @Override
  public Fit fit() {
    return fit;
  }

  @Override
  public double left() {
    return grid.across.origin();
  }

  @Override
  public double top() {
    return grid.down.origin();
  }

  @Override
  public double stepX() {
    return grid.across.step;
  }

  @Override
  public double stepY() {
    return grid.down.step;
  }
}
