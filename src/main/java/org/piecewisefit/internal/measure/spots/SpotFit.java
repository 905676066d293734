package org.piecewisefit.internal.measure.spots;

import static org.piecewisefit.internal.measure.spots.GaussianSpot.HEIGHT;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.PARAMETERS;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.SIZE;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.X;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.Y;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * The least-squares fit of a spot, or of a close pair, on a ground that is a plane with steps along
 * the objects' borders. It takes Gauss-Newton steps, and halves one that does not lower the cost.
 * Immutable.
 */
final class SpotFit {
  private static final int MAX_HALVINGS = 2;

  /** The fit ends when a step lowers chi-squared by less than this. */
  private static final double SETTLED = 0.3;

  /**
   * A step moves a spot by about its width at most. This is the weight of that damping, in one over
   * widths.
   */
  private static final double DAMPING = 2;

  final List<GaussianSpot> spots;

  /** Chi-squared, with the prior on the shapes. */
  final double cost;

  private final SpotPixels pixels;
  private final SpotShapes shapes;

  /** The equations for the next step. The ground's terms come first. */
  private final LeastSquares equations;

  private SpotFit(List<GaussianSpot> spots, SpotPixels pixels, SpotShapes shapes) {
    this.spots = spots;
    this.pixels = pixels;
    this.shapes = shapes;
    equations = pixels.equations(spots);
    double sum = equations.misfit(equations.solve(pixels.groundTerms));
    for (int k = 0, at = pixels.groundTerms; k < spots.size(); k++, at += PARAMETERS) {
      equations.addPrior(at + X, 0, DAMPING / spots.get(k).width());
      equations.addPrior(at + Y, 0, DAMPING / spots.get(k).width());
      shapes.addTo(equations, spots.get(k), at);
      sum += shapes.cost(spots.get(k));
    }
    cost = sum;
  }

  /** Fits some spots, in at most a number of steps. */
  static SpotFit of(List<GaussianSpot> start, SpotPixels pixels, SpotShapes shapes, int steps) {
    SpotFit best = new SpotFit(start, pixels, shapes);
    for (int round = 0; round < steps; round++) {
      double[] step = best.equations.solve();
      SpotFit next = best.moved(step, 1);
      for (int halving = 1;
          halving <= MAX_HALVINGS && !(next.cost < best.cost + SETTLED);
          halving++) {
        next = best.moved(step, 1.0 / (1 << halving));
      }
      if (!(next.cost < best.cost - SETTLED)) {
        return next.cost < best.cost ? next : best;
      }
      best = next;
    }
    return best;
  }

  /** Its first spot. */
  GaussianSpot spot() {
    return spots.get(0);
  }

  /** The square root of the drop in the cost that the spots give. */
  double significance() {
    return Math.sqrt(Math.max(0, pixels.costWithout - cost));
  }

  /** The standard errors of the first spot's light, x and y. */
  double[] errors() {
    DMatrixRMaj covariance = equations.covariance();
    int at = pixels.groundTerms;
    double height = spot().get(HEIGHT);
    double relative =
        covariance.get(at, at) / (height * height)
            + 4 * covariance.get(at, at + SIZE) / height
            + 4 * covariance.get(at + SIZE, at + SIZE);
    return new double[] {
      spot().light() * Math.sqrt(relative),
      Math.sqrt(covariance.get(at + X, at + X)),
      Math.sqrt(covariance.get(at + Y, at + Y))
    };
  }

  private SpotFit moved(double[] step, double share) {
    List<GaussianSpot> next = new ArrayList<>();
    for (GaussianSpot spot : spots) {
      next.add(shapes.moved(spot, step, pixels.groundTerms + PARAMETERS * next.size(), share));
    }
    return new SpotFit(next, pixels, shapes);
  }
}
