package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * The least-squares fit of a few neighbouring spots, on a ground that is a plane with steps along
 * the objects' borders. It takes Gauss-Newton steps, and halves one that does not lower the cost.
 * Immutable.
 */
final class GroupFit {
  private static final int MAX_ROUNDS = 12;
  private static final int MAX_HALVINGS = 3;

  /** The fit ends when a step lowers chi-squared by less than this. */
  private static final double SETTLED = 0.2;

  /**
   * A step moves a spot by about its width at most. This is the weight of that damping, in one over
   * widths.
   */
  private static final double DAMPING = 2;

  /** The terms of the plane. */
  private static final int PLANE = 3;

  final List<GaussianSpot> spots;

  /** Chi-squared, with the prior on the widths. */
  final double cost;

  private final SpotWindow window;
  private final SpotWidths widths;
  private final Raster target;
  private final int[] pixels;

  /** The equations for the next step. The ground's terms come first. */
  private final LeastSquares equations;

  private final int ground;

  private GroupFit(
      List<GaussianSpot> spots, SpotWindow window, SpotWidths widths, Raster target, int[] pixels) {
    this.spots = spots;
    this.window = window;
    this.widths = widths;
    this.target = target;
    this.pixels = pixels;
    ground = PLANE + window.steps.size();
    equations = new LeastSquares(ground + GaussianSpot.PARAMETERS * spots.size());
    cost = addPixels() + addPriors();
  }

  /**
   * Fits some spots.
   *
   * @param target the image less all other spots, on a part of the window
   * @param pixels the indices in the target that count
   */
  static GroupFit of(
      List<GaussianSpot> start, SpotWindow window, SpotWidths widths, Raster target, int[] pixels) {
    GroupFit best = new GroupFit(start, window, widths, target, pixels);
    for (int round = 0; round < MAX_ROUNDS && !start.isEmpty(); round++) {
      double[] step = best.equations.solve();
      if (best.cost - best.equations.misfit(step) < SETTLED) {
        break;
      }
      GroupFit next = best.moved(step, 1);
      for (int halving = 1; halving <= MAX_HALVINGS && !(next.cost < best.cost); halving++) {
        next = best.moved(step, 1.0 / (1 << halving));
      }
      if (!(next.cost < best.cost)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** The standard errors of one spot's light, x and y. */
  double[] errors(int spot) {
    DMatrixRMaj covariance = equations.covariance();
    int first = ground + GaussianSpot.PARAMETERS * spot;
    return IntStream.range(first, first + 3)
        .mapToDouble(k -> Math.sqrt(covariance.get(k, k)))
        .toArray();
  }

  private GroupFit moved(double[] step, double share) {
    List<GaussianSpot> next = new ArrayList<>();
    int at = ground;
    for (GaussianSpot spot : spots) {
      // No light becomes negative, since a pair of opposite signs could fit anything.
      next.add(
          new GaussianSpot(
              Math.max(spot.light / 8, spot.light + share * step[at]),
              spot.x + share * step[at + 1],
              spot.y + share * step[at + 2],
              widths.limited(spot.width * Math.exp(share * step[at + 3]))));
      at += GaussianSpot.PARAMETERS;
    }
    return new GroupFit(next, window, widths, target, pixels);
  }

  /** Adds the pixels' equations, and returns chi-squared with the best ground. */
  private double addPixels() {
    Box box = target.box;
    double[][] across =
        spots.stream()
            .map(spot -> spot.profile(box.x0, box.width, spot.x))
            .toArray(double[][]::new);
    double[][] down =
        spots.stream()
            .map(spot -> spot.profile(box.y0, box.height, spot.y))
            .toArray(double[][]::new);
    LeastSquares groundAlone = new LeastSquares(ground);
    double[] row = new double[equations.size()];
    for (int pixel : pixels) {
      int x = box.x(pixel);
      int y = box.y(pixel);
      int inWindow = window.box.index(x, y);
      row[0] = 1;
      row[1] = (x - box.x0) / (double) box.width;
      row[2] = (y - box.y0) / (double) box.height;
      for (int k = PLANE; k < ground; k++) {
        row[k] = window.steps.get(k - PLANE)[inWindow];
      }
      double residual = target.values[pixel];
      for (int k = 0; k < across.length; k++) {
        double density = across[k][x - box.x0] * down[k][y - box.y0];
        residual -= spots.get(k).light * density;
        spots.get(k).derivatives(x, y, density, row, ground + GaussianSpot.PARAMETERS * k);
      }
      equations.add(row, residual, window.weights[inWindow]);
      groundAlone.add(row, residual, window.weights[inWindow]);
    }
    // No step is higher than the range of the image, which is one.
    for (int k = PLANE; k < ground; k++) {
      equations.addPrior(k, 0, 1);
      groundAlone.addPrior(k, 0, 1);
    }
    return groundAlone.misfit(groundAlone.solve());
  }

  /** Adds the damping and the prior on the widths, and returns the cost of the latter. */
  private double addPriors() {
    double sum = 0;
    int at = ground;
    for (GaussianSpot spot : spots) {
      double offset = Math.log(widths.typical / spot.width);
      equations.addPrior(at + 1, 0, DAMPING / spot.width);
      equations.addPrior(at + 2, 0, DAMPING / spot.width);
      equations.addPrior(at + 3, offset, 1 / widths.spread);
      sum += Math.pow(offset / widths.spread, 2);
      at += GaussianSpot.PARAMETERS;
    }
    return sum;
  }
}
