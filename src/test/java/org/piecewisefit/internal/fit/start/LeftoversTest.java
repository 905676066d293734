package org.piecewisefit.internal.fit.start;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.testing.Models;

class LeftoversTest {
  private static final Box BODY = new Box(2, 2, 20, 20);
  private static final Box ISLAND = new Box(24, 4, 3, 3);
  private static final Box OTHER_ISLAND = new Box(24, 14, 3, 3);

  @Test
  void smallIslandsGoUnlessTheStartHadSeveralParts() {
    assertThat(area(labels(BODY, ISLAND, OTHER_ISLAND), labels(BODY))).isEqualTo(400);
    assertThat(area(labels(BODY, ISLAND), labels(BODY, ISLAND))).isEqualTo(409);
  }

  @Test
  void theLargePartsOfABrokenObjectStay() {
    assertThat(area(labels(BODY, new Box(24, 2, 5, 20)), labels(BODY))).isEqualTo(500);
  }

  @Test
  void holesAreFilledButForThoseOfTheStartThatAreNoPinholes() {
    Labels holed = labels(BODY);
    holed.values[holed.box.index(5, 5)] = 0;
    new Box(10, 10, 2, 2).forEach((x, y, i) -> holed.values[holed.box.index(x, y)] = 0);
    assertThat(area(holed, labels(BODY))).isEqualTo(400);
    assertThat(area(holed, holed)).isEqualTo(396);
  }

  private static int area(Labels moved, Labels start) {
    return Leftovers.remove(new LabelRuns(moved), new LabelRuns(start), Models.oneThread())
        .areas()[1];
  }

  private static Labels labels(Box... parts) {
    Labels labels = new Labels(new Box(0, 0, 32, 24));
    for (Box part : parts) {
      part.forEach((x, y, i) -> labels.values[labels.box.index(x, y)] = 1);
    }
    return labels;
  }
}
