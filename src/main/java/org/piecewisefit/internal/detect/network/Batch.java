package org.piecewisefit.internal.detect.network;

/** Square crops with their targets, and the loss of the network's output on them. */
final class Batch {
  /** The weight of each target's cross-entropy. Those that separate objects count more. */
  private static final float[] TARGET_WEIGHTS = {1, 2, 2, 0.5f};

  final Tensor input;

  /** The targets, and last the weight of each pixel for {@link Targets#SIZE_MATCH}. */
  final float[][] targets;

  /** The weight of each pixel for the other targets. */
  final float[] outlineWeights;

  /** The loss for each pixel, as of the last call of {@link #gradient}. */
  double loss;

  /** A batch of zeros. */
  Batch(int crops, int side, int planes) {
    int length = crops * side * side;
    input = new Tensor(side, side, new float[planes][length]);
    targets = new float[Targets.COUNT + 1][length];
    outlineWeights = new float[length];
  }

  /** The derivative of the weighted mean cross-entropy by the logits. */
  Tensor gradient(Tensor logits) {
    Tensor gradient = logits.zeros(Targets.COUNT);
    loss = 0;
    for (int c = 0; c < Targets.COUNT; c++) {
      float[] weights = c == Targets.SIZE_MATCH ? targets[Targets.COUNT] : outlineWeights;
      float factor = TARGET_WEIGHTS[c] / weights.length;
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] > 0) {
          float logit = logits.channels[c][i];
          float probability = Logistic.of(logit);
          gradient.channels[c][i] = factor * weights[i] * (probability - targets[c][i]);
          loss += factor * weights[i] * (Logistic.integral(logit) - logit * targets[c][i]);
        }
      }
    }
    return gradient;
  }
}
