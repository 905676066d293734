package org.piecewisefit.internal.core.volume;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VolumeTest {
  private static final Cuboid BOX = new Cuboid(axis -> 1, axis -> axis == 2 ? 2 : 3);

  private final Volume volume = new Volume(BOX, new float[] {1, 2, 3, 4});

  @Test
  void aCopyOnAnotherBoxHasTheGivenValueOutside() {
    assertThat(volume.on(BOX.with(0, 2, 2), 9).values).containsExactly(2, 9, 4, 9);
    assertThat(volume.on(BOX.with(0, 2, 1), 9).values).containsExactly(2, 4);
  }

  @Test
  void aProductChangesOnlyTheOverlap() {
    Volume factors = new Volume(BOX.with(1, 2, 2), new float[] {10, 20, 30, 40});

    assertThat(volume.copy().multiply(factors).values).containsExactly(1, 2, 30, 80);
    assertThat(volume.copy().multiply(volume).values).containsExactly(1, 4, 9, 16);
    assertThat(volume.add(factors.times(factors), -1).values).containsExactly(1, 2, -97, -396);
  }

  @Test
  void dividedVoxelsRepeatTheirValues() {
    Volume cells = volume.divide(2, 1, 2);

    assertThat(cells.box.min(2)).isEqualTo(2);
    assertThat(cells.values).containsExactly(1, 1, 2, 2, 3, 3, 4, 4, 1, 1, 2, 2, 3, 3, 4, 4);
  }

  @Test
  void onlyMissingValuesAreFilled() {
    volume.values[1] = Float.NaN;

    assertThat(volume.filled(7).values).containsExactly(1, 7, 3, 4);
    assertThat(volume.values[1]).isNaN();
  }

  @Test
  void theVoxelsAboveALevelAreVisitedWithTheirPlaces() {
    List<List<Integer>> visited = new ArrayList<>();
    volume.forEachAbove(2, (x, y, z, i) -> visited.add(List.of(x, y, z, i)));

    assertThat(visited).containsExactly(List.of(1, 2, 1, 2), List.of(2, 2, 1, 3));
  }
}
