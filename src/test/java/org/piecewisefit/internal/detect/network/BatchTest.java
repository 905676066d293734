package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;

class BatchTest {
  @Test
  void anObjectsScoreIsOneIfItMatchesAQuarterIfItJoinsTwoAndZeroIfItIsFalse() {
    Batch batch = new Batch(1, 32, 1);
    Labels truth = batch.labels[0];
    Box right = new Box(2, 2, 8, 8);
    Box joined = new Box(14, 2, 16, 8);
    Box invented = new Box(2, 20, 8, 8);
    Tensor logits = batch.input.zeros(Targets.COUNT);
    truth.box.forEach(
        (x, y, i) -> {
          truth.values[i] = right.contains(x, y) ? 1 : joined.contains(x, y) ? 2 + x / 22 : 0;
          float inside = truth.values[i] > 0 || invented.contains(x, y) ? 9 : -9;
          logits.channels[Targets.INSIDE][i] = inside;
          logits.channels[Targets.DEPTH][i] = inside;
          logits.channels[Targets.CONTACT][i] = -9;
        });

    batch.scoreObjects(logits);

    float[] scores = batch.targets[Targets.SCORE];
    float[] weights = batch.weights[Targets.SCORE];
    assertThat(scores[truth.box.index(5, 5)]).isCloseTo(1, within(1e-6f));
    assertThat(scores[truth.box.index(20, 5)]).isCloseTo(0.25f, within(1e-6f));
    assertThat(scores[truth.box.index(5, 24)]).isZero();
    assertThat(weights[truth.box.index(5, 24)]).isPositive();
    assertThat(weights[truth.box.index(24, 24)]).isZero();
  }
}
