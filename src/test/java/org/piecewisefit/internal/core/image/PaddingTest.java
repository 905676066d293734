package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import net.imglib2.type.logic.BoolType;
import net.imglib2.util.ConstantUtils;
import org.junit.jupiter.api.Test;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/** What is padding, and what only looks constant. */
class PaddingTest {
  private static final DoubleBinaryOperator DISC = disc(50, 40, 25);
  private static final Drawing UNIT = camera(100, 80, 1, Models.step(DISC, 0, 1));
  private static final Drawing NOISY = UNIT.map((x, y, v) -> 100 + 100 * v).noisy(4, 1);

  @Test
  void theCornerThatARotationLeavesAndAMissingTileAreRemovedExactly() {
    assertThat(removed(NOISY.map((x, y, v) -> x + y < 20 ? 0 : v))).isEqualTo(210);
    assertThat(removed(NOISY.map((x, y, v) -> x / 20 == 1 && y / 20 == 1 ? 255 : v)))
        .isEqualTo(400);
  }

  @Test
  void letteringGoesWithItsBar() {
    assertThat(
            removed(
                NOISY.map((x, y, v) -> y < 68 ? v : y / 4 == 18 && x / 4 % 3 == 1 ? 250 + y : 0)))
        .isEqualTo(1200);
  }

  @Test
  void aSeamIsMissingButIsBridged() {
    Samples samples = Padding.remove(samples(NOISY.map((x, y, v) -> x == 50 ? 0 : v)));
    assertThat(samples.data.at(50, 40)).isNaN();
    assertThat(samples.offset + samples.scale * samples.bridged.at(50, 40))
        .isCloseTo(200, within(6.0));
  }

  @Test
  void saturationClippingMasksAndMaskedObjectsAreData() {
    assertThat(
            Stream.of(
                    UNIT.map((x, y, v) -> 600 * (1 - v))
                        .noisy(4, 1)
                        .map((x, y, v) -> Math.min(255, v)),
                    NOISY.map((x, y, v) -> Math.max(108, v)),
                    UNIT.map((x, y, v) -> Math.rint(v)),
                    UNIT,
                    NOISY.map((x, y, v) -> UNIT.at(x, y) > 0.5 ? v : 0))
                .map(PaddingTest::removed))
        .containsOnly(0);
  }

  private static int removed(Drawing image) {
    return image.pixels.length - Padding.remove(samples(image)).count;
  }

  private static Samples samples(Drawing image) {
    return Samples.read(image.img(), ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
  }
}
