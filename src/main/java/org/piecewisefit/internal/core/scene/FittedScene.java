package org.piecewisefit.internal.core.scene;

import java.util.function.UnaryOperator;
import org.piecewisefit.internal.core.optics.Tails;

/** What a solver returns: the scene, and what was chosen to fit it. Immutable. */
public final class FittedScene {
  public final Scene scene;
  public final FitReport report;

  /** The tails of the blur. They spread the light that the regions' point spread functions give. */
  public final Tails tails;

  public FittedScene(Scene scene, FitReport report) {
    this(scene, report, Tails.NONE);
  }

  private FittedScene(Scene scene, FitReport report, Tails tails) {
    this.tails = tails;
    this.scene = scene;
    this.report = report;
  }

  /** The same scene with a changed report. */
  public FittedScene reporting(UnaryOperator<FitReport> change) {
    return new FittedScene(scene, change.apply(report), tails);
  }

  /** The same scene, seen through a blur with the given tails. */
  public FittedScene with(Tails other) {
    return new FittedScene(scene, report.with(values -> values.tails = other), other);
  }

  /** Another scene with the same report and tails. */
  public FittedScene with(Scene other) {
    return new FittedScene(other, report, tails);
  }
}
