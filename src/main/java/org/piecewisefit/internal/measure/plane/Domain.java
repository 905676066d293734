package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/** The pixels that were fitted: those that are selected and not missing. */
final class Domain {
  final Box box;

  /** 0 at a pixel that was fitted, and {@link Labels#NONE} at any other. */
  final LabelRuns pixels;

  /** The pixels that have a value. */
  Domain(Raster raster, Workers workers) {
    box = raster.box;
    pixels = LabelRuns.of(box, strip -> new Labels(strip).within(raster), workers);
  }

  boolean contains(double x, double y) {
    return pixels.at(Box.floor(x), Box.floor(y)) == 0;
  }

  /** The connected parts of a polygon that lie in the domain. */
  List<Polygon> clip(Polygon polygon) {
    Box near = Polygons.bounds(polygon);
    Geometry within = polygon;
    List<Geometry> strips = strips(near);
    if (strips.stream().mapToDouble(Geometry::getArea).sum() < near.size()) {
      Geometry whole = Polygons.FACTORY.buildGeometry(strips).union();
      Geometry frame = DouglasPeuckerSimplifier.simplify(whole, 0);
      // An outline may cross itself by a fraction of a pixel, which the overlay refuses.
      within =
          OverlayNGRobust.overlay(
              polygon.isValid() ? polygon : GeometryFixer.fix(polygon),
              frame,
              OverlayNG.INTERSECTION);
    }
    List<Polygon> parts = new ArrayList<>();
    PolygonExtracter.getPolygons(within, parts);
    parts.removeIf(Polygon::isEmpty);
    return parts;
  }

  /** The domain within a box, as rectangles. Equal runs in consecutive rows form one rectangle. */
  private List<Geometry> strips(Box near) {
    List<Envelope> strips = new ArrayList<>();
    Map<Integer, Envelope> latest = new HashMap<>();
    pixels.forEach(
        near,
        (y, from, to, label) -> {
          if (label == 0) {
            Envelope above = latest.get(from);
            if (above != null && above.getMaxX() == to && above.getMaxY() == y) {
              above.expandToInclude(to, y + 1);
            } else {
              latest.put(from, new Envelope(from, to, y, y + 1));
              strips.add(latest.get(from));
            }
          }
        });
    return strips.stream().map(Polygons.FACTORY::toGeometry).collect(Collectors.toList());
  }
}
