package org.piecewisefit.internal.detect.network;

import org.piecewisefit.internal.core.image.Matrices;

/**
 * The Muon optimiser (Jordan et al. 2024) for one matrix of weights. It steps along the momentum
 * with its singular values brought near one, so the step does not depend on the gradient's size.
 */
final class Muon {
  /** The share of the momentum that one step keeps. */
  private static final float MOMENTUM = 0.9f;

  /** The coefficients of s, s^3 and s^5 in the Newton-Schulz iteration, and its steps. */
  private static final float[] POLYNOMIAL = {3.4445f, -4.7750f, 2.0315f};

  private static final int ITERATIONS = 5;

  private final float[][] weights;
  private final float[][] momentum;

  /** Prepares to change the given weights in place. */
  Muon(float[][] weights) {
    this.weights = weights;
    momentum = Matrices.zerosLike(weights);
  }

  /** Takes one step with Nesterov's momentum, and shrinks the weights by rate times decay. */
  void step(float[][] gradient, double rate, double decay) {
    Matrices.scale(momentum, MOMENTUM);
    Matrices.add(momentum, 1, gradient);
    float[][] direction = Matrices.copy(gradient);
    Matrices.add(direction, MOMENTUM, momentum);
    Matrices.scale(weights, (float) (1 - rate * decay));
    Matrices.add(weights, (float) -rate, orthogonalise(direction));
  }

  /** A matrix with the same singular vectors, and all but the smallest singular values near one. */
  static float[][] orthogonalise(float[][] matrix) {
    float[][] transposed = Matrices.transpose(matrix);
    if (matrix.length > transposed.length) {
      return Matrices.transpose(orthogonalise(transposed));
    }
    // The iteration runs on the small Gram matrix, and its product is applied once.
    float[][] gram = Matrices.product(matrix, transposed);
    double trace = 1e-30;
    for (int k = 0; k < gram.length; k++) {
      trace += gram[k][k];
    }
    Matrices.scale(gram, (float) (1 / trace));
    float[][] factor = polynomial(gram);
    float[][] product = factor;
    for (int k = 1; k < ITERATIONS; k++) {
      gram = Matrices.product(Matrices.product(factor, gram), factor);
      factor = polynomial(gram);
      product = Matrices.product(factor, product);
    }
    Matrices.scale(product, (float) (1 / Math.sqrt(trace)));
    return Matrices.product(product, matrix);
  }

  private static float[][] polynomial(float[][] gram) {
    float[][] sum = Matrices.product(gram, gram);
    Matrices.scale(sum, POLYNOMIAL[2]);
    Matrices.add(sum, POLYNOMIAL[1], gram);
    for (int k = 0; k < sum.length; k++) {
      sum[k][k] += POLYNOMIAL[0];
    }
    return sum;
  }
}
