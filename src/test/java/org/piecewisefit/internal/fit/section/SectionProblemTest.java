package org.piecewisefit.internal.fit.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.optics.Footprint;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.BorderPrior;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.Objective;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.objective.Parameters;
import org.piecewisefit.internal.fit.objective.Term;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

/** The optimiser on single objects with known truth, and with other terms and blurs than ours. */
class SectionProblemTest {
  private static final DoubleBinaryOperator TRUTH = flower(24.2, 23.7, 13, 3, 0.1);
  private static final Drawing CLEAN = camera(48, 48, 1.2, Models.step(TRUTH, 20, 220));
  private static final Psf FIRST_PSF = new GaussianPsf(1, true);

  private final PieceFits pieces = new PieceFits(Map.of(1, Models.BOX), 10, Settings.defaults());

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void convergesToTheTruthUnderPhotonNoise(long seed) {
    SectionProblem.Result result = run(CLEAN.photons(seed), FIRST_PSF, 30, pieces);
    assertThat(result.stop).isEqualTo(Stop.CONVERGED);
    assertThat(result.rounds).isLessThan(12);
    assertThat(error(result)).isLessThan(0.08);
    assertThat(model(result).regions().psf.blur()).isCloseTo(1.2, within(0.06));
    assertThat(model(result).piece(1).value(24, 24)).isCloseTo(220, within(4.0));
  }

  @Test
  void aRunThatIsCutShortSaysSo() {
    assertThat(run(CLEAN.photons(1), FIRST_PSF, 2, pieces).stop).isEqualTo(Stop.ROUND_LIMIT);
  }

  @Test
  void aRunInWhichEveryStepIsRefusedHasStalled() {
    TermFit wrongDerivative = new WrongDerivative(-600);
    assertThat(run(CLEAN.photons(1), FIRST_PSF, 30, pieces, wrongDerivative).stop)
        .isEqualTo(Stop.STALLED);
  }

  @Test
  void theRoundsLowerTheMisfit() {
    Objective objective = new Objective(Models.weights(1.0 / 100), 1.2, BorderPrior.NONE);
    double[] values =
        IntStream.of(1, 2, 30)
            .mapToObj(
                rounds ->
                    run(
                        CLEAN.photons(1),
                        FIRST_PSF,
                        rounds,
                        new PieceFits(Map.of(1, Models.BOX), 10, Settings.defaults())))
            .mapToDouble(result -> -objective.misfit(model(result)))
            .toArray();
    assertThat(values).isSorted();
  }

  /**
   * With a sharp border on pixel sides every pixel is pure, and the step is exact least squares.
   */
  @Test
  void theMisfitIsStationaryInAPieceWhereverThePenaltyIsFlat() {
    DoubleBinaryOperator square = (x, y) -> 12 - Math.max(Math.abs(x - 24), Math.abs(y - 24));
    Observation data =
        Models.observe(Drawing.points(48, 48, Models.step(square, 20, 220)).photons(4), 20);
    ImagedPartition regions = Models.regionOf(square, GaussianPsf.POINTS);
    Objective objective =
        new Objective(Models.weights(1.0 / 220), regions.psf.width(), BorderPrior.NONE);
    pieces.markBordersPlaced();
    ForwardModel zero = new ForwardModel(new Parameters(regions, List.of(pieces.term())), data);
    ScalarField fitted = pieces.fit(zero, objective, Models.oneThread()).piece(1, data);
    DoubleUnaryOperator value =
        t ->
            objective.misfit(
                new ForwardModel(
                    zero.parameters.with(0, Models.piece((x, y) -> fitted.value(x, y) + t)), data));
    double slope = (value.applyAsDouble(1) - value.applyAsDouble(-1)) / 2;
    double hessian = value.applyAsDouble(1) + value.applyAsDouble(-1) - 2 * value.applyAsDouble(0);
    assertThat(slope / hessian).as("the distance to the minimum").isCloseTo(0, within(1e-3));
  }

  @Test
  void aLineAlongTheBorderIsOneMoreTerm() {
    DoubleBinaryOperator disc = disc(24.2, 23.7, 13);
    DoubleBinaryOperator scene =
        (x, y) ->
            Models.step(disc, 20, 220).applyAsDouble(x, y)
                + (Math.abs(disc.applyAsDouble(x, y)) < 0.25 ? 1200 : 0);
    Drawing image = camera(48, 48, 1.2, scene).photons(1);
    SectionProblem.Result result =
        run(image, FIRST_PSF, 40, pieces, new LineFits(10, Settings.defaults()));
    assertThat(
            model(result)
                .parameters
                .lines()
                .orElseThrow()
                .strength(new LabelPair(0, 1), 37.2, 23.7))
        .isCloseTo(600, withinPercentage(12));
    assertThat(error(result, disc)).isLessThan(0.08);
    PieceFits alone = new PieceFits(Map.of(1, Models.BOX), 10, Settings.defaults());
    assertThat(error(run(image, FIRST_PSF, 40, alone), disc)).isGreaterThan(0.4);
  }

