package org.piecewisefit.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.fit.image.Refiner;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

class SpoiledRegionsTest {
  @Test
  void onlyAGivenOutlineIsTakenBackForBreakingUp() {
    DoubleBinaryOperator body = Shapes.disc(35, 35, 28);
    DoubleBinaryOperator beads = Shapes.union(body, Shapes.disc(72, 35, 4), Shapes.disc(86, 35, 4));
    DoubleBinaryOperator thread = (x, y) -> Math.min(1 - Math.abs(y - 35), 25 - Math.abs(x - 62));
    Drawing image = Drawing.camera(100, 70, 1, Models.step(beads, 100, 200)).noisy(3, 1);
    List<Samples> channels = List.of(Samples.read(image.img(), Samples.EVERYTHING));
    InitialRegions parts = new InitialRegions(labels(beads), label -> new EdgeEstimate(1, 1));
    List<FittedScene> scenes =
        new Refiner(channels, parts, Settings.defaults(), Models.oneThread()).run(1);
    LabelRuns joined = labels(Shapes.union(beads, thread));

    assertThat(SpoiledRegions.of(scenes, joined, true, channels, Models.oneThread()))
        .isEqualTo(Map.of(1, Flag.UNREFINED));
    assertThat(SpoiledRegions.of(scenes, joined, false, channels, Models.oneThread())).isEmpty();
  }

  private static LabelRuns labels(DoubleBinaryOperator shape) {
    Labels labels = new Labels(new Box(0, 0, 100, 70));
    labels.box.forEach(
        (x, y, i) -> labels.values[i] = shape.applyAsDouble(x + 0.5, y + 0.5) > 0 ? 1 : 0);
    return new LabelRuns(labels);
  }
}
