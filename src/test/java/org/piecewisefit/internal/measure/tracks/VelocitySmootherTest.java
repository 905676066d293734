package org.piecewisefit.internal.measure.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VelocitySmootherTest {
  private static final int LENGTH = 15;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 10})
  void itsErrorIsBelowThatOfDifferencesAndNearWhatItReports(double amplitude) {
    Random random = new Random(1);
    List<double[]> truths = new ArrayList<>();
    List<double[]> series = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      double phase = random.nextDouble(7);
      double[] noise = DoubleStream.generate(random::nextGaussian).limit(LENGTH + 1).toArray();
      double[] truth =
          IntStream.range(0, LENGTH)
              .mapToDouble(t -> amplitude * Math.sin(0.3 * t + phase))
              .toArray();
      truths.add(truth);
      series.add(
          IntStream.range(0, LENGTH)
              .mapToDouble(t -> truth[t] + noise[t + 1] - noise[t])
              .toArray());
    }

    VelocitySmoother.Estimator estimator = new VelocitySmoother(LENGTH).fit(series, series.size());

    double error =
        Math.sqrt(
            IntStream.range(0, 200)
                .mapToDouble(
                    k -> Math.pow(estimator.velocity(series.get(k), 7) - truths.get(k)[7], 2))
                .average()
                .orElseThrow());
    assertThat(error).isLessThan(0.3);
    // A sinusoid is smoother than the prior expects, so the reported error may be the larger.
    assertThat(Math.sqrt(estimator.variances[7])).isBetween(0.8 * error, 0.01 + 2.5 * error);
  }
}
