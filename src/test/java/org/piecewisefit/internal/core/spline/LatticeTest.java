package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;

class LatticeTest {
  private static final Cuboid BOX = Cuboid.of(12, 10, 5);
  private static final double[] SIDES = {1, 1, 2};
  private static final Lattice LATTICE = new Lattice(BOX, SIDES, 4);

  @Test
  void thePenaltyLeavesAQuadricFree() {
    LatticeEquations data = new LatticeEquations(LATTICE);
    BOX.forEach((x, y, z, i) -> data.addValue(centre(x, y, z), 1, quadric(centre(x, y, z))));
    LatticeEquations penalty = new LatticeEquations(LATTICE);
    penalty.addRoughness(0, 0, 1);
    LatticeSolution solution = new LatticeSolution(data, penalty, 1e4);
    Volume rendered = LATTICE.render(solution.spline, BOX, SIDES);
    BOX.forEach(
        (x, y, z, i) ->
            assertThat((double) rendered.values[i])
                .isCloseTo(quadric(centre(x, y, z)), within(1e-2)));
    assertThat(solution.degreesOfFreedom()).isBetween(9.9, 11.0);
  }

  @Test
  void derivativesAgreeWithFiniteDifferences() {
    Random random = new Random(1);
    Volume spline = new Volume(LATTICE.coefficients).map(zero -> random.nextGaussian());
    double[] point = {5.3, 2.2, 7.9};
    double[] row = new double[64];
    for (int axis = 0; axis < 3; axis++) {
      int first = LATTICE.row(point, axis, row);
      double slope =
          IntStream.range(0, 64)
              .mapToDouble(k -> row[k] * spline.values[first + LATTICE.offset(k)])
              .sum();
      double[] moved = point.clone();
      moved[axis] += 1e-6;
      assertThat(slope)
          .isCloseTo(
              (LATTICE.value(spline, moved) - LATTICE.value(spline, point)) / 1e-6, within(1e-5));
    }
  }

  private static double[] centre(int x, int y, int z) {
    return new double[] {x + 0.5, y + 0.5, 2 * z + 1};
  }

  private static double quadric(double[] at) {
    return at[0] * at[1] / 10 - at[2] * at[2] / 5 + at[0];
  }
}
