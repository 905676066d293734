package org.piecewisefit.internal.detect.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.type.logic.BoolType;
import net.imglib2.util.ConstantUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Models;

/** A textured nucleus, whose part beyond x = 52 has a quarter of the brightness. */
class DimSidesTest {
  private static final Box BOX = new Box(0, 0, 100, 100);
  private static final double RADIUS = 14;
  private static final DoubleBinaryOperator NUCLEUS = disc(50, 50, RADIUS);
  private static final DoubleBinaryOperator BRIGHT_PART =
      (x, y) -> Math.min(NUCLEUS.applyAsDouble(x, y), 52 - x);

  private final Labels labels = new Labels(BOX);

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aFitOutlinesTheWholeNucleus(int sign) {
    Drawing image = image(BRIGHT_PART, NUCLEUS, 2).map((x, y, value) -> 500 + sign * value);
    assertThat(Fits.of(image).regions())
        .singleElement()
        .satisfies(
            region ->
                assertThat(region.geometry(1, 1).area())
                    .isCloseTo(Math.PI * RADIUS * RADIUS, withinPercentage(8)));
  }

  @Test
  void theDimSideIsAdded() {
    assertThat(added(BRIGHT_PART, image(BRIGHT_PART, NUCLEUS, 2))).isGreaterThan(150);
    assertThat(IntStream.range(0, BOX.size()).filter(i -> labels.values[i] == 1))
        .allMatch(i -> NUCLEUS.applyAsDouble(BOX.x(i) + 0.5, BOX.y(i) + 0.5) > -1);
  }

  @Test
  void aDimNeighbourIsNoSide() {
    assertThat(added(NUCLEUS, image(NUCLEUS, disc(73, 50, 11), 2))).isZero();
  }

  @Test
  void aPartAsBrightAsTheObjectIsNoDimSide() {
    assertThat(added(BRIGHT_PART, image(NUCLEUS, NUCLEUS, 2))).isZero();
  }

  @Test
  void nothingIsAddedIfTheSurroundingsAreMissing() {
    Drawing image =
        image(BRIGHT_PART, NUCLEUS, 2)
            .map((x, y, value) -> NUCLEUS.applyAsDouble(x, y) > 0 ? value : Double.NaN);
    assertThat(added(BRIGHT_PART, image)).isZero();
  }

  @Test
  void aGlowAllRoundIsNoSide() {
    assertThat(added(NUCLEUS, image(NUCLEUS, disc(51, 50, RADIUS + 6), 2))).isZero();
  }

  @Test
  void aSideThatTheNoiseCouldMakeIsNotAdded() {
    assertThat(added(BRIGHT_PART, image(BRIGHT_PART, NUCLEUS, 25))).isZero();
  }

  @Test
  void anEllipseHasNoDistanceFromOneWhereverTheRaysBegin() {
    Rays rays = new Rays(object(NUCLEUS), labels, pyramid(image(NUCLEUS, NUCLEUS, 2)));
    int[] all = IntStream.range(0, Rays.COUNT).toArray();
    double[] outline = new double[Rays.COUNT];
    // The polar equation of an ellipse about a focus.
    Arrays.setAll(outline, k -> 20 / (1 + 0.6 * Math.cos(2 * Math.PI * k / Rays.COUNT - 1)));
    assertThat(rays.distanceFromEllipse(outline, all)).isLessThan(1e-6);
    Arrays.setAll(outline, k -> 20 + 2 * Math.cos(8 * Math.PI * k / Rays.COUNT));
    assertThat(rays.distanceFromEllipse(outline, all))
        .isCloseTo(0.1 / Math.sqrt(2), withinPercentage(10));
  }

  /** The number of pixels that are added to an object with a given shape. */
  private int added(DoubleBinaryOperator shape, Drawing image) {
    Candidate object = object(shape);
    DimSides.add(List.of(object), labels, pyramid(image), Models.oneThread());
    return IntStream.of(labels.values).sum() - (int) object.area;
  }

  private Candidate object(DoubleBinaryOperator shape) {
    int[] pixels =
        IntStream.range(0, BOX.size())
            .filter(i -> shape.applyAsDouble(BOX.x(i) + 0.5, BOX.y(i) + 0.5) > 0)
            .toArray();
    IntStream.of(pixels).forEach(i -> labels.values[i] = 1);
    PixelSet set = new PixelSet(pixels, BOX);
    float[] features = new float[Feature.values().length];
    return new Candidate(new Proposal(set, set, 1, 0, false), 0, 100, set.sides, 0, features);
  }

  private static Pyramid pyramid(Drawing image) {
    Samples samples =
        Samples.read(image.img(), ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
    return new Pyramid(samples, OptionalDouble.empty(), Models.oneThread());
  }

  private static Drawing image(
      DoubleBinaryOperator bright, DoubleBinaryOperator dim, double noise) {
    DoubleBinaryOperator scene =
        (x, y) ->
            bright.applyAsDouble(x, y) > 0
                ? 100 + 60 * Math.sin(x / 2) * Math.sin(y / 2.5)
                : dim.applyAsDouble(x, y) > 0 ? 25 : 0;
    return Drawing.camera(BOX.width, BOX.height, 1, scene).noisy(noise, 1);
  }
}
