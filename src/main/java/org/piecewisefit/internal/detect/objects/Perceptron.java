package org.piecewisefit.internal.detect.objects;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A neural network with hidden layers of rectified linear units and one logistic output. Immutable.
 *
 * <p>A layer is a row of weights for each of its inputs, followed by a row of biases. As text, each
 * row is a line, and an empty line ends a layer. Lines that begin with # are comments.
 */
public final class Perceptron {
  private final List<float[][]> layers;

  public Perceptron(List<float[][]> layers) {
    this.layers = layers;
  }

  /** Reads a resource of this package. */
  static Perceptron load(String name) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                Perceptron.class.getResourceAsStream(name), StandardCharsets.UTF_8))) {
      List<float[][]> layers = new ArrayList<>();
      List<float[]> rows = new ArrayList<>();
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.isEmpty()) {
          layers.add(rows.toArray(new float[0][]));
          rows.clear();
        } else if (!line.startsWith("#")) {
          rows.add(parse(line));
        }
      }
      layers.add(rows.toArray(new float[0][]));
      return new Perceptron(layers);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The output, from 0 to 1. */
  public double score(float[] inputs) {
    float[] values = apply(layers.get(0), inputs);
    for (int layer = 1; layer < layers.size(); layer++) {
      values = apply(layers.get(layer), rectify(values));
    }
    return 1 / (1 + Math.exp(-values[0]));
  }

  /** The biases plus the weighted sums of the inputs. */
  public static float[] apply(float[][] layer, float[] inputs) {
    float[] sums = layer[inputs.length].clone();
    int input = 0;
    for (; input + 3 < inputs.length; input += 4) {
      addFour(sums, inputs, layer, input);
    }
    for (; input < inputs.length; input++) {
      addScaled(sums, inputs[input], layer[input]);
    }
    return sums;
  }

  /** Sets negative values to zero, in place. */
  public static float[] rectify(float[] values) {
    for (int k = 0; k < values.length; k++) {
      values[k] = values[k] < 0 ? 0 : values[k];
    }
    return values;
  }

  /** Adds a multiple of some values to some sums. */
  public static void addScaled(float[] sums, float factor, float[] values) {
    if (factor != 0) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] += factor * values[k];
      }
    }
  }

  /** Adds the weighted rows of four inputs in one loop. */
  private static void addFour(float[] sums, float[] inputs, float[][] layer, int first) {
    float[] a = layer[first];
    float[] b = layer[first + 1];
    float[] c = layer[first + 2];
    float[] d = layer[first + 3];
    float ofA = inputs[first];
    float ofB = inputs[first + 1];
    float ofC = inputs[first + 2];
    float ofD = inputs[first + 3];
    for (int k = 0; k < sums.length; k++) {
      sums[k] = sums[k] + ofA * a[k] + ofB * b[k] + ofC * c[k] + ofD * d[k];
    }
  }

  private static float[] parse(String line) {
    String[] words = line.split(" ", -1);
    float[] numbers = new float[words.length];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = Float.parseFloat(words[k]);
    }
    return numbers;
  }
}
