package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Monitor;

/** Compares run-length encoded labels with plain arrays, on seeded random labels. */
class LabelRunsTest {
  private final Workers workers = new Workers(2, Monitor.NONE);

  @AfterEach
  void endThreads() {
    workers.close();
  }

  @Test
  void onlyTheLargestPartOfEachLabelIsKept() {
    Labels row = new Labels(new Box(0, 0, 9, 1));
    System.arraycopy(new int[] {1, 0, 1, 1, 2, 2, 0, 2, 3}, 0, row.values, 0, 9);
    assertThat(new LabelRuns(row).largestParts().pixels().values)
        .containsExactly(0, 0, 1, 1, 2, 2, 0, 0, 3);
  }

  static Stream<Labels> drawings() {
    Random random = new Random(1);
    return Stream.generate(
            () -> {
              Labels labels =
                  new Labels(new Box(-5, 3, 1 + random.nextInt(30), 1 + random.nextInt(80)));
              for (int k = 0; k < 40; k++) {
                int label = random.nextInt(5) - 1;
                new Box(
                        random.nextInt(35) - 8,
                        random.nextInt(85),
                        random.nextInt(9),
                        random.nextInt(9))
                    .intersect(labels.box)
                    .forEach((x, y, i) -> labels.values[labels.box.index(x, y)] = label);
              }
              return labels;
            })
        .limit(12);
  }

  @ParameterizedTest
  @MethodSource("drawings")
  void decodeToTheSamePixels(Labels labels) {
    LabelRuns runs = LabelRuns.of(labels.box, labels::on, workers);
    Box other = new Box(-7, 10, 20, 90);
    assertThat(runs.on(other).values).isEqualTo(labels.on(other).values);
    other.forEach((x, y, i) -> assertThat(runs.at(x, y)).isEqualTo(labels.at(x, y)));
    assertThat(runs.map(k -> k / 2).pixels().values).isEqualTo(labels.map(k -> k / 2).values);
    assertThat(runs.areas()[0]).isEqualTo(Arrays.stream(labels.values).filter(k -> k == 0).count());
    assertThat(runs.differences(runs.map(k -> Math.min(1, k)), labels.box))
        .isEqualTo(Arrays.stream(labels.values).filter(k -> k > 1).count());
  }

  @ParameterizedTest
  @MethodSource("drawings")
  void numberConnectedPartsInReadingOrder(Labels labels) {
    Labels parts = labels.map(k -> Math.min(0, k));
    AtomicInteger count = new AtomicInteger();
    labels.box.forEach(
        (x, y, i) -> {
          if (labels.values[i] > 0 && parts.values[i] == 0) {
            flood(labels, parts, x, y, count.incrementAndGet());
          }
        });
    assertThat(new LabelRuns(labels).components().pixels().values).isEqualTo(parts.values);
  }

  @ParameterizedTest
  @MethodSource("drawings")
  void paddingEqualsDilationOfThePixels(Labels labels) {
    LabelRuns padded = new LabelRuns(labels).padded(3, workers);
    assertThat(padded.pixels().values)
        .isEqualTo(labels.on(padded.box).spread(Labels.NONE, 3).values);
  }

  @Test
  void mergeSmallPartsIntoTheRegionAroundThem() {
    Labels halves = new Labels(new Box(0, 0, 12, 8));
    halves.box.forEach((x, y, i) -> halves.values[i] = x < 6 ? 1 : 2);
    Labels specked = halves.copy();
    specked.values[specked.box.index(2, 2)] = 2;
    specked.values[specked.box.index(9, 7)] = 3;
    assertThat(new LabelRuns(specked).withoutSmallParts(4, workers).pixels().values)
        .isEqualTo(halves.values);
  }

  private static void flood(Labels labels, Labels parts, int x, int y, int number) {
    parts.values[parts.box.index(x, y)] = number;
    for (int[] next : new int[][] {{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
      if (labels.at(next[0], next[1]) == labels.at(x, y) && parts.at(next[0], next[1]) == 0) {
        flood(labels, parts, next[0], next[1], number);
      }
    }
  }
}
