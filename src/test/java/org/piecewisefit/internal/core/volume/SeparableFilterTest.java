package org.piecewisefit.internal.core.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.piecewisefit.testing.Models;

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

  @Test
  void smoothingAFewSlicesAtATimeGivesTheSameStack() {
    Volume noise = new Volume(Cuboid.of(23, 17, 11));
    Random random = new Random(1);
    noise.box.forEach((x, y, z, i) -> noise.values[i] = random.nextFloat());
    assertThat(SeparableFilter.smooth(noise, axis -> 1 + axis, Models.oneThread()).values)
        .containsExactly(SeparableFilter.smooth(noise, axis -> 1 + axis).values, within(1e-6f));
  }

  @Test
  void theLastVoxelsFillTheLastBlock() {
    Volume ramp = new Volume(Cuboid.of(5, 3, 3));
    ramp.box.forEach((x, y, z, i) -> ramp.values[i] = x + 10 * y + 100 * z);
    float[] means = ramp.bin(3, 2, 2).values;
    assertThat(means).hasSize(8);
    assertThat(means[7]).isCloseTo(11 / 3f + 20 + 200, within(1e-4f));
  }
}
