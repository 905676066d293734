package org.piecewisefit.internal.fit.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.core.image.Quantiles;

/** The noise of profiles whose noise is known. */
class ProfileNoiseTest {
  private static final double[] X = IntStream.range(0, 800).asDoubleStream().toArray();

  @ParameterizedTest
  @CsvSource({"0.02,0.02", "0.004,0.04"})
  void eachLevelGetsItsOwnNoise(double low, double high) {
    Random random = new Random(1);
    double[] y =
        Arrays.stream(X)
            .map(x -> x < 400 ? low * random.nextGaussian() : 1 + high * random.nextGaussian())
            .toArray();
    double[] deviations = ProfileNoise.deviations(X, y);
    assertThat(deviations[700]).isCloseTo(high, withinPercentage(20));
    assertThat(Quantiles.of(Arrays.copyOf(deviations, 390), 0.4))
        .isCloseTo(low, withinPercentage(20));
  }
}
