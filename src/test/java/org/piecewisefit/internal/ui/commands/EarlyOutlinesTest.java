package org.piecewisefit.internal.ui.commands;

import static org.assertj.core.api.Assertions.assertThat;

import ij.gui.Roi;
import java.awt.Rectangle;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;

class EarlyOutlinesTest {
  @Test
  void theDetectorsOutlinesAreCutToTheSelection() {
    Labels two = new Labels(new Box(0, 0, 100, 100));
    two.box.forEach(
        (x, y, i) ->
            two.values[i] =
                Math.hypot(x - 9, y - 9) < 5 ? 1 : Math.hypot(x - 65, y - 65) < 5 ? 2 : 0);

    assertThat(EarlyOutlines.of(new LabelRuns(two), new Rectangle(30, 30, 35, 70)).toArray())
        .singleElement()
        .extracting(Roi::getBounds)
        .isEqualTo(new Rectangle(61, 61, 4, 9));
  }
}
