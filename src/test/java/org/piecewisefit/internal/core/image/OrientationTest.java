package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Models;

class OrientationTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void allEightOrientationsBecomeOneAndTurnBack(int way) {
    Samples image = image(way);
    Orientation orientation = new Orientation(image.data);
    Raster turned = orientation.apply(image).data;
    assertThat(turned.values).isEqualTo(new Orientation(image(0).data).apply(image(0)).data.values);
    Labels labels = new Labels(turned.box);
    Arrays.setAll(labels.values, i -> (int) turned.values[i]);
    assertThat(orientation.undo(new LabelRuns(labels), Models.oneThread()).pixels().values)
        .isEqualTo(
            IntStream.range(0, labels.values.length)
                .map(i -> (int) image.data.values[i])
                .toArray());
  }

  private static Samples image(int way) {
    boolean transposes = way >= 4;
    Raster image = new Raster(new Box(7, -3, transposes ? 70 : 45, transposes ? 45 : 70));
    image.box.forEach(
        (x, y, i) -> {
          int u = transposes ? y + 3 : x - 7;
          int v = transposes ? x - 7 : y + 3;
          image.values[i] =
              (way % 2 == 0 ? u : 44 - u) * (1 + (way / 2 % 2 == 0 ? v : 69 - v) % 50);
        });
    return new Samples(image, image, 0, 1, 1);
  }
}
