package org.piecewisefit.internal.detect.regions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.testing.Models;

class SpursTest {
  @Test
  void aSpurAlongAnotherBorderGoesWithWhatItHasCutOff() {
    // Region 3 runs on between 1 above and 2 below, and ends in a knob.
    LabelRuns labels =
        draw(
            (x, y) ->
                x >= 40 || (x >= 20 && Math.abs(y - 19.5) < (x < 25 ? 3 : 1)) ? 3 : y < 20 ? 1 : 2);
    assertThat(Spurs.remove(labels, 1, Models.oneThread()).bounds().get(2).x0).isGreaterThan(35);
  }

  @Test
  void aJunctionAndAThinRegionWithinAnotherStay() {
    LabelRuns labels =
        draw((x, y) -> x >= 40 ? 3 : y == 30 && x > 5 && x < 30 ? 4 : y < 20 ? 1 : 2);
    assertThat(Spurs.remove(labels, 1, Models.oneThread()).differences(labels, labels.box))
        .isZero();
  }

  private static LabelRuns draw(IntBinaryOperator label) {
    Labels labels = new Labels(new Box(0, 0, 60, 40));
    labels.box.forEach((x, y, i) -> labels.values[i] = label.applyAsInt(x, y));
    return new LabelRuns(labels);
  }
}
