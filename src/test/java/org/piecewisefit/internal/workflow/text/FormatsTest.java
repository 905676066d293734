package org.piecewisefit.internal.workflow.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How numbers are formatted. */
class FormatsTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.5,-0.5",
    "99.9999999,100",
    "0.09999999,0.1",
    "100.00001,100",
    "-0.001200004,-0.0012",
    "1e-20,1E-20",
    "1234567.8,1234570",
    "Infinity,NaN"
  })
  void sixDigitsLoseTheirTrailingZeros(double value, String text) {
    assertThat(Formats.of(value, 6)).isEqualTo(text);
  }

  @Test
  void numbersAreFormattedAsByBigDecimal() {
    Random random = new Random(1);
    for (int k = 0; k < 2000; k++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-3, 9));
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(9));
      assertThat(Formats.of(value, 9)).isEqualTo(rounded.stripTrailingZeros().toPlainString());
    }
  }
}
