package org.piecewisefit.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.piecewisefit.internal.detect.objects.Perceptron;

/** Fits a {@link Perceptron} to scores from 0 to 1: cross-entropy, minimised by AdamW. Seeded. */
final class PerceptronFit {
  private static final int BATCH = 128;
  private static final double LEARNING_RATE = 0.005;
  private static final double WEIGHT_DECAY = 0.03;

  final List<Layer> layers = new ArrayList<>();
  private final float[] means;
  private final float[] scales;

  /** One candidate's features and the score that it should get. */
  record Row(float[] features, float target) {}

  /** Starts from random weights, with inputs that are standardised over some rows. */
  PerceptronFit(List<Row> sample, List<Integer> units, Random random) {
    int inputs = sample.get(0).features.length;
    means = new float[inputs];
    scales = new float[inputs];
    for (int i = 0; i < inputs; i++) {
      int input = i;
      double[] values = sample.stream().mapToDouble(row -> row.features[input]).toArray();
      means[i] = (float) StatUtils.mean(values);
      scales[i] = (float) (1 / (Math.sqrt(StatUtils.variance(values)) + 0.02));
    }
    for (int outputs : units) {
      layers.add(new Layer(inputs, outputs, random));
      inputs = outputs;
    }
    layers.add(new Layer(inputs, 1, random));
  }

  /**
   * A network's layers, after some steps on rows that are drawn at random.
   *
   * @param units the size of each hidden layer
   */
  static List<float[][]> fit(Function<Random, Row> rows, List<Integer> units, int steps) {
    Random random = new Random(1);
    PerceptronFit fit =
        new PerceptronFit(
            Stream.generate(() -> rows.apply(random)).limit(20_000).toList(), units, random);
    for (int step = 1; step <= steps; step++) {
      for (int k = 0; k < BATCH; k++) {
        fit.accumulate(rows.apply(random));
      }
      double rate = LEARNING_RATE * Math.min(step / 200.0, 1 - (double) step / steps);
      fit.layers.forEach(layer -> layer.step(rate));
    }
    return fit.weights();
  }

  /** Adds the gradient of one row's cross-entropy, by back-propagation. */
  void accumulate(Row row) {
    int last = layers.size() - 1;
    float[][] inputs = new float[layers.size()][];
    inputs[0] = new float[means.length];
    for (int i = 0; i < means.length; i++) {
      inputs[0][i] = (row.features[i] - means[i]) * scales[i];
    }
    for (int k = 0; k < last; k++) {
      inputs[k + 1] = Perceptron.rectify(Perceptron.apply(layers.get(k).weights, inputs[k]));
    }
    double sum = Perceptron.apply(layers.get(last).weights, inputs[last])[0];
    float[] errors = {(float) (1 / (1 + Math.exp(-sum)) - row.target)};
    for (int k = last; k >= 0; k--) {
      layers.get(k).accumulate(inputs[k], errors);
      errors = k > 0 ? layers.get(k).errorsBefore(inputs[k], errors) : errors;
    }
  }

  /** The layers' weights, with the standardisation folded into the first. */
  List<float[][]> weights() {
    List<float[][]> all =
        layers.stream()
            .map(layer -> Stream.of(layer.weights).map(float[]::clone).toArray(float[][]::new))
            .toList();
    float[][] first = all.get(0);
    for (int i = 0; i < means.length; i++) {
      for (int unit = 0; unit < first[i].length; unit++) {
        first[i][unit] *= scales[i];
        first[means.length][unit] -= first[i][unit] * means[i];
      }
    }
    return all;
  }

  /** One layer's weights, with their gradient and its running moments. */
  static final class Layer {
    final float[][] weights;
    final float[][] gradient;
    private final float[][] momentum;
    private final float[][] variance;

    private Layer(int inputs, int units, Random random) {
      weights = new float[inputs + 1][units];
      gradient = new float[inputs + 1][units];
      momentum = new float[inputs + 1][units];
      variance = new float[inputs + 1][units];
      for (float[] row : weights) {
        for (int unit = 0; unit < units; unit++) {
          row[unit] = (float) (random.nextGaussian() / Math.sqrt(inputs));
        }
      }
    }

    private void accumulate(float[] inputs, float[] errors) {
      for (int i = 0; i < inputs.length; i++) {
        Perceptron.addScaled(gradient[i], inputs[i], errors);
      }
      Perceptron.addScaled(gradient[inputs.length], 1, errors);
    }

    /** The derivatives by the sums of the layer before, whose rectified values are the inputs. */
    private float[] errorsBefore(float[] inputs, float[] errors) {
      float[] before = new float[inputs.length];
      for (int i = 0; i < inputs.length; i++) {
        before[i] = inputs[i] > 0 ? dot(weights[i], errors) : 0;
      }
      return before;
    }

    private static float dot(float[] one, float[] other) {
      float sum = 0;
      for (int k = 0; k < one.length; k++) {
        sum += one[k] * other[k];
      }
      return sum;
    }

    private void step(double rate) {
      for (int i = 0; i < weights.length; i++) {
        for (int unit = 0; unit < weights[i].length; unit++) {
          float own = gradient[i][unit];
          gradient[i][unit] = 0;
          momentum[i][unit] += 0.1f * (own - momentum[i][unit]) + 1e-15f;
          variance[i][unit] += 0.005f * (own * own - variance[i][unit]) + 1e-15f;
          double move = momentum[i][unit] / (Math.sqrt(variance[i][unit]) + 1e-6);
          weights[i][unit] -= (float) (rate * (move + WEIGHT_DECAY * weights[i][unit]));
        }
      }
    }
  }
}
