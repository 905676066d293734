package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Overlaps;

/** Square crops with their targets, and the loss of the network's output on them. */
final class Batch {
  /** The weight of each target's cross-entropy. Those that separate objects count more. */
  private static final float[] TARGET_WEIGHTS = {1, 2, 2, 0.7f, 0.5f};

  /** In the loss of the score, each object counts as about so many pixels. */
  private static final float OBJECT_PIXELS = 200;

  /** The pixels that are added to an object's area there, so that specks count for less. */
  private static final float SPECK_PIXELS = 40;

  final Tensor input;

  /** For each of the {@link Targets}, its value at each pixel, and that pixel's weight. */
  final float[][] targets;

  final float[][] weights;

  /** The true objects of each crop; {@link Labels#NONE} where they are unknown. */
  final Labels[] labels;

  /** The loss for each pixel, as of the last call of {@link #gradient}. */
  double loss;

  /** A batch in which nothing is known. */
  Batch(int crops, int side, int planes) {
    int length = crops * side * side;
    input = new Tensor(side, side, new float[planes][length]);
    targets = new float[Targets.COUNT][length];
    weights = new float[Targets.COUNT][length];
    labels = new Labels[crops];
    Arrays.setAll(labels, k -> new Labels(new Box(0, 0, side, side)).map(zero -> Labels.NONE));
  }

  /** Sets the target of the score, by comparing the objects of an output with the true ones. */
  void scoreObjects(Tensor logits) {
    for (int crop = 0; crop < labels.length; crop++) {
      Labels truth = labels[crop];
      int first = crop * truth.values.length;
      Labels found =
          PeakWatershed.objects(new Prediction(logits, crop, truth.box), PeakWatershed.LOW_PEAK);
      Overlaps overlaps = new Overlaps(new LabelRuns(found), new LabelRuns(truth));
      int[] areas = ObjectSizes.areas(found);
      float[] scores = new float[areas.length];
      overlaps.labels().forEach(k -> scores[k] = (float) Targets.score(overlaps.iou(k)));
      for (int i = 0; i < found.values.length; i++) {
        int label = truth.values[i] == Labels.NONE ? 0 : found.values[i];
        targets[Targets.SCORE][first + i] = scores[label];
        weights[Targets.SCORE][first + i] =
            label > 0 ? OBJECT_PIXELS / (areas[label] + SPECK_PIXELS) : 0;
      }
    }
  }

  /** The derivative of the weighted mean cross-entropy by the logits. */
  Tensor gradient(Tensor logits) {
    Tensor gradient = logits.zeros(Targets.COUNT);
    loss = 0;
    for (int c = 0; c < Targets.COUNT; c++) {
      float factor = TARGET_WEIGHTS[c] / logits.length();
      for (int i = 0; i < weights[c].length; i++) {
        float weight = factor * weights[c][i];
        if (weight > 0) {
          float logit = logits.channels[c][i];
          gradient.channels[c][i] = weight * (Logistic.of(logit) - targets[c][i]);
          loss += weight * (Logistic.integral(logit) - logit * targets[c][i]);
        }
      }
    }
    return gradient;
  }
}
