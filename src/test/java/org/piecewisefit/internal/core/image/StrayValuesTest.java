package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrayValuesTest {
  @ParameterizedTest
  @CsvSource({
    "-9999, 1, false",
    "65535, 3, false",
    "-3.4e38, 5000, false",
    "9999, 500, true",
    "900, 1, true"
  })
  void aValueIsStrayIfItIsFarOffAndRareOrVeryFarOff(double value, int count, boolean isKept) {
    StrayValues values = new StrayValues();
    new Random(1).doubles(10_000, 100, 200).forEach(values::add);
    IntStream.range(0, count).forEach(k -> values.add(value));
    assertThat(values.range().contains(value)).isEqualTo(isKept);
    assertThat(values.range().contains(100.1) && values.range().contains(199.9)).isTrue();
  }

  @Test
  void aDrawingOfFewLevelsHasNoStrays() {
    StrayValues values = new StrayValues();
    IntStream.range(0, 1000).forEach(k -> values.add(k == 0 ? 255 : k % 2));
    assertThat(values.range().contains(255)).isTrue();
  }
}
