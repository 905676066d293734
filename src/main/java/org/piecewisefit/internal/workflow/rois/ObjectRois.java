package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.ImageProcessor;
import ij.util.Tools;
import java.awt.Rectangle;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.piecewisefit.internal.core.image.Box;

/** The names and the numbers of the ROIs of fitted objects, and their pixels. */
public final class ObjectRois {
  /** The property that holds an object's number. It survives saving. */
  private static final String NUMBER = "piecewise-fit-region";

  private static final Pattern NAME = Pattern.compile("(\\d{4,9})-(\\d{4,9})(-c\\d+)?");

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

  /** The number in a name like ours on the given plane; 0 for any other name. */
  static int numberInName(Roi roi, int plane) {
    Matcher name = NAME.matcher(String.valueOf(roi.getName()));
    return name.matches() && Integer.parseInt(name.group(1)) == plane
        ? Integer.parseInt(name.group(2))
        : 0;
  }

  /** A copy with no properties. A clone would share those of its original. */
  public static Roi bareCopy(Roi roi) {
    Roi copy = RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(roi));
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
