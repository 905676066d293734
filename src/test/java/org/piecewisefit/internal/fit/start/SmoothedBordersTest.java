package org.piecewisefit.internal.fit.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

class SmoothedBordersTest {
  @ParameterizedTest
  @ValueSource(doubles = {5, 9, 18})
  void aDiscOfWholePixelsBecomesSmoothAndKeepsItsSize(double radius) {
    LabelRuns pixels = new LabelRuns(Models.pixelsOf(Shapes.disc(24.3, 23.6, radius)).labels);
    double drawn = Math.sqrt(pixels.areas()[1] / Math.PI);
    DoubleSummaryStatistics errors =
        OutlineTracer.trace(SmoothedBorders.of(pixels, pair -> true)).get(1).rings.get(0).stream()
            .mapToDouble(at -> Math.hypot(at.x - 24.3, at.y - 23.6) - drawn)
            .summaryStatistics();
    assertThat(errors.getAverage()).isCloseTo(0, within(0.06));
    assertThat(Math.max(errors.getMax(), -errors.getMin())).isLessThan(0.4);
  }

  @Test
  void aRegionDoesNotGrowOntoTheRimOfItsBox() {
    Labels labels = new Labels(new Box(0, 0, 10, 10));
    new Box(1, 1, 8, 8).forEach((x, y, i) -> labels.values[labels.box.index(x, y)] = 1);

    Partition smoothed = SmoothedBorders.of(new LabelRuns(labels), pair -> true);

    assertThat(new LabelRuns(smoothed.labels).bounds().get(0).size()).isEqualTo(64);
    assertThat(OutlineTracer.trace(smoothed)).containsOnlyKeys(1);
  }
}
