package org.piecewisefit.internal.pipeline;

import org.piecewisefit.result.Fit;
import org.piecewisefit.result.ScatteredFit;

/** A fit, with the place of its pixels among the points. */
final class PlacedFit implements ScatteredFit {
  private final Fit fit;
  private final Lattice lattice;

  PlacedFit(Fit fit, Lattice lattice) {
    this.fit = fit;
    this.lattice = lattice;
  }

  @Override
  public Fit fit() {
    return fit;
  }

  @Override
  public double left() {
    return lattice.across.origin();
  }

  @Override
  public double top() {
    return lattice.down.origin();
  }

  @Override
  public double stepX() {
    return lattice.across.step;
  }

  @Override
  public double stepY() {
    return lattice.down.step;
  }
}
