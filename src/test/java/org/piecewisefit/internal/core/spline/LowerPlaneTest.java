package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;

class LowerPlaneTest {
  @Test
  void itFollowsTheBackgroundAmongBrighterValues() {
    Random random = new Random(1);
    List<WeightedPoint> points = new ArrayList<>();
    new Box(0, 0, 20, 20)
        .forEach(
            (x, y, i) ->
                points.add(
                    new WeightedPoint(
                        x,
                        y,
                        5
                            + 0.3 * x
                            - 0.2 * y
                            + 0.1 * random.nextGaussian()
                            + (random.nextInt(3) > 0 ? 2 + 10 * random.nextDouble() : 0))));
    LowerPlane plane = new LowerPlane(points, 10, 10, 0.4);
    assertThat(plane.value(10, 10)).isCloseTo(6, within(0.05));
    assertThat(plane.value(20, 0)).isCloseTo(11, within(0.1));
    assertThat(plane.error(0.1)).isBetween(0.005, 0.02);
  }
}
