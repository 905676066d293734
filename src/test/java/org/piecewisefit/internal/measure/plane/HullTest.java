package org.piecewisefit.internal.measure.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class HullTest {
  @Test
  void aRightTriangleHasItsHypotenuseAndItsHeightAsWidths() {
    Hull hull =
        new Hull(
            new Coordinate[] {
              new Coordinate(0, 0), new Coordinate(4, 0), new Coordinate(1, 1), new Coordinate(0, 3)
            });

    assertThat(new double[] {hull.area, hull.feret, hull.minFeret})
        .containsExactly(new double[] {6, 5, 2.4}, within(1e-12));
  }
}
