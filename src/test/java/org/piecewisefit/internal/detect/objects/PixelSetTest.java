package org.piecewisefit.internal.detect.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.union;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;

/** The measures of shapes, against those of the figures that they sample. */
class PixelSetTest {
  private static final Box TILE = new Box(-7, 3, 120, 110);

  @Test
  void aTiltedEllipseIsEllipticConvexAndHasNoWaist() {
    PixelSet shape =
        shape(
            (x, y) ->
                1
                    - Math.hypot(
                        (0.8 * (x - 50) + 0.6 * (y - 55)) / 40,
                        (0.8 * (y - 55) - 0.6 * (x - 50)) / 20));
    assertThat(
            new double[] {
              shape.moments.centreX,
              shape.moments.centreY,
              shape.moments.ellipticity,
              shape.moments.elongation,
              shape.solidity(),
              shape.waist()
            })
        .containsExactly(new double[] {50, 55, 1, 1.25, 1, 0}, within(0.025));
    assertThat(shape.holes).isZero();
  }

  @Test
  void twoDiscsHaveTheWaistOfTheirCommonChord() {
    PixelSet pair = shape(union(disc(35, 45, 20), disc(35 + 25.6, 45 + 19.2, 20)));
    assertThat(pair.waist()).isCloseTo(1 - 24 / 40.0, within(0.05));
  }

  @Test
  void sidesHolesAndSolidityOfAFrameWithTwoWindows() {
    PixelSet frame =
        shape(
            (x, y) ->
                x > 10 && x < 40 && y > 10 && y < 30 && !((int) x / 5 % 3 == 0 && y > 15 && y < 19)
                    ? 1
                    : 0);
    assertThat(frame.sides).isEqualTo(100 + 2 * 18);
    assertThat(frame.holes).isEqualTo(2);
    assertThat(frame.holePixels()).hasSize(2).allMatch(hole -> hole.length == 20);
    assertThat(frame.solidity()).isCloseTo(560.0 / 600, within(1e-9));
  }

  private static PixelSet shape(DoubleBinaryOperator figure) {
    return new PixelSet(
        IntStream.range(0, TILE.size())
            .filter(i -> figure.applyAsDouble(TILE.x(i) + 0.5, TILE.y(i) + 0.5) > 0)
            .toArray(),
        TILE);
  }
}
