package org.piecewisefit.testing;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccess;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Subsets;

/**
 * Theorem 3.2 and Corollary 3.3, measured on noiseless point samples of the unit square.
 *
 * @param h the mesh width
 * @param error the pieces' greatest error at the samples
 * @param misplaced the greatest distance from the curve of a sample on its wrong side
 */
public record Convergence(double h, double error, double misplaced) {
  /** The knot spacing, in mesh widths. */
  public static final int KNOTS = 6;

  private static final DoubleBinaryOperator SIDE = (x, y) -> y - 0.47 - 0.1 * Math.sin(5 * x + 0.3);

  /** Four mesh widths, each half the last. */
  public static Convergence[] halvings(Subsets subsets) {
    return IntStream.of(48, 96, 192, 384)
        .mapToObj(n -> measure(n, subsets))
        .toArray(Convergence[]::new);
  }

  /** The slope of the error against the mesh width, both in logarithms. */
  public static double order(Convergence... runs) {
    SimpleRegression line = new SimpleRegression();
    for (Convergence run : runs) {
      line.addData(Math.log(run.h), Math.log(run.error));
    }
    return line.getSlope();
  }

  private static double truth(double x, double y) {
    return SIDE.applyAsDouble(x, y) > 0
        ? 3 + 0.4 * Math.cos(9 * x - 7 * y)
        : 0.4 * Math.sin(8 * x + 9 * y);
  }

  private static Convergence measure(int n, Subsets subsets) {
    Fit fit =
        Fits.of(
            Drawing.points(n, n, (x, y) -> truth(x / n, y / n)),
            Settings.builder()
                .sampling(Sampling.POINT)
                .polarity(Polarity.BRIGHT)
                .subsets(subsets)
                .surfaceKnots(KNOTS));
    RandomAccessibleInterval<IntType> labels = fit.labels();
    RealRandomAccess<DoubleType> scene = fit.scene().realRandomAccess();
    double error = 0;
    double misplaced = 0;
    for (int k = 0; k < n * n; k++) {
      int row = k / n;
      double x = (k % n + 0.5) / n;
      double y = (row + 0.5) / n;
      if (labels.getAt(k % n, row).get() > 0 == SIDE.applyAsDouble(x, y) > 0) {
        error =
            Math.max(error, Math.abs(scene.setPositionAndGet(x * n, y * n).get() - truth(x, y)));
      } else {
        misplaced = Math.max(misplaced, Shapes.distance(SIDE, x, y));
      }
    }
    return new Convergence(1.0 / n, error, misplaced);
  }
}
