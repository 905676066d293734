package org.piecewisefit.internal.fit.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;

class BodyShapeTest {
  private static final double[] CELL = {1, 1, 1};

  @Test
  void theDerivativeOfTheInsideAgreesWithFiniteDifferences() {
    BodyShape shape = new BodyShape(ball(10.2, 6), List.of(), CELL);
    Volume derivative = shape.derivative(k -> 1);
    Volume change =
        new BodyShape(ball(10.2, 6.001), List.of(), CELL).inside().add(shape.inside(), -1);
    Volume error = change.map(value -> value / 0.001).add(derivative, -1);
    assertThat(error.dot(error)).isLessThan(0.01 * derivative.dot(derivative));
  }

  @Test
  void twoObjectsShareTheirOverlapAtTheMiddle() {
    Volume inside = new BodyShape(ball(8, 6), List.of(ball(16, 6)), CELL).inside();
    double cap = Math.PI * 2 * 2 * (6 - 2 / 3.0);
    assertThat(inside.dot(inside.map(share -> 1)))
        .isCloseTo(4 * Math.PI / 3 * 216 - cap, within(8.0));
  }

  private static Volume ball(double centre, double radius) {
    Volume depths = new Volume(Cuboid.of(24, 20, 20));
    depths.box.forEach(
        (x, y, z, i) ->
            depths.values[i] =
                (float)
                    (radius - Depths.length(new double[] {x + 0.5 - centre, y - 9.4, z - 9.7})));
    return depths;
  }
}
