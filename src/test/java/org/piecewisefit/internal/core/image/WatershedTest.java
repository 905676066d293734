package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The watershed and the distance transform against brute force. */
class WatershedTest {
  private static final Box BOX = new Box(-3, 5, 30, 22);

  @Test
  void eachPixelBelongsToTheMinimumThatSteepestDescentReaches() {
    Random random = new Random(1);
    Raster relief = new Raster(BOX);
    Box within = BOX.grow(-1);
    BOX.forEach(
        (x, y, i) ->
            relief.values[i] =
                within.contains(x, y) && i % 17 > 0 ? 1000 * random.nextInt(500) + i : Float.NaN);
    Labels basins = new Watershed(relief, within).basins(BOX::index);
    BOX.forEach(
        (x, y, i) ->
            assertThat(basins.values[i])
                .isEqualTo(Float.isNaN(relief.values[i]) ? Labels.NONE : minimum(relief, i)));
  }

  @Test
  void distancesAreEuclidean() {
    Labels labels = new Labels(BOX);
    int[] zeros = new Random(2).ints(6, 0, BOX.size()).toArray();
    Arrays.fill(labels.values, 1);
    IntStream.of(zeros).forEach(i -> labels.values[i] = 0);
    Raster distances = DistanceTransform.toBackground(labels);
    BOX.forEach(
        (x, y, i) ->
            assertThat((double) distances.values[i])
                .isCloseTo(
                    IntStream.of(zeros)
                        .mapToDouble(k -> Math.hypot(BOX.x(k) - x, BOX.y(k) - y))
                        .min()
                        .orElseThrow(),
                    within(1e-5)));
  }

  private static int minimum(Raster relief, int pixel) {
    int lowest = pixel;
    for (int next : new int[] {pixel - BOX.width, pixel - 1, pixel + 1, pixel + BOX.width}) {
      lowest = relief.values[next] < relief.values[lowest] ? next : lowest;
    }
    return lowest == pixel ? pixel : minimum(relief, lowest);
  }
}
