package org.piecewisefit.internal.fit.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.scene.Nearness;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/** The objective's value against its formula, and its derivatives against finite differences. */
class ObjectiveTest {
  private static final DoubleBinaryOperator TRUTH = flower(24.2, 23.7, 13, 3, 0.1);
  private static final Observation DATA =
      Models.observe(camera(48, 48, 1.2, Models.step(TRUTH, 20, 120)).photons(1), 20);
  private static final ScalarField PIECE = (x, y) -> 112 + 0.2 * x;

  @Test
  void theMisfitIsTheWeightedSumOfSquares() {
    Psf psf = new GaussianPsf(1.2, true);
    float[] expected = camera(48, 48, 1.2, Models.step(TRUTH, 20, 120)).pixels;
    double squares = 0;
    for (int i = 0; i < expected.length; i++) {
      squares += 0.02 * Math.pow(DATA.data[i] - expected[i], 2);
    }
    Objective objective =
        new Objective(Models.weights(0.02), psf.width() * Math.exp(0.2), BorderPrior.NONE);
    ForwardModel model = model(TRUTH, psf, (x, y) -> 120);
    assertThat(objective.misfit(model)).isCloseTo(squares, withinPercentage(0.5));
  }

  @Test
  void missingPixelsAddNothing() {
    Drawing holed = new Drawing(48, 48, DATA.data).map((x, y, v) -> x < 24 ? Double.NaN : v);
    Parameters parameters = model(TRUTH, GaussianPsf.SHARP, PIECE).parameters;
    float[] whole = new ForwardModel(parameters, DATA).residual;
    float[] half = new ForwardModel(parameters, Models.observe(holed, 20)).residual;
    Models.BOX.forEach((x, y, i) -> assertThat(half[i]).isEqualTo(x < 24 ? 0 : whole[i]));
  }

  /**
   * The border moves outwards by cos(waves * angle). The derivative is approximate: it uses a
   * trimmed footprint, and the jump at the segment instead of that at each pixel.
   */
  @ParameterizedTest
  @CsvSource({"0.6,true,0", "1.2,true,0", "1.2,true,2", "2.5,true,2", "0.8,false,0", "0.8,false,2"})
  void theDerivativeByTheBorderMatchesFiniteDifferences(double blur, boolean area, int waves) {
    Psf psf = new GaussianPsf(blur, area);
    Objective objective = new Objective(Models.weights(0.02), psf.width(), BorderPrior.NONE);
    DoubleBinaryOperator move = (x, y) -> Math.cos(waves * Math.atan2(y - 24, x - 24));
    DoubleFunction<ForwardModel> moved =
        t ->
            model(
                (x, y) -> 12.2 + t * move.applyAsDouble(x, y) - Math.hypot(x - 24, y - 24),
                psf,
                PIECE);
    List<SegmentLinearisation> border = linearise(new ChannelModel(moved.apply(0.5), objective));
    double derivative =
        SegmentLinearisation.sum(
            border, s -> -2 * s.descent * move.applyAsDouble(s.segment.x, s.segment.y));
    assertThat(derivative)
        .isCloseTo(
            (objective.misfit(moved.apply(0.52)) - objective.misfit(moved.apply(0.48))) / 0.04,
            withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 9})
  void theCurvatureBoundsTheSecondDerivativeAndEqualsItForAnEvenMove(int waves) {
    Psf psf = new GaussianPsf(1.2, true);
    Objective objective = new Objective(Models.weights(0.02), psf.width(), BorderPrior.NONE);
    DoubleBinaryOperator move = (x, y) -> Math.cos(waves * Math.atan2(y - 24, x - 24));
    ForwardModel at = model(disc(24, 24, 13), psf, PIECE);
    ForwardModel moved =
        model(
            (x, y) -> 13 + 0.1 * move.applyAsDouble(x, y) - Math.hypot(x - 24, y - 24), psf, PIECE);
    double exact = 0;
    for (int i = 0; i < at.residual.length; i++) {
      exact += 0.02 * Math.pow((moved.residual[i] - at.residual[i]) / 0.1, 2);
    }
    double bound =
        SegmentLinearisation.sum(
            linearise(new ChannelModel(at, objective)),
            s -> s.hessian * Math.pow(move.applyAsDouble(s.segment.x, s.segment.y), 2));
    assertThat(bound / exact).isBetween(0.98, waves == 0 ? 1.02 : 2.5);
  }

