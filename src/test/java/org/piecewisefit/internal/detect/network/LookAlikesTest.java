package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;

class LookAlikesTest {
  private static final Box BOX = new Box(0, 0, 160, 40);

  @Test
  void objectsThatLookLikeTheMarkedOnesAreFound() {
    Labels found = LookAlikes.of(inside(), marked(2), 1);
    assertThat(IntStream.range(0, 4).map(k -> found.at(20 + 40 * k, 20)))
        .containsExactly(0, 0, 1, 1);
    assertThat(found.at(2, 2)).isZero();
  }

  @Test
  void aCompleteLessonLosesNothing() {
    assertThat(LookAlikes.of(inside(), marked(4), 1).values).containsOnly(0);
  }

  /** Four domes, which are a little wider than their marks. */
  private static Raster inside() {
    Raster inside = new Raster(BOX);
    BOX.forEach(
        (x, y, i) ->
            inside.values[i] =
                (float) (0.6 * Math.exp(-Math.pow(Math.hypot(x % 40 - 20, y - 20) / 12, 4))));
    return inside;
  }

  private static Labels marked(int count) {
    Labels marked = new Labels(BOX);
    BOX.forEach(
        (x, y, i) ->
            marked.values[i] =
                x / 40 < count && Math.hypot(x % 40 - 20, y - 20) < 10 ? 1 + x / 40 : 0);
    return marked;
  }
}
