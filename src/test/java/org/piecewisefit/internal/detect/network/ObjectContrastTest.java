package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

class ObjectContrastTest {
  @ParameterizedTest
  @CsvSource({"0, 0, true", "6, 0, false", "0, 15, false"})
  void onlyAnObjectWithNeitherAJumpNorReliefIsPlain(double jump, double relief, boolean isPlain) {
    Labels labels = new Labels(Models.BOX);
    labels.box.forEach((x, y, i) -> labels.values[i] = Math.hypot(x - 24, y - 24) < 11 ? 1 : 0);
    Drawing image =
        Drawing.points(
                Models.SIDE,
                Models.SIDE,
                (x, y) ->
                    2 * x
                        + labels.at((int) x, (int) y) * (jump + relief * Math.sin((x - 24.5) / 2)))
            .noisy(5, 1);
    LabelRuns runs = new LabelRuns(labels);
    ObjectContrast contrast =
        new ObjectContrast(runs, 1, runs.bounds().get(0), new Raster(Models.BOX, image.pixels));
    assertThat(contrast.isPlain()).isEqualTo(isPlain);
    assertThat(contrast.jump).isCloseTo(jump, within(1.0));
  }
}
