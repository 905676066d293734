package org.piecewisefit.internal.fit.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class SmoothingTest {
  @Test
  void settlesAtTheOptimumOfASlowIterationInAFewSteps() {
    Smoothing smoothing = new Smoothing(2, 9);
    while (!smoothing.isSettled()) {
      // Each plain update would go a quarter of the way.
      smoothing.step(() -> Math.pow(10 / smoothing.length(), 6 / 4.0), 1, 100);
    }
    assertThat(smoothing.length()).isCloseTo(10, withinPercentage(1));
    assertThat(smoothing.steps()).isLessThan(6);
  }

  @Test
  void staysWithinItsLimitsAndLateInAFitOnlyFalls() {
    Smoothing smoothing = new Smoothing(2, 9);
    for (int step = 0; step < 10; step++) {
      smoothing.step(() -> 1e6, 1, 4);
    }
    assertThat(smoothing.length()).isEqualTo(4);
    for (int step = 0; step < 3; step++) {
      smoothing.step(() -> 1e6, 1, 100);
    }
    assertThat(smoothing.length()).isEqualTo(4);
    for (int step = 0; step < 6; step++) {
      smoothing.step(() -> 1e-6, 1, 100);
    }
    assertThat(smoothing.length()).isEqualTo(1);
  }
}
