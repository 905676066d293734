package org.piecewisefit.internal.workflow.report;

import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.result.Spot;

/** A spot with its plane. Immutable. */
public final class SpotRow {
  public final PlaneFit plane;
  public final Spot spot;

  public SpotRow(PlaneFit plane, Spot spot) {
    this.plane = plane;
    this.spot = spot;
  }
}