  @ParameterizedTest
  @CsvSource({"0.7,1,0.02", "1.8,1,0.02", "1.2,2,0"})
  void theDerivativeByTheWidthMatchesFiniteDifferences(double blur, double typical, double weight) {
    Psf psf = new GaussianPsf(blur, true);
    Objective objective = new Objective(Models.weights(weight), typical, BorderPrior.NONE);
    DoubleUnaryOperator value =
        t ->
            objective.misfit(model(TRUTH, psf.withWidth(psf.width() * Math.exp(t)), PIECE))
                + Objective.WIDTH_PRECISION * Math.pow(Math.log(psf.width() / typical) + t, 2);
    assertThat(
            new WidthLinearisation(model(TRUTH, psf, PIECE), objective, Models.oneThread())
                .derivative())
        .isCloseTo(
            (value.applyAsDouble(0.02) - value.applyAsDouble(-0.02)) / 0.04, withinPercentage(3));
  }

  /** The derivative is approximate: it leaves out the change in the length of the border. */
  @Test
  void theDerivativeOfThePriorOnTheBorderMatchesFiniteDifferences() {
    Psf psf = new GaussianPsf(1, true);
    BorderPrior prior =
        new BorderPrior(Models.pixelsOf(square(13)).labels, label -> Nearness.NEAR, 2, label -> 0);
    Objective objective = new Objective(Models.weights(0), psf.width(), prior);
    DoubleFunction<ForwardModel> model = place -> model(square(place), psf, PIECE);
    List<SegmentLinearisation> border = linearise(new ChannelModel(model.apply(12.7), objective));
    assertThat(SegmentLinearisation.sum(border, s -> -2 * s.priorDescent))
        .isCloseTo(
            (value(prior, model.apply(12.75)) - value(prior, model.apply(12.65))) / 0.1,
            withinPercentage(4));
  }

  /** The integral along the border of the squared offset from the start, times the precision. */
  private static double value(BorderPrior prior, ForwardModel model) {
    LabelPair border = new LabelPair(1, 0);
    double precision = prior.precision(border, model.regions(), 1);
    return model.regions().borders().get(border).stream()
        .mapToDouble(at -> precision * at.length * Math.pow(prior.offset(border, at), 2))
        .sum();
  }

  /** A square about the middle, with the given half side. */
  private static DoubleBinaryOperator square(double half) {
    return (x, y) -> half - Math.max(Math.abs(x - 24), Math.abs(y - 24));
  }

  @Test
  void weightsFollowThePhotonNoiseOfEachRegion() {
    ForwardModel model = model(TRUTH, new GaussianPsf(1.2, true), (x, y) -> 120);
    float[] weights = new PixelWeights(model, OptionalDouble.empty(), false).values;
    assertThat(1.0 / weights[Models.BOX.index(24, 24)]).isCloseTo(120, withinPercentage(15));
    // The background's variance of 20 is raised to a quarter of the object's.
    assertThat(1.0 / weights[0]).isCloseTo(30, withinPercentage(15));
    assertThat(new PixelWeights(model, OptionalDouble.of(2), false).values).containsOnly(0.25f);
  }

  private static ForwardModel model(DoubleBinaryOperator shape, Psf psf, ScalarField piece) {
    return new ForwardModel(
        new Parameters(Models.regionOf(shape, psf), List.of(Models.piece(piece))), DATA);
  }

  /** A line keeps its light as the circle grows, so its strength falls with the radius. */
  @Test
  void theDerivativeWithALineAndTwoChannelsMatchesFiniteDifferences() {
    DoubleFunction<List<ChannelModel>> channels =
        radius -> {
          Term line =
              new LineTerm(Map.of(new LabelPair(0, 1), (x, y) -> (150 + 2 * x) * 12.5 / radius));
          Parameters lined =
              new Parameters(
                  Models.regionOf(disc(24, 24, radius), new GaussianPsf(1.5, true)),
                  List.of(Models.piece(PIECE), line));
          return List.of(
              new ChannelModel(
                  new ForwardModel(lined, DATA),
                  new Objective(Models.weights(0.02), 1.5, BorderPrior.NONE)),
              new ChannelModel(
                  model(disc(24, 24, radius), new GaussianPsf(0.9, true), PIECE),
                  new Objective(Models.weights(0.01), 1, BorderPrior.NONE)));
        };
    List<SegmentLinearisation> border =
        BorderLinearisation.of(channels.apply(12.5)).get(new LabelPair(1, 0));
    assertThat(SegmentLinearisation.sum(border, s -> -2 * s.descent))
        .isCloseTo(
            (ChannelModel.misfit(channels.apply(12.55))
                    - ChannelModel.misfit(channels.apply(12.45)))
                / 0.1,
            withinPercentage(5));
  }

  private static List<SegmentLinearisation> linearise(ChannelModel channel) {
    return BorderLinearisation.of(List.of(channel)).get(new LabelPair(1, 0));
  }
}
