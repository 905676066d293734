package org.piecewisefit.internal.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

class DepthMapTest {
  @Test
  void depthsAreTheSignedDistancesFromACircle() {
    Outline circle =
        new Outline(
            List.of(
                IntStream.range(0, 200)
                    .mapToDouble(k -> -k * Math.PI / 100)
                    .mapToObj(
                        a ->
                            new Outline.Vertex(16.2 + 11 * Math.cos(a), 15.7 + 11 * Math.sin(a), 0))
                    .toList()));
    Raster depths = DepthMap.of(circle.segments(1), new Box(0, 0, 32, 32));
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    depths.box.forEach(
        (x, y, i) ->
            errors.accept(
                Math.abs(depths.values[i] - 11 + Math.hypot(x + 0.5 - 16.2, y + 0.5 - 15.7))));
    assertThat(errors.getAverage()).isLessThan(0.04);
    // A pixel takes the nearest segment of a neighbour, which need not be its own.
    assertThat(errors.getMax()).isLessThan(0.3);
  }
}
