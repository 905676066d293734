package org.piecewisefit.internal.fit.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SecantTest {
  @Test
  void theSecondMoveOfALinearIterationReachesItsFixedPoint() {
    Secant secant = new Secant(10);
    double x = 0;
    for (int step = 0; step < 2; step++) {
      double update = 0.2 * (5 - x);
      double move = secant.gain(update) * update;
      secant.record(update, move);
      x += move;
    }
    assertThat(x).isCloseTo(5, within(1e-12));
  }

  @Test
  void theGainIsLimitedAndIsOneAfterATurn() {
    Secant secant = new Secant(3);
    secant.record(1, 1);
    assertThat(secant.gain(0.99)).isEqualTo(3);
    assertThat(secant.gain(1.5)).isEqualTo(3);
    assertThat(secant.gain(-0.5)).isEqualTo(1);
  }
}
