package org.piecewisefit.internal.io.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The confidence intervals of a {@link Measurement}, against those of R's t.test. */
class IntervalsTest {
  @Test
  void theyAreStudentsForAMeanAndWelchsForADifference() {
    Measurement one = of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(one.margin()).isCloseTo(2.165851, within(1e-5));
    assertThat(one.margin(of(7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20)))
        .isCloseTo(3.052802, within(1e-5));
    assertThat(one.margin(of(3))).isNaN();
  }

  private static Measurement of(double... means) {
    Measurement measurement = new Measurement("", "", "");
    DoubleStream.of(means).forEach(measurement.images::addValue);
    return measurement;
  }
}
