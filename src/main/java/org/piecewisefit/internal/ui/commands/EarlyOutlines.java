package org.piecewisefit.internal.ui.commands;

import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.result.Polyline;

/** The detector's outlines, which a preview shows until its fit is done. */
final class EarlyOutlines {
  private EarlyOutlines() {}

  /** The outlines of the regions, cut to the bounds of a selection. */
  static Overlay of(LabelRuns regions, Rectangle bounds) {
    Box box = new Box(bounds.x, bounds.y, bounds.width, bounds.height);
    Overlay overlay = new Overlay();
    for (Outline outline :
        OutlineTracer.trace(new Partition(regions.on(box).on(box.grow(1)))).values()) {
      Roi roi =
          Rois.area(outline.rings.stream().map(EarlyOutlines::closed).collect(Collectors.toList()));
      roi.setStrokeColor(RoiColours.DETECTED);
      overlay.add(roi);
    }
    return overlay;
  }

  private static Polyline closed(List<Vertex> ring) {
    return new ArrayPolyline(
        Stream.concat(ring.stream(), Stream.of(ring.get(0)))
            .map(at -> new Coordinate(at.x, at.y))
            .toArray(Coordinate[]::new));
  }
}
