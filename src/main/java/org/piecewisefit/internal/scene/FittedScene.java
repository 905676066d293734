package org.piecewisefit.internal.scene;

import java.util.function.UnaryOperator;

/** What a solver returns: the scene, and what was chosen to fit it. Immutable. */
public final class FittedScene {
  public final Scene scene;
  public final FitReport report;

  public FittedScene(Scene scene, FitReport report) {
    this.scene = scene;
    this.report = report;
  }

  /** The same scene with a changed report. */
  public FittedScene reporting(UnaryOperator<FitReport> change) {
    return new FittedScene(scene, change.apply(report));
  }
}
