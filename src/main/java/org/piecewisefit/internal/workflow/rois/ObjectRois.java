package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.ImageProcessor;
import ij.util.Tools;
import java.awt.Rectangle;
import java.util.BitSet;
import java.util.Collection;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Polyline;

/** The names and the numbers of the ROIs of fitted objects, and their pixels. */
public final class ObjectRois {
  /** The property that holds an object's number. It survives saving. */
  private static final String NUMBER = "piecewise-fit-region";

  /**
   * The properties of an object that hold a flag that warns, one that only says that it was not
   * fitted, its track, and the mean standard error of its outline in pixels.
   */
  private static final String FLAG = "piecewise-fit-flag";

  private static final String UNFITTED = "piecewise-fit-unfitted";
  private static final String TRACK = "piecewise-fit-track";
  private static final String ERROR = "piecewise-fit-error";

  /** The property of a cell, and of an object's spots, that holds the object's number. */
  private static final String OWNER = "piecewise-fit-owner";

  private static final Pattern NAME = Pattern.compile("(\\d{4,9})-(\\d{4,9})(-c\\d+)?");

  /** More than a float rounds a coordinate of the largest image by, in pixels. */
  private static final double ROUNDING = 0.02;

  private ObjectRois() {}

  /** The name of an object that came with none. Planes and channels count from 1. */
  public static String name(int plane, int number, int channel) {
    return String.format(
        Locale.ROOT, "%04d-%04d%s", plane, number, channel > 1 ? "-c" + channel : "");
  }

  public static Roi numbered(Roi roi, int number) {
    roi.setProperty(NUMBER, String.valueOf(number));
    return roi;
  }

  /** The number of one of our ROIs; 0 for any other. */
  public static int number(Roi roi) {
    return (int) Math.max(0, Tools.parseDouble(roi.getProperty(NUMBER), 0));
  }

  /** Makes a ROI a part of an object: its cell, or its spots. */
  public static Roi partOf(Roi roi, int number) {
    roi.setProperty(OWNER, String.valueOf(number));
    return roi;
  }

  public static boolean isPart(Roi roi) {
    return roi.getProperty(OWNER) != null;
  }

  public static boolean isCell(Roi roi) {
    return isPart(roi) && roi.isArea();
  }

  /** The number of the object that a ROI is, or is a part of; 0 for any other ROI. */
  public static int owner(Roi roi) {
    return isPart(roi) ? (int) Tools.parseDouble(roi.getProperty(OWNER), 0) : number(roi);
  }

  /**
   * Notes a flag, as the tables write it. Having none, or an outline that was drawn or detected and
   * then kept, is no reason for a second look.
   */
  public static void flag(Roi roi, String flag) {
    if (isWarning(flag)) {
      roi.setProperty(FLAG, flag);
    } else if (flag.matches("drawn|unrefined")) {
      roi.setProperty(UNFITTED, flag);
    }
  }

  /** Whether a flag, as the tables write it, asks for a second look. */
  public static boolean isWarning(String flag) {
    return !flag.matches("|none|drawn|unrefined|NaN");
  }

  public static boolean isFlagged(Roi roi) {
    return roi.getProperty(FLAG) != null;
  }

  /** Whether an object's outline was drawn, or detected and then kept. */
  public static boolean isUnfitted(Roi roi) {
    return roi.getProperty(UNFITTED) != null;
  }

  public static void setTrack(Roi roi, int track) {
    roi.setProperty(TRACK, String.valueOf(track));
  }

  /** The number of an object's track; 0 if it has none. */
  public static int track(Roi roi) {
    return (int) Tools.parseDouble(roi.getProperty(TRACK), 0);
  }

  /** Notes the mean error of a ring's points, if they have any. */
  public static void setError(Roi roi, Polyline ring) {
    Stream.of(ArrayPolyline.points(ring))
        .mapToDouble(Coordinate::getZ)
        .filter(Double::isFinite)
        .average()
        .ifPresent(error -> roi.setProperty(ERROR, Formats.of(error, 3)));
  }

  /**
   * The outer ring of an object. Each point's z is the outline's mean error; NaN on the edge of a
   * frame, and if it is not known.
   */
  public static Coordinate[] ring(Roi object, Box frame) {
    Coordinate[] points = ArrayPolyline.points(Rois.rings(object).get(0));
    for (Coordinate point : points) {
      boolean isWithin =
          point.x > frame.x0 && point.y > frame.y0 && point.x < frame.x1() && point.y < frame.y1();
      point.setZ(isWithin ? Tools.parseDouble(object.getProperty(ERROR), Double.NaN) : Double.NaN);
    }
    return points;
  }

  /** Whether two ROIs are one object with one outline. Saving may have rounded its points. */
  public static boolean isSame(Roi one, Roi other) {
    if (number(one) != number(other)) {
      return false;
    }
    Coordinate[] a = points(one);
    Coordinate[] b = points(other);
    return a.length == b.length
        && IntStream.range(0, a.length).allMatch(k -> a[k].distance(b[k]) < ROUNDING);
  }

  /** By number, the whole objects among some ROIs. */
  public static NavigableMap<Integer, Roi> objects(Collection<Roi> rois) {
    NavigableMap<Integer, Roi> objects = new TreeMap<>();
    rois.stream().filter(roi -> number(roi) > 0).forEach(roi -> objects.put(number(roi), roi));
    return objects;
  }

  private static Coordinate[] points(Roi area) {
    return Rois.rings(area).stream()
        .map(ArrayPolyline::points)
        .flatMap(Stream::of)
        .toArray(Coordinate[]::new);
  }

  /** A copy with properties of its own. A clone would share those of its original. */
  public static Roi copy(Roi roi) {
    return RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(roi));
  }

  /** The number in a name like ours on the given plane; 0 for any other name. */
  static int numberInName(Roi roi, int plane) {
    Matcher name = NAME.matcher(String.valueOf(roi.getName()));
    return name.matches() && Integer.parseInt(name.group(1)) == plane
        ? Integer.parseInt(name.group(2))
        : 0;
  }

  /** A copy with no properties. */
  public static Roi bareCopy(Roi roi) {
    Roi copy = copy(roi);
    copy.setProperties("");
    copy.setName(roi.getName());
    return copy;
  }

  public static Box bounds(Roi roi) {
    Rectangle bounds = roi.getBounds();
    return new Box(bounds.x, bounds.y, bounds.width, bounds.height);
  }

  /** Visits the pixels of a box whose centres lie in an area. The index is that in the box. */
  public static void forEachPixel(Roi area, Box within, Box.Visitor visitor) {
    Box bounds = bounds(area);
    if (bounds.intersect(within).size() > 0) {
      ImageProcessor mask = area.getMask();
      bounds
          .intersect(within)
          .forEach(
              (x, y, i) -> {
                if (mask == null || mask.getPixel(x - bounds.x0, y - bounds.y0) != 0) {
                  visitor.visit(x, y, within.index(x, y));
                }
              });
    }
  }

  /** The pixels that two areas share, over those of the smaller. */
  public static double overlap(Roi one, Roi other) {
    Box both = bounds(one).intersect(bounds(other));
    if (both.size() == 0) {
      return 0;
    }
    BitSet first = pixels(one, both);
    first.and(pixels(other, both));
    int smaller =
        Math.min(
            pixels(one, bounds(one)).cardinality(), pixels(other, bounds(other)).cardinality());
    return first.cardinality() / Math.max(1.0, smaller);
  }

  private static BitSet pixels(Roi area, Box within) {
    BitSet pixels = new BitSet();
    forEachPixel(area, within, (x, y, i) -> pixels.set(i));
    return pixels;
  }
}
