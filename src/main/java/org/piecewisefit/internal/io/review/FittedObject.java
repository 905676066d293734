package org.piecewisefit.internal.io.review;

import ij.gui.Roi;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.result.Region;

/**
 * An object that was fitted after its result was opened, with the fit that it came from. Immutable.
 */
public final class FittedObject {
  final PlaneRun run;
  final PlaneFit plane;
  final Region region;

  /** Its outline as it was fitted. */
  final Roi area;

  private FittedObject(PlaneRun run, PlaneFit plane, Region region) {
    this.run = run;
    this.plane = plane;
    this.region = region;
    area = run.rois.area(region, plane);
  }

  /** All objects of a run's present fits. */
  public static List<FittedObject> of(PlaneRun run) {
    return run.fitted.stream()
        .flatMap(
            plane ->
                plane.fit.regions().stream().map(region -> new FittedObject(run, plane, region)))
        .collect(Collectors.toList());
  }
}
