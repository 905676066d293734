package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.PenalisedSolver.Solution;

/** The sums of squares against their definitions, and the solver's gradient by differences. */
class NormalEquationsTest {
  private static final Box BOX = new Box(0, 0, 24, 18);
  private static final Support SUPPORT =
      new Support.Builder(new Knots(BOX, 6)).cover(0, 0, 24, 18).build();
  private static final double[] UNKNOWNS =
      new Random(1).doubles(SUPPORT.coefficient.length).toArray();
  private static final Spline SPLINE = SUPPORT.spline(UNKNOWNS, 0);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void roughnessIsTheIntegralOfTheSquaredDerivatives(int order) {
    double integral = 0;
    for (double y = 0.125; y < 18; y += 0.25) {
      for (double x = 0.125; x < 24; x += 0.25) {
        // Every sequence of directions, so mixed derivatives count as often as they occur.
        for (int directions = 0; directions < 1 << order; directions++) {
          integral += Math.pow(derivative(x, y, order, directions), 2) / 16;
        }
      }
    }
    NormalEquations roughness = new NormalEquations(SUPPORT);
    roughness.addRoughness(
        IntStream.rangeClosed(1, order).mapToDouble(k -> k == order ? 1 : 0).toArray());
    assertThat(roughness.value(UNKNOWNS)).isCloseTo(integral, withinPercentage(0.3));
  }

  @Test
  void aSlopeTermIsTheSquaredErrorOfTheSlope() {
    NormalEquations slope = new NormalEquations(SUPPORT);
    slope.addSlope(7.3, 9.9, 0.6, -0.8, 3, 1);
    assertThat(slope.value(UNKNOWNS))
        .isCloseTo(3 * Math.pow(SPLINE.slope(7.3, 9.9, 0.6, -0.8) - 1, 2), within(1e-6));
  }

  @Test
  void theGradientOfDataPlusPenaltyIsZeroAtTheSolution() {
    Random random = new Random(2);
    float[] targets = new float[BOX.size()];
    NormalEquations data = new NormalEquations(SUPPORT);
    BOX.forEach(
        (x, y, i) -> {
          targets[i] = random.nextFloat();
          data.addValue(x + 0.5, y + 0.5, 2, targets[i]);
        });
    NormalEquations penalty = new NormalEquations(SUPPORT);
    penalty.addRoughness(0, 0, 1);
    penalty.addSlope(12, 9, 1, 0, 0.1, 1);
    Solution solution = new PenalisedSolver(SUPPORT).solve(data, penalty, 50);
    ToDoubleFunction<double[]> sum =
        unknowns -> {
          float[] values = SUPPORT.spline(unknowns, 0).render(BOX, 1);
          return 50 * penalty.value(unknowns)
              + IntStream.range(0, values.length)
                  .mapToDouble(i -> 2 * Math.pow(values[i] - targets[i], 2))
                  .sum();
        };
    assertThat(solution.misfit() + solution.spline.penalty())
        .isCloseTo(sum.applyAsDouble(solution.unknowns), within(1e-4));
    for (int k = 0; k < UNKNOWNS.length; k++) {
      double[] above = solution.unknowns.clone();
      double[] below = solution.unknowns.clone();
      above[k] += 0.5;
      below[k] -= 0.5;
      assertThat(sum.applyAsDouble(above) - sum.applyAsDouble(below)).isCloseTo(0, within(1e-4));
    }
  }

  /** By central differences. Bit k of {@code directions} says whether the kth is along x. */
  private static double derivative(double x, double y, int order, int directions) {
    if (order == 0) {
      return SPLINE.value(x, y);
    }
    double dx = 0.02 * (directions & 1);
    double dy = 0.02 - dx;
    return (derivative(x + dx, y + dy, order - 1, directions >> 1)
            - derivative(x - dx, y - dy, order - 1, directions >> 1))
        / 0.04;
  }
}
