package org.piecewisefit.internal.detect.network;

import java.util.function.DoubleUnaryOperator;

/** The logistic function and its integral, interpolated in tables to about 1e-5. */
final class Logistic {
  /** Beyond this logit the function counts as constant. */
  private static final int LIMIT = 16;

  /** The tables' entries for each unit of the logit. */
  private static final int STEPS = 64;

  private static final float[] VALUES = table(x -> 1 / (1 + StrictMath.exp(-x)));
  private static final float[] INTEGRALS = table(x -> StrictMath.log1p(StrictMath.exp(x)));

  private Logistic() {}

  static float of(float logit) {
    return lookUp(VALUES, logit);
  }

  /** The softplus function, log(1 + exp(logit)). */
  static float integral(float logit) {
    return logit > LIMIT ? logit : lookUp(INTEGRALS, logit);
  }

  private static float lookUp(float[] table, float logit) {
    float place = STEPS * (LIMIT + (logit < -LIMIT ? -LIMIT : logit > LIMIT ? LIMIT : logit));
    int index = (int) place;
    return table[index] + (place - index) * (table[index + 1] - table[index]);
  }

  private static float[] table(DoubleUnaryOperator function) {
    float[] table = new float[2 * LIMIT * STEPS + 2];
    for (int k = 0; k < table.length; k++) {
      table[k] = (float) function.applyAsDouble((double) k / STEPS - LIMIT);
    }
    return table;
  }
}
