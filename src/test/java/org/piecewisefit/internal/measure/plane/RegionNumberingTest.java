package org.piecewisefit.internal.measure.plane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.settings.Settings;

/** One label has fallen into three parts, with areas of 400, 225 and 64. */
class RegionNumberingTest {
  private static final int[] NUMBERS = {7};

  private final List<RegionPolygon> parts = List.of(square(0, 20), square(30, 15), square(60, 8));

  @Test
  void eachLargePartOfADetectedObjectIsARegion() {
    assertThat(areas(RegionNumbering.found(Settings.defaults())))
        .isEqualTo(Map.of(1, List.of(400.0), 2, List.of(225.0)));
  }

  @Test
  void allPartsOfAGivenOutlineAreOneRegion() {
    assertThat(areas(RegionNumbering.given(NUMBERS, Map.of(), Settings.defaults())))
        .isEqualTo(Map.of(7, List.of(400.0, 225.0, 64.0)));
  }

  private Map<Integer, List<Double>> areas(RegionNumbering numbering) {
    return numbering.regions(parts).entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                own -> own.getValue().stream().map(part -> part.polygon.getArea()).toList()));
  }

  private static RegionPolygon square(int left, int side) {
    Polygon square =
        (Polygon) Polygons.FACTORY.toGeometry(new Envelope(left, left + side, 0, side));
    return new RegionPolygon(
        new SceneRegion(1, Polygons.outline(square, 1), (x, y) -> 0, GaussianPsf.SHARP, 0),
        (x, y) -> 0,
        square,
        1);
  }
}
