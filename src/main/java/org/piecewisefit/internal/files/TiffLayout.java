package org.piecewisefit.internal.files;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.piecewisefit.internal.planes.Position;

/**
 * The axes and the calibration of a TIFF, from ImageJ's or OME's description. With neither, the
 * pages are slices.
 */
final class TiffLayout {
  /** The resolution unit that cameras and microscopes set; programs set inches by habit. */
  private static final int CENTIMETRE = 3;

  final Calibration calibration = new Calibration();

  /** Whether ImageJ's description is there. */
  final boolean byImageJ;

  /** The numbers of channels, slices and frames that are pages of their own. */
  private final int[] sizes = {1, 1, 1};

  /** Those three axes, from the one that changes fastest. */
  private String order = "CZT";

  TiffLayout(TiffPage first, int pages) throws IOException {
    TiffTags tags = first.tags;
    String description = tags.text(TIFF.TAG_IMAGE_DESCRIPTION);
    Matcher ome = Pattern.compile("<(\\w+:)?Pixels(\\s[^>]*)>").matcher(description);
    byImageJ = description.startsWith("ImageJ=");
    sizes[1] = pages;
    if (byImageJ) {
      readImageJ(description, tags);
    } else if (ome.find()) {
      readOme(ome.group(2), (int) tags.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1));
    } else if (tags.first(TIFF.TAG_RESOLUTION_UNIT, 0) == CENTIMETRE) {
      readResolution(tags, "cm");
    }
  }

  int pages() {
    return Math.multiplyExact(sizes[0], Math.multiplyExact(sizes[1], sizes[2]));
  }

  /** The last channel, slice and frame that is a page. */
  Position last() {
    return new Position(sizes[0], sizes[1], sizes[2]);
  }

  /** The page, from 0, at a position. */
  int page(Position at) {
    int[] index = {at.channel - 1, at.slice - 1, at.frame - 1};
    int page = 0;
    for (int k = 2; k >= 0; k--) {
      int axis = "CZT".indexOf(order.charAt(k));
      page = page * sizes[axis] + index[axis];
    }
    return page;
  }

  private void readImageJ(String description, TiffTags tags) throws IOException {
    Properties keys = new Properties();
    keys.load(new StringReader(description));
    sizes[0] = count(keys.getProperty("channels"), 1);
    sizes[2] = count(keys.getProperty("frames"), 1);
    sizes[1] = Math.max(1, count(keys.getProperty("images"), sizes[1]) / sizes[0] / sizes[2]);
    if (keys.containsKey("unit")) {
      readResolution(tags, keys.getProperty("unit"));
    }
    calibration.pixelDepth = number(keys.getProperty("spacing"), 1);
    calibration.frameInterval = number(keys.getProperty("finterval"), 0);
    calibration.setTimeUnit(keys.getProperty("tunit", "sec"));
    calibration.xOrigin = number(keys.getProperty("xorigin"), 0);
    calibration.yOrigin = number(keys.getProperty("yorigin"), 0);
    calibration.zOrigin = number(keys.getProperty("zorigin"), 0);
    calibration.setInvertY(Boolean.parseBoolean(keys.getProperty("inverty")));
    readValueFunction(keys);
  }

  /**
   * Reads the function that calibrates the values. As in ImageJ, one that needs coefficients and
   * has none is ignored. ImageJ saves a mere value unit in that form, as in older label images.
   */
  private void readValueFunction(Properties keys) throws IOException {
    double[] coefficients =
        IntStream.range(0, 5)
            .filter(k -> keys.containsKey("c" + k))
            .mapToDouble(k -> number(keys.getProperty("c" + k), 0))
            .toArray();
    int function = (int) number(keys.getProperty("cf"), Calibration.NONE);
    if (coefficients.length > 0 || function == Calibration.UNCALIBRATED_OD) {
      boolean clip = Boolean.parseBoolean(keys.getProperty("zeroclip"));
      calibration.setFunction(function, coefficients, keys.getProperty("vunit"), clip);
      try {
        calibration.getCValue(1.0);
      } catch (ArrayIndexOutOfBoundsException e) {
        throw new IOException("the function that calibrates the values lacks coefficients", e);
      }
    }
  }

  private void readOme(String pixels, int samples) {
    sizes[0] = Math.max(1, count(attribute(pixels, "SizeC"), 1) / samples);
    sizes[1] = count(attribute(pixels, "SizeZ"), 1);
    sizes[2] = count(attribute(pixels, "SizeT"), 1);
    String axes = attribute(pixels, "DimensionOrder");
    order = axes.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)") ? axes.substring(2) : order;
    double width = number(attribute(pixels, "PhysicalSizeX"), 0);
    if (width > 0) {
      String unit = attribute(pixels, "PhysicalSizeXUnit");
      calibration.setUnit(unit.isEmpty() || unit.startsWith("&") ? "um" : unit);
      calibration.pixelWidth = width;
      calibration.pixelHeight = number(attribute(pixels, "PhysicalSizeY"), width);
      calibration.pixelDepth = number(attribute(pixels, "PhysicalSizeZ"), 1);
    }
    calibration.frameInterval = number(attribute(pixels, "TimeIncrement"), 0);
    String unit = attribute(pixels, "TimeIncrementUnit");
    calibration.setTimeUnit(unit.isEmpty() ? "sec" : unit);
  }

  private void readResolution(TiffTags tags, String unit) {
    double across = tags.fraction(TIFF.TAG_X_RESOLUTION);
    double down = tags.fraction(TIFF.TAG_Y_RESOLUTION);
    if (across > 0 && Double.isFinite(across)) {
      calibration.setUnit(unit);
      calibration.pixelWidth = 1 / across;
      calibration.pixelHeight = 1 / (down > 0 && Double.isFinite(down) ? down : across);
    }
  }

  private static String attribute(String element, String name) {
    Matcher value = Pattern.compile("\\s" + name + "\\s*=\\s*[\"']([^\"']*)").matcher(element);
    return value.find() ? value.group(1) : "";
  }

  private static int count(String text, int absent) {
    return (int) Math.max(1, number(text, absent));
  }

  private static double number(String text, double absent) {
    return Tools.parseDouble(text, absent);
  }
}
