package org.piecewisefit.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.detect.objects.Perceptron;

/** The fit of a network, and the scenes that it is fitted on. */
class PerceptronFitTest {
  @Test
  void theGradientMatchesFiniteDifferencesOfTheNetworksCrossEntropy() {
    Random random = new Random(1);
    List<PerceptronFit.Row> rows = Stream.generate(() -> row(random)).limit(50).toList();
    PerceptronFit fit = new PerceptronFit(rows, List.of(4, 3), random);
    PerceptronFit.Row row = rows.get(0);
    fit.accumulate(row);
    DoubleSupplier loss =
        () -> {
          double score = new Perceptron(fit.weights()).score(row.features());
          return -Math.log(row.target() > 0 ? score : 1 - score);
        };
    for (PerceptronFit.Layer layer : fit.layers) {
      for (int i = 0; i < layer.weights.length; i++) {
        for (int unit = 0; unit < layer.weights[i].length; unit++) {
          layer.weights[i][unit] += 1e-3f;
          double above = loss.getAsDouble();
          layer.weights[i][unit] -= 2e-3f;
          assertThat((above - loss.getAsDouble()) / 2e-3)
              .isCloseTo(layer.gradient[i][unit], within(2e-3));
          layer.weights[i][unit] += 1e-3f;
        }
      }
    }
  }

  @Test
  void learnsABorderThatIsNotLinear() {
    Perceptron network =
        new Perceptron(PerceptronFit.fit(PerceptronFitTest::row, List.of(12, 6), 1500));
    assertThat(network.score(new float[] {10, 0})).isGreaterThan(0.9);
    assertThat(network.score(new float[] {12, 0})).isLessThan(0.1);
    assertThat(network.score(new float[] {8, 0})).isLessThan(0.1);
  }

  @Test
  void aSeedAlwaysGivesTheSameScene() {
    assertThat(RandomScene.draw(5).image().getPixels())
        .isEqualTo(RandomScene.draw(5).image().getPixels());
    assertThat(RandomScene.draw(5).labels()).isNotEqualTo(RandomScene.draw(6).labels());
  }

  private static PerceptronFit.Row row(Random random) {
    float x = (float) random.nextGaussian();
    float y = (float) random.nextGaussian();
    return new PerceptronFit.Row(new float[] {10 + x, y}, x * x + y * y < 1 ? 1 : 0);
  }
}
