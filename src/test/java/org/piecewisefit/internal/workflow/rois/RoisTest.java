package org.piecewisefit.internal.workflow.rois;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.result.Polyline;

/** ImageJ's ROIs, both ways. */
class RoisTest {
  @Test
  void linesAndPointsSitHalfAPixelBackFromAreas() {
    Roi area = Rois.curve(new Round(10, 40, true)).get(0);
    Roi line = Rois.curve(new Round(10, 40, false)).get(0);
    assertThat(area.getFloatPolygon().xpoints[0]).isEqualTo(60.25f);
    assertThat(line.getFloatPolygon().xpoints[0]).isEqualTo(59.75f);
    assertThat(Rois.point(60.25, 3).getFloatPolygon().xpoints[0]).isEqualTo(59.75f);
    assertThat(Rois.corners(line)[0].x).isEqualTo(60.25);
  }

  @Test
  void holesAndFractionalVerticesSurviveSaving() {
    Roi ring = reopened(Rois.area(List.of(new Round(20, 99, true), new Round(8, 99, true))));
    assertThat(ring.containsPoint(50, 50)).isFalse();
    assertThat(ring.containsPoint(70.2, 50)).isTrue();
    assertThat(ring.containsPoint(70.3, 50)).isFalse();
  }

  @Test
  void curvesOfMoreThan65535PointsSurviveSaving() {
    List<Roi> parts = Rois.curve(new Round(9000, 70_000, false));
    assertThat(parts.stream().mapToInt(part -> reopened(part).size()).sum())
        .isEqualTo(70_000 + parts.size() - 1);
    Roi closed = Rois.curve(new Round(9000, 70_000, true)).get(0);
    closed.setProperty("piecewise-fit", "kept");
    assertThat(reopened(closed).getProperty("piecewise-fit")).isEqualTo("kept");
    assertThat(reopened(closed).getBounds()).isEqualTo(closed.getBounds());
  }

  static Stream<Arguments> badSelections() {
    return Stream.of(
        Arguments.of(new Line(1, 1, 20, 20), "a line or points"),
        Arguments.of(new Roi(50, 50, 10, 10), "outside the image"),
        Arguments.of(new Roi(28, 5, 10, 10), "too small"));
  }

  @ParameterizedTest
  @MethodSource("badSelections")
  void aSelectionThatCannotBeFittedSaysWhy(Roi roi, String message) {
    ImagePlus image = IJ.createImage("", 30, 30, 1, 8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Selection(new ImagePlanes(image), roi))
        .withMessageContaining(message);
  }

  private static Roi reopened(Roi roi) {
    return RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(roi));
  }

  /** A circle about (50.25, 50), or nearly all of one. */
  private record Round(double radius, int size, boolean isClosed) implements Polyline {
    @Override
    public double x(int index) {
      return 50.25 + radius * Math.cos(2 * Math.PI * index / (isClosed ? size - 1 : size));
    }

    @Override
    public double y(int index) {
      return 50 + radius * Math.sin(2 * Math.PI * index / (isClosed ? size - 1 : size));
    }
  }
}
