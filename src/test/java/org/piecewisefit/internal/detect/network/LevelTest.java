package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.testing.Models;

class LevelTest {
  private final Box image = new Box(10, 20, 1000, 400);
  private final List<Level> pyramid = Level.pyramid(List.of(new Raster(image)), Models.oneThread());

  @Test
  void theScalesAreOctavesFromASmallImageUpToTwo() {
    assertThat(pyramid.stream().map(level -> 1 / level.scale))
        .containsExactly(32.0, 16.0, 8.0, 4.0, 2.0, 1.0, 0.5);
  }

  @Test
  void theCoresOfAWholeLevelCoverItOnce() {
    for (Level level : pyramid) {
      List<Box> cores = level.cores(List.of(image));
      assertThat(cores.stream().mapToInt(Box::size).sum()).isEqualTo(image.size());
      assertThat(cores).allMatch(image::contains);
    }
  }

  @Test
  void partsShareATileOnlyIfTheyAreNear() {
    List<Box> parts =
        List.of(new Box(100, 100, 9, 9), new Box(280, 300, 9, 9), new Box(120, 104, 9, 9));

    assertThat(pyramid.get(5).cores(parts).stream().map(core -> core.width))
        .containsExactlyInAnyOrder(29, 9);
  }
}
