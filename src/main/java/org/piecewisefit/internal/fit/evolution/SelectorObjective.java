package org.piecewisefit.internal.fit.evolution;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.Knots;
import org.piecewisefit.internal.core.spline.NormalEquations;
import org.piecewisefit.internal.core.spline.PenalisedSolver;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.spline.Support;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Subsets;

/**
 * The paper's objectives (3.2), (3.3) and (3.8), as functions of the selectors' coefficients.
 *
 * <p>A sample belongs to the region with the largest selector, of which the first is zero. The
 * pieces then follow by linear least squares. Not thread-safe.
 */
final class SelectorObjective {
  /**
   * The smoothing length, in knot spacings. It is too short to affect the fit, and keeps every
   * system regular.
   */
  private static final double SMOOTHING = 0.05;

  /**
   * The size of the random part of a first candidate, relative to the rise of its plane over half
   * the image.
   */
  private static final double BENDS = 0.4;

  final Knots selectorKnots;
  final Knots pieceKnots;
  private final Raster data;
  private final int regions;
  private final int envelope;
  private final boolean restricted;
  private final Support support;
  private final PenalisedSolver solver;
  private final NormalEquations roughness;

  /**
   * Prepares the objective.
   *
   * @param envelope 1 for the highest of the pieces, -1 for the lowest, 0 for jumps between them
   */
  SelectorObjective(Raster data, int regions, int envelope, Settings settings) {
    this.data = data;
    this.regions = regions;
    this.envelope = envelope;
    restricted = settings.subsets() != Subsets.ALL;
    Box box = data.box;
    // One cell is a bicubic, as in most of the paper's examples; its finer curve has two.
    double side = Math.max(box.width, box.height);
    selectorKnots = new Knots(box, settings.curveKnots().orElse(regions == 2 ? side / 2 : side));
    pieceKnots = new Knots(box, settings.surfaceKnots().orElse(side));
    support = new Support.Builder(pieceKnots).cover(box.x0, box.y0, box.x1(), box.y1()).build();
    solver = new PenalisedSolver(support);
    roughness = new NormalEquations(support);
    roughness.addRoughness(
        IntStream.rangeClosed(1, 3)
            .mapToDouble(order -> Math.pow(SMOOTHING, 6) * Math.pow(pieceKnots.spacing, 2 * order))
            .toArray());
  }

  /** Selectors that divide the image into sectors, at random and a little bent. */
  double[] randomCandidate(Random random) {
    Box box = data.box;
    double turn = 2 * Math.PI * random.nextDouble();
    double cx = box.x0 + box.width * (0.25 + random.nextDouble() / 2);
    double cy = box.y0 + box.height * (0.25 + random.nextDouble() / 2);
    double radius = Math.max(box.width, box.height) / 2.0;
    double[] candidate = new double[(regions - 1) * selectorKnots.coefficients()];
    for (int k = 1; k < regions; k++) {
      double angle = turn + 2 * Math.PI * k / regions;
      double dx = (Math.cos(angle) - Math.cos(turn)) / radius;
      double dy = (Math.sin(angle) - Math.sin(turn)) / radius;
      double[] own =
          selectorKnots.sample(
              (x, y) -> dx * (x - cx) + dy * (y - cy) + BENDS * random.nextGaussian());
      System.arraycopy(own, 0, candidate, (k - 1) * own.length, own.length);
    }
    return candidate;
  }

  ScalarField[] selectors(double[] candidate) {
    int size = selectorKnots.coefficients();
    ScalarField[] selectors = new ScalarField[regions];
    selectors[0] = selectorKnots.spline(new double[size]);
    for (int k = 1; k < regions; k++) {
      selectors[k] = selectorKnots.spline(Arrays.copyOfRange(candidate, (k - 1) * size, k * size));
    }
    return selectors;
  }

  /** At each pixel of a box, the index of the field whose value times the sign is largest. */
  static Labels largest(ScalarField[] fields, int sign, Box box) {
    Labels labels = new Labels(box);
    float[] most = fields[0].render(box, 1);
    for (int k = 1; k < fields.length; k++) {
      float[] values = fields[k].render(box, 1);
      for (int i = 0; i < most.length; i++) {
        if (sign * values[i] > sign * most[i]) {
          most[i] = values[i];
          labels.values[i] = k;
        }
      }
    }
    return labels;
  }

  ScalarField[] pieces(Labels labels) {
    Labels sets = restricted ? interior(labels) : labels;
    ScalarField[] pieces = new ScalarField[regions];
    float[] weights = new float[data.values.length];
    for (int k = 0; k < regions; k++) {
      for (int i = 0; i < weights.length; i++) {
        // The tiny weight defines a piece even for a region with no samples.
        weights[i] =
            Float.isNaN(data.values[i]) ? 0 : sets.values[i] == k ? 1 : i % 16 == 0 ? 1e-9f : 0;
      }
      NormalEquations squares = new NormalEquations(support);
      squares.addPixels(data.box, weights, data.values);
      pieces[k] = solver.solve(squares, roughness, 1).spline;
    }
    return pieces;
  }

  double cost(double[] candidate) {
    Labels labels = largest(selectors(candidate), 1, data.box);
    ScalarField[] pieces = pieces(labels);
    Labels visibleSurface = envelope == 0 ? labels : largest(pieces, envelope, data.box);
    double sum = 0;
    for (int k = 0; k < regions; k++) {
      float[] values = pieces[k].render(data.box, 1);
      for (int i = 0; i < values.length; i++) {
        double residual = data.values[i] - values[i];
        sum += visibleSurface.values[i] == k && !Double.isNaN(residual) ? residual * residual : 0;
      }
    }
    return sum;
  }

  /** The samples whose four neighbours share their label: those over a mesh width from a curve. */
  private static Labels interior(Labels labels) {
    Labels interior = labels.copy();
    int width = labels.box.width;
    labels.box.forEach(
        (x, y, i) -> {
          for (int before : new int[] {x > labels.box.x0 ? i - 1 : i, i >= width ? i - width : i}) {
            if (labels.values[before] != labels.values[i]) {
              interior.values[before] = Labels.NONE;
              interior.values[i] = Labels.NONE;
            }
          }
        });
    return interior;
  }
}
