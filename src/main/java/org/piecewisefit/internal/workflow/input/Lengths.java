package org.piecewisefit.internal.workflow.input;

import ij.measure.Calibration;
import java.util.OptionalDouble;

/** Converts between the units of length that images have. */
public final class Lengths {
  /** The letter mu is often written in one encoding and read in another. */
  private static final String MICRON = "um|[^\\x00-\\x7f]+m|microns?|micromet(er|re)s?";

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
    switch (standardName(unit)) {
      case "m":
        return 1e6;
      case "inch":
      case "inches":
      case "in":
        return 25_400;
      case "cm":
        return 1e4;
      case "mm":
        return 1e3;
      case "um":
        return 1;
      case "nm":
        return 1e-3;
      case "\u00c5":
      case "\u212b":
        return 1e-4;
      case "pm":
        return 1e-6;
      default:
        return Double.NaN;
    }
  }
}