  @Test
  void anotherBlurIsOneMoreImplementation() {
    Drawing halo = camera(48, 48, 3 * 1.2, Models.step(TRUTH, 20, 220));
    Drawing image = CLEAN.map((x, y, v) -> 0.7 * v + 0.3 * halo.at(x, y)).photons(1);
    SectionProblem.Result result = run(image, new Halo(FIRST_PSF), 30, pieces);
    assertThat(error(result)).isLessThan(0.1);
    assertThat(model(result).regions().psf.blur()).isCloseTo(1.2, within(0.1));
  }

  private static SectionProblem.Result run(Drawing image, Psf psf, int rounds, TermFit... terms) {
    ChannelFit fit = new ChannelFit(List.of(terms), OptionalDouble.empty(), false);
    SectionProblem problem =
        new SectionProblem(
            List.of(fit), new Unconstrained(), 1, Settings.defaults(), Models.oneThread());
    ImagedPartition start =
        new ImagedPartition(Models.pixelsOf(disc(24, 24, 12.5)), psf, Models.oneThread());
    return problem.minimise(
        List.of(
            new ChannelModel(
                fit.model(start, Models.observe(image, 20)),
                new Objective(Models.weights(1), 1.2, BorderPrior.NONE))),
        rounds);
  }

  private static ForwardModel model(SectionProblem.Result result) {
    return result.channels.get(0).model;
  }

  private static double error(SectionProblem.Result result) {
    return error(result, TRUTH);
  }

  /** The root mean square distance of the outline from a shape's border. */
  private static double error(SectionProblem.Result result, DoubleBinaryOperator shape) {
    return Math.sqrt(
        model(result).regions().outlines.get(1).rings.get(0).stream()
            .mapToDouble(vertex -> Math.pow(Shapes.distance(shape, vertex.x, vertex.y), 2))
            .average()
            .orElseThrow());
  }

  /** Lets everything change. */
  private static final class Unconstrained implements Constraints {
    @Override
    public boolean isFrozen(LabelPair border) {
      return false;
    }

    @Override
    public boolean isMovable(int pixel) {
      return true;
    }

    @Override
    public double widestEdge() {
      return 3;
    }

    @Override
    public double startUncertainty() {
      return 1;
    }
  }

  /** A term with no light, whose derivative is not zero. */
  private record WrongDerivative(double fault) implements Term, TermFit {
    @Override
    public void subtractFrom(float[] values, ImagedPartition regions, Observation observation) {
      // It has no light.
    }

    @Override
    public void differentiate(
        LabelPair border,
        Segment at,
        ImagedPartition regions,
        Observation observation,
        ObjDoubleConsumer<Footprint> summands) {
      for (double shift : new double[] {-1, 1}) {
        summands.accept(regions.psf.footprint(at.movedOut(shift), observation.window), fault / 2);
      }
    }

    @Override
    public Term term() {
      return this;
    }

    @Override
    public Term fit(ForwardModel model, Objective objective, Workers workers) {
      return this;
    }
  }

  /** A Gaussian core, with 30% of the light in a Gaussian three times as wide. */
  private record Halo(Psf core, Psf tail) implements Psf {
    Halo(Psf core) {
      this(core, new GaussianPsf(3 * core.blur(), true));
    }

    @Override
    public double blur() {
      return core.blur();
    }

    @Override
    public double width() {
      return core.width();
    }

    @Override
    public Psf withWidth(double width) {
      return new Halo(core.withWidth(width));
    }

    @Override
    public boolean integratesArea() {
      return true;
    }

    @Override
    public Box bounds(Outline outline) {
      return tail.bounds(outline);
    }

    @Override
    public List<Segment> segments(Outline outline) {
      return core.segments(outline);
    }

    @Override
    public float[] coverage(Outline outline, Box box) {
      float[] sum = core.coverage(outline, box);
      float[] wide = tail.coverage(outline, box);
      box.forEach((x, y, i) -> sum[i] = 0.7f * sum[i] + 0.3f * wide[i]);
      return sum;
    }

    @Override
    public Footprint footprint(Segment segment, Box box) {
      Footprint narrow = core.footprint(segment, box);
      Footprint wide = tail.footprint(segment, box);
      return new Footprint() {
        @Override
        public Box box() {
          return wide.box();
        }

        @Override
        public void addTo(float[] values, double factor) {
          narrow.addTo(values, 0.7 * factor);
          wide.addTo(values, 0.3 * factor);
        }

        @Override
        public double sum(float[] values) {
          return 0.7 * narrow.sum(values) + 0.3 * wide.sum(values);
        }
      };
    }
  }
}
