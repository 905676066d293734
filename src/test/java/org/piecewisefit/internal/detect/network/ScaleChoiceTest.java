package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

class ScaleChoiceTest {
  @Test
  void ofOneObjectAtTwoScalesTheBetterStaysBesideItsNeighbour() {
    Candidate better = square(0, 0, 16, 0.5, 0.8);
    Candidate neighbour = square(15, 0, 16, 1, 0.4);

    assertThat(ScaleChoice.of(List.of(neighbour, square(0, 0, 16, 1, 0.7), better)))
        .containsExactly(better, neighbour);
  }

  @Test
  void aNucleusReplacesItsNucleolusAlthoughThatScoresALittleHigher() {
    Candidate nucleus = square(0, 0, 64, 0.25, 0.6);

    assertThat(ScaleChoice.of(List.of(square(20, 20, 12, 1, 0.7), nucleus)))
        .containsExactly(nucleus);
  }

  @Test
  void manyColoniesStayAlthoughTheirDishScoresHigher() {
    List<Candidate> colonies = new ArrayList<>();
    for (int k = 0; k < 25; k++) {
      colonies.add(square(10 + k % 5 * 40, 10 + k / 5 * 40, 12, 1, 0.75));
    }
    List<Candidate> all = new ArrayList<>(colonies);
    all.add(square(0, 0, 208, 0.125, 0.85));

    assertThat(ScaleChoice.of(all)).containsExactlyElementsOf(colonies);
  }

  @Test
  void aNucleusAmongOthersDoesNotGiveWayToItsFoci() {
    List<Candidate> nuclei = new ArrayList<>(List.of(square(0, 0, 48, 0.5, 0.7)));
    List<Candidate> foci = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      foci.add(square(4 + k % 3 * 14, 8 + k / 3 * 20, 6, 2, 0.8));
    }
    assertThat(ScaleChoice.of(both(nuclei, foci))).hasSameElementsAs(foci);

    for (int k = 1; k < 6; k++) {
      nuclei.add(square(60 * k, 0, 48, 0.5, 0.8));
    }
    assertThat(ScaleChoice.of(both(nuclei, foci))).hasSameElementsAs(nuclei);
  }

  private static List<Candidate> both(List<Candidate> some, List<Candidate> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private static Candidate square(int x, int y, int side, double scale, double score) {
    int pixels = (int) (side * scale);
    Raster shares = new Raster(new Box(0, 0, pixels, pixels)).map(zero -> 1);
    Mask mask = new Mask(shares, new Envelope(x, x + side, y, y + side));
    return new Candidate(mask, mask, scale, side * side, pixels, score);
  }
}
