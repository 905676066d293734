package org.piecewisefit.internal.detect.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.piecewisefit.settings.Polarity;

/** Decides by the signs of some objects' jumps which of them are kept. Immutable. */
final class Signs {
  /**
   * With the polarity {@code auto}, it is the objects' if this share of them is clearly bright, or
   * clearly dark. The few that are clearly the opposite are then dust, lettering or gaps.
   */
  private static final double PREVAILING = 0.75;

  /** That of the objects that are kept. It is {@code AUTO} if there is none to tell it by. */
  final Polarity polarity;

  private final List<Optional<ObjectContrast>> contrasts;
  private final boolean isGiven;

  /** Judges the objects with labels from 1. One without a contrast has been dropped already. */
  Signs(List<Optional<ObjectContrast>> contrasts, Polarity wanted) {
    this.contrasts = contrasts;
    isGiven = wanted != Polarity.AUTO;
    long all =
        contrasts.stream().filter(own -> own.isPresent() && !Double.isNaN(own.get().jump)).count();
    if (isGiven || all == 0) {
      polarity = wanted;
    } else if (countClear(1) >= PREVAILING * all) {
      polarity = Polarity.BRIGHT;
    } else {
      polarity = countClear(-1) >= PREVAILING * all ? Polarity.DARK : Polarity.BOTH;
    }
  }

  boolean keeps(int label) {
    int sign = polarity == Polarity.BRIGHT ? 1 : polarity == Polarity.DARK ? -1 : 0;
    return contrasts
        .get(label - 1)
        .filter(own -> !(sign * own.jump < 0 && (isGiven || own.isClear)))
        .isPresent();
  }

  /** 2 for an object that is dark, and 1 for any other. */
  int kind(int label) {
    return polarity == Polarity.DARK || (polarity == Polarity.BOTH && jump(label) < 0) ? 2 : 1;
  }

  /** The least size of the jump of an object that is kept; NaN if there is none. */
  double weakestJump() {
    return IntStream.rangeClosed(1, contrasts.size())
        .filter(this::keeps)
        .mapToDouble(label -> Math.abs(jump(label)))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  private double jump(int label) {
    return contrasts.get(label - 1).map(own -> own.jump).orElse(Double.NaN);
  }

  private long countClear(int sign) {
    return contrasts.stream()
        .filter(own -> own.isPresent() && own.get().isClear && sign * own.get().jump > 0)
        .count();
  }
}
