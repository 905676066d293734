package org.piecewisefit.internal.workflow.run;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;

/** A fit is used again exactly if all of its input is the same. */
class LastFitTest {
  private final ImagePlus image =
      Drawing.points(64, 48, (x, y) -> Math.hypot(x - 30, y - 24) < 10 ? 100 : 0)
          .noisy(2, 1)
          .imagePlus("a");
  private final List<LabelRuns> starts = new ArrayList<>();
  private final LastFit last = new LastFit();
  private final Fit first = fit(Settings.builder(), null);

  @Test
  void theSameInputIsNotFittedAgain() {
    assertThat(fit(Settings.builder().threads(7), null).report()).isSameAs(first.report());
  }

  @Test
  void anotherSettingIsFitted() {
    assertThat(fit(Settings.builder().minSize(1000), null).regions()).isEmpty();
  }

  @Test
  void onlyASettingOfTheDetectorMakesItRunAgain() {
    assertThat(fit(Settings.builder().corners(true).smoothing(3), null).report())
        .isNotSameAs(first.report());
    fit(Settings.builder().split(false), null);

    assertThat(starts).hasSize(3);
    assertThat(starts.get(1)).isSameAs(starts.get(0)).isNotSameAs(starts.get(2));
  }

  @Test
  void anEditedPixelIsFitted() {
    image.getProcessor().setf(63, 47, 5);
    assertThat(fit(Settings.builder(), null).report()).isNotSameAs(first.report());
  }

  @Test
  void anotherSelectionWithTheSameBoundsIsFitted() {
    assertThat(fit(Settings.builder(), new OvalRoi(0, 0, 64, 48)).report())
        .isNotSameAs(first.report());
  }

  private Fit fit(Settings.Builder settings, Roi roi) {
    Planes planes = new ImagePlanes(image);
    PlaneRun run =
        new PlaneRun(
            planes,
            new Selection(planes, roi),
            planes.ofChannel(1),
            FittedChannels.one(planes, 1),
            Reporting.PLAIN);
    run.reuse(last, starts::add);
    run.run(settings.build(), Monitor.NONE);
    return run.fitted.get(0).fit;
  }
}
