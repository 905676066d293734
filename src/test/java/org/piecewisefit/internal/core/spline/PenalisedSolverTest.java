package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.PenalisedSolver.Solution;
import org.piecewisefit.testing.Drawing;

/** Splines and their fit, on polynomials that they must reproduce. */
class PenalisedSolverTest {
  private static final Box BOX = new Box(0, 0, 60, 42);
  private static final Support SUPPORT =
      new Support.Builder(new Knots(BOX, 6)).cover(0, 0, 60, 42).build();

  @Test
  void aBicubicIsReproducedWithItsSlopes() {
    DoubleBinaryOperator f = (x, y) -> Math.pow(x / 30 - 1, 3) * Math.pow(y / 20, 2) + y / 9;
    Spline spline = fit(f, 1e-9).spline;
    assertThat(spline.value(17.3, 30.9)).isCloseTo(f.applyAsDouble(17.3, 30.9), within(1e-6));
    double slope = (f.applyAsDouble(17.306, 30.908) - f.applyAsDouble(17.294, 30.892)) / 0.02;
    assertThat(spline.slope(17.3, 30.9, 0.6, 0.8)).isCloseTo(slope, within(1e-6));
    assertThat((double) spline.render(new Box(50, 20, 1, 1), 4)[0])
        .isCloseTo(f.applyAsDouble(50.5 / 4, 20.5 / 4), within(1e-6));
  }

  @Test
  void conicsHaveNoPenalty() {
    DoubleBinaryOperator conic = (x, y) -> (x * x + 0.4 * x * y - y * y) / 1000;
    assertThat(fit(conic, 1e9).spline.value(3, 40))
        .isCloseTo(conic.applyAsDouble(3, 40), within(1e-4));
  }

  @Test
  void degreesOfFreedomRunFromAllCoefficientsToThoseOfAConic() {
    assertThat(fit((x, y) -> x, 1e-9).degreesOfFreedom()).isCloseTo(13 * 10, within(0.05));
    assertThat(fit((x, y) -> x, 1e11).degreesOfFreedom()).isCloseTo(6, within(0.05));
  }

  @Test
  void pixelsAddUpAsSingleValuesDo() {
    Random random = new Random(1);
    Box box = new Box(7, 4, 40, 31);
    float[] weights = new float[box.size()];
    float[] targets = new float[box.size()];
    NormalEquations single = new NormalEquations(SUPPORT);
    box.forEach(
        (x, y, i) -> {
          weights[i] = Math.max(0, random.nextFloat(-1, 2));
          targets[i] = weights[i] > 0 ? random.nextFloat() : Float.NaN;
          if (weights[i] > 0) {
            single.addValue(x + 0.5, y + 0.5, weights[i], targets[i]);
          }
        });
    NormalEquations together = new NormalEquations(SUPPORT);
    together.addPixels(box, weights, targets);
    assertThat(together.matrix).containsExactly(single.matrix, within(1e-10));
    double[] unknowns = random.doubles(single.vector.length).toArray();
    assertThat(together.value(unknowns)).isCloseTo(single.value(unknowns), within(1e-8));
  }

  private static Solution fit(DoubleBinaryOperator function, double weight) {
    float[] ones = new float[BOX.size()];
    Arrays.fill(ones, 1);
    NormalEquations data = new NormalEquations(SUPPORT);
    data.addPixels(BOX, ones, Drawing.points(BOX.width, BOX.height, function).pixels);
    NormalEquations roughness = new NormalEquations(SUPPORT);
    roughness.addRoughness(0, 0, 1);
    return new PenalisedSolver(SUPPORT).solve(data, roughness, weight);
  }
}
