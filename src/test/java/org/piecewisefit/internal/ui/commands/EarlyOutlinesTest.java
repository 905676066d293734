package org.piecewisefit.internal.ui.commands;

import static org.assertj.core.api.Assertions.assertThat;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;

class EarlyOutlinesTest {
  private static final Rectangle ALL = new Rectangle(100, 100);

  private final Roi fitted = new Roi(5, 5, 10, 10);
  private final List<List<Roi>> shown = new ArrayList<>();

  @Test
  void aSmallViewIsFittedFirstAndKeepsItsFit() {
    follow(new Rectangle(30, 30));

    assertThat(shown).hasSize(2);
    assertThat(shown.get(0)).containsExactly(fitted);
    assertThat(shown.get(1)).hasSize(2).contains(fitted).anyMatch(roi -> roi.contains(65, 65));
  }

  @Test
  void aWholeViewShowsOnlyTheDetectorsOutlines() {
    follow(ALL);

    assertThat(shown)
        .singleElement()
        .satisfies(rois -> assertThat(rois).hasSize(2).noneMatch(roi -> roi == fitted));
  }

  private void follow(Rectangle visible) {
    Labels two = new Labels(new Box(0, 0, 100, 100));
    two.box.forEach(
        (x, y, i) ->
            two.values[i] =
                Math.hypot(x - 2, y - 2) < 5 ? 1 : Math.hypot(x - 65, y - 65) < 5 ? 2 : 0);
    EarlyOutlines early =
        new EarlyOutlines(
            visible,
            ALL,
            part -> List.of(fitted),
            overlay -> shown.add(List.of(overlay.toArray())));
    early.begins();
    early.detected(new LabelRuns(two));
  }
}
