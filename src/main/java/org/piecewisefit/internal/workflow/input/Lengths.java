package org.piecewisefit.internal.workflow.input;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Converts between the units of length that images have. */
public final class Lengths {
  /** The letter mu is often written in one encoding and read in another. */
  private static final String MICRON = "um|[^\\x00-\\x7f]+m|microns?|micromet(er|re)s?";

  /** The prefixes of the metre in OME's schema, and their powers of ten. */
  private static final String[] PREFIXES = {
    "Y", "Z", "E", "P", "T", "G", "M", "k", "h", "da", "", "d", "c", "m", "u", "n", "p", "f", "a",
    "z", "y"
  };

  private static final int[] POWERS = {
    24, 21, 18, 15, 12, 9, 6, 3, 2, 1, 0, -1, -2, -3, -6, -9, -12, -15, -18, -21, -24
  };

  private static final double INCH = 25_400;

  /** The schema's other lengths, and their microns. */
  private static final String[] OTHERS = {
    "\u00c5", "thou", "pt", "li", "in", "ft", "yd", "mi", "ua", "ly", "pc"
  };

  private static final double[] MICRONS = {
    1e-4,
    INCH / 1000,
    INCH / 72,
    INCH / 12,
    INCH,
    12 * INCH,
    36 * INCH,
    63_360 * INCH,
    1.495978707e17,
    9.4607304725808e21,
    3.085677581491367e22
  };

  private Lengths() {}

  /** Makes the pixels square, with a side in microns. A depth that has a unit keeps its length. */
  public static void setPixelSize(Calibration calibration, double microns) {
    calibration.pixelDepth *= ratio(calibration.getUnit(), "um").orElse(1);
    calibration.setUnit("um");
    calibration.pixelWidth = microns;
    calibration.pixelHeight = microns;
  }

  /** How many of the second unit make one of the first; none if they cannot be compared. */
  public static OptionalDouble ratio(String from, String to) {
    double ratio = from.equals(to) ? 1 : microns(from) / microns(String.valueOf(to));
    return Double.isNaN(ratio) ? OptionalDouble.empty() : OptionalDouble.of(ratio);
  }

  /** A unit's name, with every spelling of microns made the one that ImageJ knows. */
  public static String standardName(String unit) {
    return unit.matches(MICRON) ? "um" : unit;
  }

  /** The microns in a unit; NaN if it is no length that we know. */
  public static double microns(String unit) {
    String name = standardName(unit);
    int prefix =
        name.endsWith("m")
            ? Arrays.asList(PREFIXES).indexOf(name.substring(0, name.length() - 1))
            : -1;
    if (prefix >= 0) {
      return Double.parseDouble("1e" + (POWERS[prefix] + 6));
    }
    int other =
        Arrays.asList(OTHERS)
            .indexOf(name.replaceFirst("^inch(es)?$", "in").replace('\u212b', '\u00c5'));
    return other >= 0 ? MICRONS[other] : Double.NaN;
  }
}
