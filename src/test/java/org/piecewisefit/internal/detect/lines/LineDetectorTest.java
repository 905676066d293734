package org.piecewisefit.internal.detect.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;

class LineDetectorTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1800})
  void granulesDoNotDivideTheCellsBetweenMembranes(int granules) {
    boolean[] isGranule = new boolean[120 * 120];
    new Random(1).ints(granules, 0, isGranule.length).forEach(k -> isGranule[k] = true);
    Drawing tissue =
        Drawing.camera(
                320,
                320,
                1.5,
                (x, y) ->
                    isMembrane(x + 5 * Math.sin(y / 20)) || isMembrane(y)
                        ? 40
                        : isGranule[(int) (y + 12) / 3 * 120 + (int) (x + 12) / 3] ? 90 : 200)
            .noisy(6, 1);
    Settings settings = Settings.builder().model(Model.REGIONS).border(Border.LINE).build();

    try (Workers workers = new Workers(1, Monitor.NONE)) {
      assertThat(
              new LineDetector()
                  .detect(
                      List.of(Samples.read(tissue.img(), Samples.EVERYTHING)), settings, workers)
                  .get(0)
                  .labels
                  .distinct())
          .hasSize(25);
    }
  }

  private static boolean isMembrane(double place) {
    return Math.abs(Math.abs(place - 160) % 80 - 40) < 1.5;
  }
}
