package org.piecewisefit.internal.io.read;

import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.text.Formats;

/** The axes and the calibration of a TIFF, from ImageJ's description. */
final class ImageJLayout {
  private final Properties keys = new Properties();
  private final TiffFile file;
  private final List<TiffTags> pages;
  private final TiffTags first;

  private ImageJLayout(TiffFile file) throws IOException {
    this.file = file;
    pages = file.images().get(0);
    first = pages.get(0);
    keys.load(new StringReader(file.description()));
  }

  static boolean describes(TiffFile file) {
    return file.description().startsWith("ImageJ=");
  }

  static TiffLayout read(TiffFile file) throws IOException {
    return new ImageJLayout(file).layout();
  }

  private TiffLayout layout() throws IOException {
    int channels = count("channels");
    int planes = count("slices") * count("frames");
    // ImageJ saves 48-bit RGB as a composite whose channels are the samples of one page.
    boolean inSamples =
        channels > 1 && channels == first.samples() && pages.size() < channels * planes;
    int paged = inSamples ? 1 : channels;
    int images =
        inSamples ? planes : (int) number("images", Math.max(pages.size(), channels * planes));
    Position last =
        new Position(paged, Math.max(1, images / paged / count("frames")), count("frames"));
    TiffLayout layout = layout(last, images);
    layout.samplesAreChannels |= inSamples;
    layout.hasLookupTable = true;
    calibrate(layout.calibration);
    return layout;
  }

  private TiffLayout layout(Position last, int images) throws IOException {
    boolean consistent = images == last.channel * last.slice * last.frame;
    if (consistent && images == pages.size()) {
      return new TiffLayout(
          first, last, at -> file.page(pages, TiffLayout.number(at, last, "CZT")));
    }
    // ImageJ writes its planes end to end, and past 4 GB it lists only the first.
    boolean unlisted = pages.size() == 1 && file.page(pages, 0).hasRoomForNext();
    if (consistent && images > pages.size() && (unlisted || !file.isWhole)) {
      return new TiffLayout(
          first,
          last,
          at -> {
            int number = TiffLayout.number(at, last, "CZT");
            return number < pages.size()
                ? file.page(pages, number)
                : file.unlistedPage(first, number);
          });
    }
    // Another program has taken out or added pages, and has kept the description.
    TiffLayout layout = PlainLayouts.slices(file, pages);
    layout.warnings.add(
        "the file has "
            + Formats.count(pages.size(), "page")
            + ", which does not fit the stack that it describes; pages are taken as slices");
    return layout;
  }

  private void calibrate(Calibration calibration) throws IOException {
    String unit = keys.getProperty("unit");
    if (unit != null) {
      PixelSizes.readResolution(first, unit, calibration);
      calibration.pixelHeight *= Lengths.ratio(keys.getProperty("yunit", unit), unit).orElse(1);
    }
    calibration.pixelDepth =
        number("spacing", 1) * Lengths.ratio(keys.getProperty("zunit", ""), unit).orElse(1);
    calibration.frameInterval = number("finterval", 0);
    calibration.setTimeUnit(keys.getProperty("tunit", "sec"));
    calibration.xOrigin = number("xorigin", 0);
    calibration.yOrigin = number("yorigin", 0);
    calibration.zOrigin = number("zorigin", 0);
    calibration.setInvertY(Boolean.parseBoolean(keys.getProperty("inverty")));
    readValueFunction(calibration);
  }

  /**
   * Reads the function that calibrates the values. As in ImageJ, one that needs coefficients and
   * has none is ignored. ImageJ saves a mere value unit in that form, as in older label images.
   */
  private void readValueFunction(Calibration calibration) throws IOException {
    double[] coefficients =
        IntStream.range(0, 5)
            .filter(k -> keys.containsKey("c" + k))
            .mapToDouble(k -> number("c" + k, 0))
            .toArray();
    int function = (int) number("cf", Calibration.NONE);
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

  private int count(String key) {
    return (int) Math.max(1, number(key, 1));
  }

  private double number(String key, double absent) {
    return Tools.parseDouble(keys.getProperty(key), absent);
  }
}
