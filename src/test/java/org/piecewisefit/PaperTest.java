package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Drawing.points;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.piecewisefit.settings.Subsets;
import org.piecewisefit.testing.Convergence;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** The paper's convergence theorem, its own solver, and the l1 loss. */
class PaperTest {
  private static final Scenes CORNER = Scenes.corner(12.3, 11.6, 50);
  private static final DoubleBinaryOperator SIDE = Shapes.wave(12, 3, 40);

  @Test
  void thePiecesConvergeWithOrderFourAndNoSampleIsFarOnTheWrongSide() {
    Convergence[] runs = Convergence.halvings(Subsets.EXTENDED);
    assertThat(Convergence.order(runs)).isGreaterThan(3.7);
    assertThat(runs)
        .allSatisfy(run -> assertThat(run.misplaced()).isLessThan(Math.pow(run.h(), 3)));
  }

  @Test
  void evolutionSolvesProblemA() {
    Fit fit = Fits.of(points(24, 24, CORNER.creases(10)).noisy(1, 1), evolution(Model.CREASE));
    assertThat(fit.junctions()).hasSize(1);
    assertThat(CORNER.rms(fit)).isLessThan(0.15);
  }

  @Test
  void evolutionSolvesProblemBTheSameWayEachTime() {
    Drawing samples = points(24, 24, Shapes.onRamp(SIDE, 100)).noisy(5, 2);
    Fit fit = Fits.of(samples, evolution(Model.JUMP).subsets(Subsets.RESTRICTED));
    assertThat(Shapes.rms(fit.curves(), SIDE)).isLessThan(0.25);
    assertThat(fit.regions()).singleElement().matches(region -> region.jump() > 90);
    assertThat(Fits.curves(Fits.of(samples, evolution(Model.JUMP).subsets(Subsets.RESTRICTED))))
        .isEqualTo(Fits.curves(fit));
    assertThat(
            Fits.curves(
                Fits.of(samples, evolution(Model.JUMP).subsets(Subsets.RESTRICTED).seed(2))))
        .isNotEqualTo(Fits.curves(fit));
  }

  @Test
  void evolutionSolvesProblemC() {
    Fit fit = Fits.of(points(24, 24, CORNER.jumps(100)).noisy(5, 3), evolution(Model.THREE_CORNER));
    assertThat(fit.junctions()).hasSize(1);
    assertThat(CORNER.rms(fit)).isLessThan(0.3);
  }

  @Test
  void evolutionRefusesALargeImage() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fits.of(points(200, 200, SIDE), evolution(Model.JUMP)))
        .withMessageContaining("at most 25600 pixels");
  }

  @Test
  void warnsOfAPieceThatIsNotWellPosed() {
    Settings.Builder samples = Settings.builder().sampling(Sampling.POINT);
    Drawing small = points(40, 40, Shapes.onRamp(Shapes.disc(20, 20, 2.8), 100)).noisy(1, 4);
    assertThat(Fits.of(small, samples).report().warnings())
        .singleElement()
        .asString()
        .startsWith("Not well posed");
    Drawing large = points(40, 40, Shapes.onRamp(Shapes.disc(20, 20, 9), 100)).noisy(1, 4);
    assertThat(Fits.of(large, samples).report().warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void withL1HotAndDeadPixelsHardlyMoveACurve(Model model) {
    Scenes corner = Scenes.corner(41.3, 37.8, 80);
    DoubleBinaryOperator scene =
        model == Model.JUMP
            ? Shapes.onRamp(Shapes.disc(40, 39, 24), 90)
            : model == Model.CREASE ? corner.creases(6) : corner.jumps(90);
    Drawing clean = camera(80, 80, 0.8, scene).noisy(3, 5);
    Random random = new Random(5);
    Drawing speckled =
        clean.map((x, y, v) -> random.nextDouble() > 0.03 ? v : random.nextBoolean() ? -300 : 5000);
    Fit robust = Fits.of(speckled, Settings.builder().model(model).loss(Loss.L1));
    assertThat(
            Fits.apart(
                Fits.curves(robust), Fits.curves(Fits.of(clean, Settings.builder().model(model)))))
        .isLessThan(0.2);
    assertThat(
            model == Model.JUMP
                ? Shapes.rms(robust.curves(), Shapes.disc(40, 39, 24))
                : corner.rms(robust))
        .isLessThan(0.12);
  }

  private static Settings.Builder evolution(Model model) {
    return Settings.builder().model(model).sampling(Sampling.POINT).solver(Solver.EVOLUTION);
  }
}
