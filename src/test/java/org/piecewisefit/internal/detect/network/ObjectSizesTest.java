package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;

class ObjectSizesTest {
  @Test
  void aDiscHasItsDiameterAlsoWhereTheFrameHalvesIt() {
    Labels labels = new Labels(new Box(5, 7, 90, 50));
    labels.box.forEach(
        (x, y, i) ->
            labels.values[i] =
                Math.hypot(x - 30.2, y - 31.4) < 15
                    ? 1
                    : Math.hypot(x - 70.3, y - 6.5) < 10 ? 2 : 0);

    double[] sizes = ObjectSizes.of(labels);

    assertThat(sizes[1]).isCloseTo(30, withinPercentage(3));
    assertThat(sizes[2]).isCloseTo(20, withinPercentage(3));
  }

  @Test
  void specksDoNotDecideTheTypicalDiameter() {
    assertThat(ObjectSizes.typicalDiameter(new int[] {0, 7, 7, 7, 7, 314, 314}))
        .isCloseTo(20, withinPercentage(1));
  }
}
