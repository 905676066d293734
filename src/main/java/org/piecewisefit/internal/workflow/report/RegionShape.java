package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import org.piecewisefit.internal.measure.plane.ShapeMeasures;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Region;

/** A region with its shape in calibrated units. Immutable. */
public final class RegionShape {
  public final PlaneFit plane;
  public final Region region;
  final Geometry geometry;
  final ShapeMeasures measures;

  RegionShape(PlaneFit plane, Region region, Calibration scale) {
    this.plane = plane;
    this.region = region;
    geometry = region.geometry(scale.pixelWidth, scale.pixelHeight);
    measures = new ShapeMeasures(region, scale.pixelWidth, scale.pixelHeight);
  }
}
