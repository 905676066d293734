package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Break;
import org.piecewisefit.result.Profile;
import org.piecewisefit.settings.Breaks;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;

/** Breaks in one dimension. */
class ProfileTest {
  private static final double[] X =
      IntStream.rangeClosed(-150, 150).mapToDouble(k -> k * 0.02).toArray();
  private static final DoubleUnaryOperator KINK = x -> Math.sin(x) - 1.5 * Math.max(0, x - 0.513);

  @ParameterizedTest
  @CsvSource({"1,0,0.002", "-1,0,0.002", "1,0.03,0.05", "-1,0.03,0.05"})
  void findsAKinkOfEitherSign(int sign, double noise, double tolerance) {
    Profile profile = fit(x -> sign * KINK.applyAsDouble(x), noise, 1, Settings.builder());
    assertThat(positions(profile)).containsExactly(new double[] {0.513}, within(tolerance));
    Break kink = profile.breaks().get(0);
    assertThat(kink.isJump()).isFalse();
    assertThat(kink.bend()).isCloseTo(-1.5 * sign, within(0.25));
    assertThat(profile.value(2)).isCloseTo(sign * KINK.applyAsDouble(2), within(0.015));
    assertThat(profile.residual()).isCloseTo(noise, within(0.004));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void findsNestedKinksAndAJump(long seed) {
    DoubleUnaryOperator nested =
        x ->
            Math.min(1 + 0.1 * x * x, Math.max(2 * x + 1.5, -1.5 - 0.5 * x)) + (x > 1.71 ? 0.8 : 0);
    Profile profile = fit(nested, 0.02, seed, Settings.builder());
    assertThat(positions(profile)).containsExactly(new double[] {-1.2, -0.247, 1.71}, within(0.04));
    assertThat(profile.breaks()).extracting(Break::isJump).containsExactly(false, false, true);
    assertThat(profile.breaks().get(2).jump()).isCloseTo(0.8, within(0.04));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.05, 0.1})
  void placesBlurredJumpsBetweenTheSamples(double blur) {
    DoubleUnaryOperator bar =
        x ->
            0.2 * x
                + (Erf.erf((x + 1.007) / blur / Math.sqrt(2))
                        - Erf.erf((x - 0.893) / blur / Math.sqrt(2)))
                    / 2;
    Profile profile = fit(bar, 0.01, 2, Settings.builder());
    assertThat(positions(profile))
        .containsExactly(new double[] {-1.007, 0.893}, within(0.003 + 0.06 * blur));
    assertThat(profile.breaks())
        .allSatisfy(b -> assertThat(b.blur()).isCloseTo(blur, within(0.15 * blur)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 0.03, 0.5})
  void findsNoBreakInASmoothCurve(double noise) {
    for (long seed = 1; seed <= 5; seed++) {
      assertThat(fit(x -> Math.sin(2 * x) + 0.3 * x, noise, seed, Settings.builder()).breaks())
          .isEmpty();
    }
  }

  @Test
  void fitsTheNumberAndTheKindThatAreAskedFor() {
    DoubleUnaryOperator two = x -> KINK.applyAsDouble(x) + (x > -1.5 ? 2 : 0);
    assertThat(positions(fit(two, 0.02, 3, Settings.builder().count(1))))
        .containsExactly(new double[] {-1.49}, within(0.02));
    assertThat(fit(two, 0.02, 3, Settings.builder().breaks(Breaks.JUMPS)).breaks())
        .isNotEmpty()
        .allMatch(Break::isJump);
    assertThat(fit(Math::sin, 0.02, 3, Settings.builder().count(1)).breaks()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void textureWithinObjectsGivesNoBreaksAndNoWildJumps(long seed) {
    double[] white = new Random(seed).doubles(X.length + 3, -0.07, 0.07).toArray();
    DoubleUnaryOperator nuclei =
        x -> {
          int k = (int) Math.round(50 * x) + 150;
          double depth = 0.35 - Math.abs(Math.abs(x) - 1.2);
          return (1 + Erf.erf(depth / 0.035)) / 2 * (1 + white[k] + white[k + 1] + white[k + 2]);
        };
    Profile profile = fit(nuclei, 0.005, seed, Settings.builder());
    assertThat(positions(profile))
        .containsExactly(new double[] {-1.55, -0.85, 0.85, 1.55}, within(0.02));
    assertThat(profile.breaks())
        .allSatisfy(b -> assertThat(Math.abs(b.jump())).isBetween(0.7, 1.3));
  }

  @Test
  void evolutionFindsTheSameKink() {
    Settings.Builder paper =
        Settings.builder().solver(Solver.EVOLUTION).sampling(Sampling.POINT).surfaceKnots(75);
    assertThat(positions(fit(KINK, 0.01, 4, paper)))
        .containsExactly(new double[] {0.513}, within(0.03));
  }

  @Test
  void l1IgnoresOutliers() {
    DoubleUnaryOperator spiky = x -> Math.round(x * 50) % 31 == 0 ? 40 : KINK.applyAsDouble(x);
    assertThat(positions(fit(spiky, 0.02, 5, Settings.builder().loss(Loss.L1))))
        .containsExactly(new double[] {0.513}, within(0.05));
  }

  @Test
  void takesUnevenPositionsInAnyOrder() {
    double[] x = new Random(6).doubles(400, -3, 3).map(p -> Math.rint(p * 200) / 200).toArray();
    Profile profile =
        new PiecewiseFit(Settings.defaults()).fitProfile(x, Arrays.stream(x).map(KINK).toArray());
    assertThat(positions(profile)).containsExactly(new double[] {0.513}, within(0.003));
  }

  @Test
  void refusesTooFewPositions() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new PiecewiseFit(Settings.defaults()).fitProfile(new double[20], new double[20]))
        .withMessageContaining("8 or more positions");
  }

  private static Profile fit(
      DoubleUnaryOperator function, double noise, long seed, Settings.Builder settings) {
    Random random = new Random(seed);
    double[] values =
        Arrays.stream(X)
            .map(x -> function.applyAsDouble(x) + noise * random.nextGaussian())
            .toArray();
    return new PiecewiseFit(settings.build()).fitProfile(X, values);
  }

  private static double[] positions(Profile profile) {
    return profile.breaks().stream().mapToDouble(Break::position).toArray();
  }
}
