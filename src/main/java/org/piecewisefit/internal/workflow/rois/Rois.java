package org.piecewisefit.internal.workflow.rois;

import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.FloatPolygon;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.result.Polyline;

/**
 * Converts to and from ImageJ's ROIs. ImageJ's areas have the same coordinates as ours. Its lines
 * and points count from the middle of the first pixel, and only this class applies that shift.
 */
public final class Rois {
  /** How far right and down ImageJ draws a line or a point from its coordinates. */
  private static final double LINE_SHIFT = 0.5;

  /** The most vertices with which a polygon or a polyline survives being saved. */
  private static final int MOST_VERTICES = 65_535;

  /** How far the sides that stand for a curved one may lie from it, in pixels. */
  private static final double FLATNESS = 0.05;

  private Rois() {}

  /** The area within the first ring, less those within the others. */
  public static Roi area(List<Polyline> rings) {
    Polyline outer = rings.get(0);
    if (rings.size() == 1 && outer.size() <= MOST_VERTICES) {
      return new PolygonRoi(vertices(outer, 0, outer.size() - 1, 0), Roi.POLYGON);
    }
    Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
    rings.forEach(ring -> path.append(path(ring), false));
    return new ShapeRoi(path);
  }

  /** A polygon if the line is closed, else a polyline; several if one could not be saved. */
  public static List<Roi> curve(Polyline line) {
    if (line.isClosed()) {
      return Collections.singletonList(area(Collections.singletonList(line)));
    }
    List<Roi> parts = new ArrayList<>();
    for (int from = 0; from < line.size() - 1; from += MOST_VERTICES - 1) {
      int to = Math.min(line.size(), from + MOST_VERTICES);
      parts.add(new PolygonRoi(vertices(line, from, to, LINE_SHIFT), Roi.POLYLINE));
    }
    return Collections.unmodifiableList(parts);
  }

  public static Roi point(double x, double y) {
    return new PointRoi(x - LINE_SHIFT, y - LINE_SHIFT);
  }

  /** One selection of several points. */
  public static Roi points(List<Coordinate> places) {
    FloatPolygon points = new FloatPolygon();
    places.forEach(place -> points.addPoint(place.x - LINE_SHIFT, place.y - LINE_SHIFT));
    return new PointRoi(points);
  }

  /** The closed rings of an area, in our coordinates. */
  public static List<Polyline> rings(Roi area) {
    List<CoordinateList> rings = new ArrayList<>();
    if (area instanceof ShapeRoi) {
      AffineTransform placed =
          AffineTransform.getTranslateInstance(area.getBounds().x, area.getBounds().y);
      double[] point = new double[6];
      for (PathIterator path = ((ShapeRoi) area).getShape().getPathIterator(placed, FLATNESS);
          !path.isDone();
          path.next()) {
        int kind = path.currentSegment(point);
        if (kind == PathIterator.SEG_MOVETO) {
          rings.add(new CoordinateList());
        }
        if (kind != PathIterator.SEG_CLOSE) {
          rings.get(rings.size() - 1).add(new Coordinate(point[0], point[1]), false);
        }
      }
    } else {
      FloatPolygon polygon = area.getFloatPolygon();
      rings.add(new CoordinateList());
      IntStream.range(0, polygon.npoints)
          .forEach(
              k -> rings.get(0).add(new Coordinate(polygon.xpoints[k], polygon.ypoints[k]), false));
    }
    rings.forEach(CoordinateList::closeRing);
    return rings.stream()
        .map(ring -> new ArrayPolyline(ring.toCoordinateArray()))
        .collect(Collectors.toList());
  }

  /** The line in our coordinates, for drawing. */
  public static Path2D path(Polyline line) {
    Path2D path = new Path2D.Double();
    path.moveTo(line.x(0), line.y(0));
    for (int k = 1; k < line.size() - (line.isClosed() ? 1 : 0); k++) {
      path.lineTo(line.x(k), line.y(k));
    }
    if (line.isClosed()) {
      path.closePath();
    }
    return path;
  }

  /** Names a ROI and ties it to its plane, in the way that ImageJ expects for such an image. */
  public static Roi place(Roi roi, String name, Position at, Position last) {
    roi.setName(name);
    int planes = last.channel * last.slice * last.frame;
    if (planes > Math.max(last.slice, last.frame)) {
      roi.setPosition(at.channel, at.slice, at.frame);
    } else if (planes > 1) {
      roi.setPosition(at.slice * at.frame);
    }
    return roi;
  }

  /** Whether a ROI is tied to the given slice and frame, or to none. */
  public static boolean isOn(Roi roi, Position at, Position last) {
    if (last.slice * last.frame == 1) {
      return true;
    } else if (roi.hasHyperStackPosition()) {
      return (roi.getZPosition() == 0 || roi.getZPosition() == at.slice)
          && (roi.getTPosition() == 0 || roi.getTPosition() == at.frame);
    }

    return roi.getPosition() <= 0 || (roi.getPosition() - 1) / last.channel + 1 == at.plane(last);
  }

  /** The corners of a line ROI, in our coordinates. */
  public static Coordinate[] corners(Roi line) {
    FloatPolygon points =
        line instanceof Line ? ((Line) line).getFloatPoints() : line.getFloatPolygon();
    Coordinate[] corners = new Coordinate[points.npoints];
    Arrays.setAll(
        corners,
        k -> new Coordinate(points.xpoints[k] + LINE_SHIFT, points.ypoints[k] + LINE_SHIFT));
    return corners;
  }

  /** A line on an image that is so many times larger. */
  public static Polyline enlarged(Polyline line, int factor) {
    return new ArrayPolyline(
        IntStream.range(0, line.size())
            .mapToObj(k -> new Coordinate(factor * line.x(k), factor * line.y(k)))
            .toArray(Coordinate[]::new));
  }

  private static FloatPolygon vertices(Polyline line, int from, int to, double shift) {
    FloatPolygon polygon = new FloatPolygon();
    for (int k = from; k < to; k++) {
      polygon.addPoint(line.x(k) - shift, line.y(k) - shift);
    }
    return polygon;
  }
}
