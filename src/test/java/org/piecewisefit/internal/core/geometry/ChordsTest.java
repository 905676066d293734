package org.piecewisefit.internal.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;

class ChordsTest {
  @Test
  void chordsKeepTheLengthAndTheCentroidOfACircle() {
    List<Vertex> ring =
        IntStream.range(0, 200)
            .mapToObj(
                k ->
                    new Vertex(
                        3 + 20 * Math.cos(k * Math.PI / 100), 20 * Math.sin(k * Math.PI / 100), 0))
            .toList();
    List<Segment> segments = new Outline(List.of(ring)).segments(1);
    List<Segment> chords = Chords.of(segments, 2);
    assertThat(chords).hasSize(67).allMatch(chord -> chord.length <= 2);
    assertThat(Segment.length(chords)).isCloseTo(Segment.length(segments), withinPercentage(0.1));
    assertThat(chords.stream().mapToDouble(c -> c.x * c.length).sum() / Segment.length(chords))
        .isCloseTo(3, within(1e-3));
  }

  @Test
  void noChordSpansACornerOrAGap() {
    List<Segment> segments =
        List.of(
            new Segment(0.5, 0, 1, 0, 0),
            new Segment(1, 0.5, 0, 1, 0),
            new Segment(1, 5.5, 0, 1, 0));
    assertThat(Chords.of(segments, 10)).isEqualTo(segments);
  }
}
