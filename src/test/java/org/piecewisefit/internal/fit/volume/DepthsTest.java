package org.piecewisefit.internal.fit.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

class DepthsTest {
  private static final Cuboid BOX = new Cuboid(axis -> 3, axis -> 13 + axis);
  private static final double[] CELL = {1, 1, 1};

  @ParameterizedTest
  @CsvSource({"8, 8, 8", "3, 3, 3", "12, 13, 14"})
  void aFieldIsUsedWithinTwoCellsOfTheShell(int u, int v, int w) {
    Volume field = new Volume(BOX);
    BOX.forEach((x, y, z, i) -> field.values[i] = 3 * (x - u + 0.25f));
    Volume depths = Depths.ofField(field, new int[] {BOX.index(u, v, w)}, new Volume(BOX), CELL);

    BOX.forEach(
        (x, y, z, i) -> {
          boolean isNear = Math.abs(x - u) <= 2 && Math.abs(y - v) <= 2 && Math.abs(z - w) <= 2;
          assertThat(depths.values[i])
              .isCloseTo(isNear ? x - u + 0.25f : -Depths.FAR, within(1e-5f));
        });
  }

  @Test
  void theSurfaceOfAMaskLiesBetweenItsVoxels() {
    Volume mask = new Volume(BOX);
    BOX.forEach((x, y, z, i) -> mask.values[i] = z < 9 ? 1 : 0);
    Volume depths =
        Depths.ofMask(mask, new VoxelSamples(ArrayImgs.floats(2, 2, 2), new double[] {1, 1, 2}));

    assertThat(depths.interpolate(8, 8, 18)).isCloseTo(0, within(1e-3));
    assertThat(depths.interpolate(8, 8, 17.5)).isCloseTo(0.5, within(0.1));
    assertThat(depths.interpolate(8, 8, 9)).isEqualTo(Depths.FAR);
  }
}
