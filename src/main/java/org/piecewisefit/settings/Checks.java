package org.piecewisefit.settings;

import java.math.BigDecimal;

/**
 * Throws an {@code IllegalArgumentException}, with a message for the user, for settings that are
 * wrong.
 */
final class Checks {
  private Checks() {}

  /** The settings, unless they contradict each other. */
  static Settings consistent(Settings settings) {
    if (settings.sampling() == Sampling.POINT && settings.blur().orElse(0) > 0) {
      throw new IllegalArgumentException("point samples have no blur: leave blur at auto");
    }
    if (settings.sampling() == Sampling.AREA && settings.subsets() != Subsets.ALL) {
      throw new IllegalArgumentException("subsets are for point samples: set sampling to point");
    }
    if (settings.solver() == Solver.EVOLUTION && settings.model() == Model.REGIONS) {
      throw new IllegalArgumentException(
          "the solver evolution cannot be used with the model regions");
    }
    if (settings.detector().isPresent()
        && (settings.model() != Model.JUMP
            || settings.solver() == Solver.EVOLUTION
            || settings.sampling() == Sampling.POINT)) {
      throw new IllegalArgumentException(
          "a detector other than default is for the model jump, with the solver gradient and area samples");
    }
    checkBorders(settings);
    return settings;
  }

  private static void checkBorders(Settings settings) {
    boolean isLine = settings.border() == Border.LINE;
    boolean isRound = settings.rim() == Rim.ROUND;
    if ((isLine || isRound)
        && (settings.model() == Model.CREASE
            || settings.solver() == Solver.EVOLUTION
            || settings.sampling() == Sampling.POINT)) {
      throw new IllegalArgumentException(
          (isLine ? "border line" : "rim round")
              + " cannot be used with the model crease, the solver evolution or point samples");
    }
    if (isRound && (isLine || settings.model() != Model.JUMP)) {
      throw new IllegalArgumentException(
          "rim round is for the model jump, with borders that are steps");
    }
  }

  static double positive(String option, double value) {
    if (value > 0 && Double.isFinite(value)) {
      return value;
    }
    throw new IllegalArgumentException(option + " must be more than 0, not " + plain(value));
  }

  static double range(String option, double value, double least, double most) {
    if (value >= least && value <= most) {
      return value;
    }
    String range =
        most == Double.MAX_VALUE
            ? plain(least) + " or more"
            : "from " + plain(least) + " to " + plain(most);
    throw new IllegalArgumentException(option + " must be " + range + ", not " + plain(value));
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
