package org.piecewisefit.internal.detect.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.union;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;

/** The border between two discs that overlap, whose neck is at x = 45. */
class CutsTest {
  private static final Box BOX = new Box(0, 0, 90, 60);
  private static final DoubleBinaryOperator PAIR = union(disc(33, 30, 15), disc(57, 30, 15));

  private final Labels labels = new Labels(BOX);

  @ParameterizedTest
  @ValueSource(ints = {41, 45, 48})
  void aCutMovesToTheNeckWhateverTheShading(int cut) {
    Cuts.move(List.of(part(1, 0, cut), part(2, cut, 90)), labels, image(PAIR));
    assertThat(count(1)).isCloseTo(count(2), withinPercentage(6));
  }

  @Test
  void aShapeWithNoNeckKeepsBothItsParts() {
    DoubleBinaryOperator round = disc(45, 30, 15);
    List<Candidate> parts = List.of(part(1, round, 0, 38), part(2, round, 38, 90));
    int before = count(1);
    Cuts.move(parts, labels, image(round));
    assertThat(count(1)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStripBetweenTwoPartsIsClosedUnlessItIsDark(boolean dark) {
    DoubleBinaryOperator shape =
        (x, y) -> dark && Math.abs(x - 45) < 1 ? -1 : PAIR.applyAsDouble(x, y);
    Cracks.close(List.of(part(1, 0, 44), part(2, 46, 90)), labels, image(shape));
    assertThat(List.of(labels.at(44, 30), labels.at(45, 30)))
        .isEqualTo(dark ? List.of(0, 0) : List.of(1, 2));
  }

  private Candidate part(int label, int from, int to) {
    return part(label, PAIR, from, to);
  }

  /** Labels the pixels of a shape in some columns, and returns them as the part of a clump. */
  private Candidate part(int label, DoubleBinaryOperator whole, int from, int to) {
    int[] pixels =
        IntStream.range(0, BOX.size())
            .filter(i -> BOX.x(i) >= from && BOX.x(i) < to)
            .filter(i -> whole.applyAsDouble(BOX.x(i) + 0.5, BOX.y(i) + 0.5) > 0)
            .toArray();
    IntStream.of(pixels).forEach(i -> labels.values[i] = label);
    PixelSet shape = new PixelSet(pixels, BOX);
    float[] features = new float[Feature.values().length];
    features[Feature.CUT_SHARE.index()] = 0.4f;
    return new Candidate(new Proposal(shape, shape, 1, 0, false), 0, 100, shape.sides, 0, features);
  }

  private static Raster image(DoubleBinaryOperator shape) {
    return new Raster(BOX, camera(90, 60, 1, onRamp(shape, 100)).noisy(2, 1).pixels);
  }

  private int count(int label) {
    return (int) IntStream.of(labels.values).filter(own -> own == label).count();
  }
}
