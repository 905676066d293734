package org.piecewisefit.internal.measure.detail;

import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.internal.core.image.Vectors;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Finds the fine picture whose image in a camera matches some values, under a Huber penalty on its
 * gradient. It takes conjugate gradient steps, and reweights the penalty between a few runs of
 * them. Images are arrays of rows.
 */
final class Deconvolution {
  private static final int RUNS = 3;
  private static final int STEPS = 8;

  private final AxisMap down;
  private final AxisMap across;
  private final int factor;
  private final float[][] weights;

  /**
   * For each fine pixel, the weight of the squared differences from its right and lower neighbours.
   */
  private final float[][] links;

  /**
   * Prepares.
   *
   * @param weights for each of the camera's pixels, 1 if it has a value and 0 otherwise
   * @param blur that of the camera, in its pixels
   */
  Deconvolution(float[][] weights, int factor, double blur) {
    this.weights = weights;
    this.factor = factor;
    down = AxisMap.camera(weights.length, factor, blur);
    across = AxisMap.camera(weights[0].length, factor, blur);
    links = new float[factor * weights.length][factor * weights[0].length];
  }

  /**
   * The picture. All arguments have the camera's pixels.
   *
   * @param stiffness the weight of the squared gradient
   * @param knee the gradient for each of those pixels above which its cost grows only linearly
   */
  float[][] solve(float[][] values, float[][] stiffness, float[][] knee, Workers workers) {
    float[][] picture =
        AxisMap.cubic(values.length, 1, factor)
            .apply(values, AxisMap.cubic(values[0].length, 1, factor));
    float[][] wanted = down.adjoint(values, across);
    for (int run = 0; run < RUNS; run++) {
      workers.checkCancelled();
      reweight(picture, stiffness, knee);
      float[][] residual = normal(picture);
      Matrices.scale(residual, -1);
      Matrices.add(residual, 1, wanted);
      float[][] direction = Matrices.copy(residual);
      double squares = dot(residual, residual);
      for (int step = 0; step < STEPS && squares > 0; step++) {
        float[][] product = normal(direction);
        float length = (float) (squares / dot(direction, product));
        Matrices.add(picture, length, direction);
        Matrices.add(residual, -length, product);
        double before = squares;
        squares = dot(residual, residual);
        Matrices.scale(direction, (float) (squares / before));
        Matrices.add(direction, 1, residual);
      }
    }
    return picture;
  }

  private void reweight(float[][] picture, float[][] stiffness, float[][] knee) {
    for (int y = 0; y < links.length; y++) {
      float[] row = picture[y];
      float[] below = picture[Math.min(y + 1, links.length - 1)];
      for (int x = 0; x < row.length; x++) {
        float dx = row[Math.min(x + 1, row.length - 1)] - row[x];
        float dy = below[x] - row[x];
        float limit = knee[y / factor][x / factor] / factor;
        links[y][x] =
            stiffness[y / factor][x / factor]
                / (float) Math.sqrt(1 + (dx * dx + dy * dy) / (limit * limit));
      }
    }
  }

  /** The product with the matrix of the normal equations. */
  private float[][] normal(float[][] picture) {
    float[][] seen = down.apply(picture, across);
    for (int y = 0; y < seen.length; y++) {
      for (int x = 0; x < seen[y].length; x++) {
        seen[y][x] *= weights[y][x];
      }
    }
    float[][] product = down.adjoint(seen, across);
    float[] flow = new float[links[0].length];
    float[] shifted = new float[flow.length];
    for (int y = 0; y < links.length; y++) {
      System.arraycopy(picture[y], 1, shifted, 0, flow.length - 1);
      shifted[flow.length - 1] = picture[y][flow.length - 1];
      flow(picture[y], shifted, links[y], flow);
      System.arraycopy(flow, 0, shifted, 1, flow.length - 1);
      shifted[0] = 0;
      Vectors.add(product[y], 1, flow);
      Vectors.add(product[y], -1, shifted);
      if (y + 1 < links.length) {
        flow(picture[y], picture[y + 1], links[y], flow);
        Vectors.add(product[y], 1, flow);
        Vectors.add(product[y + 1], -1, flow);
      }
    }
    return product;
  }

  private static void flow(float[] from, float[] to, float[] links, float[] flow) {
    for (int x = 0; x < flow.length; x++) {
      flow[x] = links[x] * (from[x] - to[x]);
    }
  }

  private static double dot(float[][] one, float[][] other) {
    float[] sums = new float[one[0].length];
    for (int y = 0; y < one.length; y++) {
      float[] a = one[y];
      float[] b = other[y];
      for (int x = 0; x < sums.length; x++) {
        sums[x] += a[x] * b[x];
      }
    }
    return IntStream.range(0, sums.length).mapToDouble(x -> sums[x]).sum();
  }
}
