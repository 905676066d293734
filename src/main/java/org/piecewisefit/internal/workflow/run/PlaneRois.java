package org.piecewisefit.internal.workflow.run;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.rois.TrackedRois;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;

/** Makes the ROIs of the regions of a run, and of their cells and spots. */
public final class PlaneRois {
  private final PlaneRun run;

  PlaneRois(PlaneRun run) {
    this.run = run;
  }

  /** A named area ROI for each region of each plane. */
  public Stream<Roi> areas() {
    return run.fitted.stream()
        .flatMap(plane -> plane.fit.regions().stream().map(region -> area(region, plane)));
  }

  /** The ROIs of the cells and the spots of all regions. */
  public Stream<Roi> parts() {
    return run.fitted.stream()
        .flatMap(plane -> plane.objects().boxed().flatMap(region -> parts(region, plane).stream()));
  }

  /** A region as one closed ROI, with its name and its properties. */
  public Roi area(Region region, PlaneFit plane) {
    return describe(
        place(Rois.area(region.rings()), plane.name(region.number()), plane), region, plane);
  }

  /** Gives the ROI of a region the properties that {@link ObjectRois} reads. */
  public Roi describe(Roi roi, Region region, PlaneFit plane) {
    ObjectRois.numbered(roi, region.number());
    plane
        .cell(region.number())
        .map(cell -> Formats.of(cell.flag()))
        .filter(ObjectRois::isWarning)
        .ifPresent(flag -> ObjectRois.flag(roi, flag));
    ObjectRois.flag(roi, Formats.of(region.flag()));
    ObjectRois.setError(roi, region.rings().get(0));
    if (run.image.last().frame > 1) {
      TrackedRois.describe(roi, run.sighting(region, plane));
    }
    plane.link(region.number()).ifPresent(link -> ObjectRois.setTrack(roi, link.track));
    return roi;
  }

  /** The ROI of a region's cell, and one with all its spots, if it has those. */
  public List<Roi> parts(int region, PlaneFit plane) {
    List<Roi> parts = new ArrayList<>();
    plane
        .cell(region)
        .filter(cell -> cell.flag() != Flag.NO_CELL)
        .ifPresent(
            cell -> parts.add(place(Rois.area(cell.rings()), plane.name(region) + "-cell", plane)));
    if (!plane.spots(region).isEmpty()) {
      List<Coordinate> places =
          plane.spots(region).stream()
              .map(spot -> new Coordinate(spot.x(), spot.y()))
              .collect(Collectors.toList());
      parts.add(place(Rois.points(places), plane.name(region) + "-spots", plane));
    }
    parts.forEach(part -> ObjectRois.partOf(part, region));
    return parts;
  }

  /** Names a ROI and ties it to its plane. */
  public Roi place(Roi roi, String name, PlaneFit plane) {
    return Rois.place(roi, name, plane.position, run.image.last());
  }
}
