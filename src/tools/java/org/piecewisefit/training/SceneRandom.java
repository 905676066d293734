package org.piecewisefit.training;

import java.io.Serial;
import java.util.Random;
import java.util.SplittableRandom;

/** A seeded generator with the distributions that the scenes use. */
final class SceneRandom extends Random {
  @Serial private static final long serialVersionUID = 1;

  /** A generator whose first numbers differ well between consecutive seeds. */
  SceneRandom(long seed) {
    super(new SplittableRandom(seed).nextLong());
  }

  boolean chance(double probability) {
    return nextDouble() < probability;
  }

  double logUniform(double min, double max) {
    return min * Math.pow(max / min, nextDouble());
  }

  /** A log-normal factor whose median is one. */
  double factor(double deviation) {
    return Math.exp(deviation * nextGaussian());
  }
}
