package org.piecewisefit.internal.core.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SeparableFilterTest {
  private static final Cuboid WHOLE = Cuboid.of(12, 10, 16);

  @Test
  void theAdjointIsTheTranspose() {
    Cuboid from = new Cuboid(axis -> axis, axis -> 9);
    Cuboid to = Cuboid.of(6, 5, 8);
    SeparableFilter filter =
        SeparableFilter.shrinking(
            axis -> AxisFilter.gaussian(axis, from, WHOLE, to, 2, 0.8 + axis));
    Volume input = random(from);
    Volume output = random(to);
    assertThat(filter.apply(input).dot(output))
        .isCloseTo(input.dot(filter.adjoint().apply(output)), within(1e-4));
  }

  @Test
  void smoothingKeepsAConstantUpToTheFaces() {
    for (float value : SeparableFilter.smooth(new Volume(WHOLE).map(zero -> 3), axis -> 2).values) {
      assertThat(value).isCloseTo(3, within(1e-5f));
    }
  }

  @Test
  void binningTakesMeans() {
    Volume ramp = new Volume(WHOLE);
    WHOLE.forEach((x, y, z, i) -> ramp.values[i] = x + 10 * z);
    assertThat(ramp.bin(2, 5, 4).values[0]).isCloseTo(15.5f, within(1e-5f));
  }

  private static Volume random(Cuboid box) {
    Random random = new Random(1);
    return new Volume(box).map(zero -> random.nextGaussian());
  }
}
