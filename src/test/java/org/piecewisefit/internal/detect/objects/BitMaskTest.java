package org.piecewisefit.internal.detect.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/** The operations on words, against those on single pixels. */
class BitMaskTest {
  private static final Box BOX = new Box(-5, 3, 150, 9);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void neighboursAreFoundAcrossWords(int side) {
    Raster own = scattered(1);
    Raster other = scattered(2);
    int dx = new int[] {-1, 1, 0, 0}[side];
    int dy = new int[] {0, 0, -1, 1}[side];
    assertThat(list(BitMask.withValue(own).beside(BitMask.withValue(other), side)))
        .containsExactly(where((x, y) -> own.at(x, y) + other.at(x + dx, y + dy) == 0));
  }

  @ParameterizedTest
  @CsvSource({"-5,150", "0,64", "59,65", "70,3", "17,128"})
  void aPartHasThePixelsWithinIt(int left, int width) {
    Raster own = scattered(3);
    Box part = new Box(left, 5, width, 4);
    assertThat(list(BitMask.withValue(own).on(part)))
        .containsExactly(where((x, y) -> part.contains(x, y) && own.at(x, y) == 0));
  }

  @Test
  void runsHoldThePixelsInAnyOrder() {
    Raster own = scattered(4);
    int[] pixels = where((x, y) -> BOX.grow(-1).contains(x, y) && (y == 6 || own.at(x, y) == 0));
    int[] shuffled = pixels.clone();
    MathArrays.shuffle(shuffled, new Well19937c(1));
    Runs runs = new Runs(shuffled, BOX);
    assertThat(list(runs.mask(BOX))).containsExactly(pixels);
    assertThat(runs.bits(BOX).stream().toArray()).containsExactly(pixels);
  }

  private static Raster scattered(long seed) {
    Random random = new Random(seed);
    return new Raster(BOX).map(zero -> random.nextBoolean() ? 0 : Double.NaN);
  }

  private static int[] where(BiPredicate<Integer, Integer> test) {
    return IntStream.range(0, BOX.size()).filter(i -> test.test(BOX.x(i), BOX.y(i))).toArray();
  }

  private static int[] list(BitMask mask) {
    int[] pixels = new int[BOX.size()];
    return Arrays.copyOf(pixels, mask.list(BOX, pixels, 0));
  }
}
