package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.measure.Calibration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.piecewisefit.internal.workflow.input.Lengths;

/** Reads the size of a pixel from a TIFF's tags. */
final class PixelSizes {
  /** The resolution unit that cameras and microscopes set; programs set inches by habit. */
  static final int CENTIMETRE = 3;

  /** The text tags of FEI's (Thermo Fisher's) and Zeiss's electron microscopes. */
  private static final int FEI_SFEG = 34680;

  private static final int FEI_HELIOS = 34682;
  private static final int ZEISS_SEM = 34118;

  /** The width of the image to which Zeiss's "Pixel Size" refers. */
  private static final double ZEISS_WIDTH = 1024;

  private static final String NUMBER = "\\s*=\\s*(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)";

  private PixelSizes() {}

  /** Reads an electron microscope's tag, or else a resolution in centimetres. */
  static void readTags(TiffTags tags, Calibration calibration) {
    String fei = tags.text(FEI_HELIOS) + tags.text(FEI_SFEG);
    fei = fei.substring(Math.max(0, fei.indexOf("[Scan]")));
    String zeiss = tags.text(ZEISS_SEM);
    double exact = metres(zeiss, "Image Pixel Size");
    double side = exact > 0 ? exact : metres(zeiss, "Pixel Size") * ZEISS_WIDTH / tags.width();
    if (metres(fei, "PixelWidth") > 0) {
      setMetres(metres(fei, "PixelWidth"), metres(fei, "PixelHeight"), calibration);
    } else if (side > 0) {
      setMetres(side, side, calibration);
    } else if (tags.first(TIFF.TAG_RESOLUTION_UNIT, 0) == CENTIMETRE
        && tags.fraction(TIFF.TAG_X_RESOLUTION) != 1) {
      readResolution(tags, "cm", calibration);
    }
  }

  /**
   * Reads the resolution, and gives the size in a unit. The resolution is per that unit, unless its
   * own tag says centimetres.
   */
  static void readResolution(TiffTags tags, String unit, Calibration calibration) {
    boolean metric = tags.first(TIFF.TAG_RESOLUTION_UNIT, 0) == CENTIMETRE;
    double length = metric ? Lengths.ratio("cm", unit).orElse(1) : 1;
    double across = tags.fraction(TIFF.TAG_X_RESOLUTION);
    double down = tags.fraction(TIFF.TAG_Y_RESOLUTION);
    if (across > 0 && Double.isFinite(across) && !isScreen(length / across, unit)) {
      calibration.setUnit(unit);
      calibration.pixelWidth = length / across;
      calibration.pixelHeight = length / (down > 0 && Double.isFinite(down) ? down : across);
    }
  }

  /** Sets a size in microns from one in metres, unless the width is not positive. */
  static void setMetres(double width, double height, Calibration calibration) {
    if (width > 0) {
      calibration.setUnit("um");
      calibration.pixelWidth = 1e6 * width;
      calibration.pixelHeight = 1e6 * (height > 0 ? height : width);
    }
  }

  /**
   * Whether a pixel is that of a screen of 72 or 96 dpi, rounded to whole pixels per centimetre.
   */
  private static boolean isScreen(double side, String unit) {
    double dpi = Lengths.microns("inch") / (side * Lengths.microns(unit));
    return unit.matches("cm|inch(es)?") && (Math.abs(dpi - 72) < 2.1 || Math.abs(dpi - 96) < 2.1);
  }

  /** The length on a line "KEY = NUMBER UNIT", where no unit is metres; NaN if there is none. */
  private static double metres(String text, String key) {
    Matcher line = Pattern.compile("(?m)^" + key + NUMBER + " *(\\S*)").matcher(text);
    return line.find()
        ? Double.parseDouble(line.group(1))
            * Lengths.microns(line.group(2).isEmpty() ? "m" : line.group(2))
            / 1e6
        : Double.NaN;
  }
}
