package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.testing.Models;

class UNetTest {
  private static final int SIDE = 32;

  private final Random random = new Random(1);
  private final Workers workers = Models.oneThread();

  @Test
  void theGradientOfEachLayerAgreesWithFiniteDifferences() {
    UNet network = UNet.random(3, random);
    Batch batch = new Batch(2, SIDE, 3);
    Stream.of(batch.input.channels).forEach(values -> fill(values, random::nextGaussian));
    Stream.of(batch.targets).forEach(values -> fill(values, random::nextDouble));
    Stream.of(batch.weights).forEach(values -> fill(values, random::nextDouble));
    List<float[][]> gradients = network.gradient(batch.input, batch::gradient, workers);
    for (int layer = 0; layer < gradients.size(); layer++) {
      // The direction mixes the gradient with noise, so that a missing or a false part shows too.
      float[][] direction = Matrices.copy(gradients.get(layer));
      double size = Math.sqrt(dot(direction, direction) / (direction.length * direction[0].length));
      for (float[] row : direction) {
        for (int k = 0; k < row.length; k++) {
          row[k] += (float) (size * random.nextGaussian());
        }
      }
      float step = (float) (0.004 / Math.sqrt(dot(direction, direction)));
      float[][] weights = network.layers.get(layer).weights;
      Matrices.add(weights, step, direction);
      double above = loss(network, batch);
      Matrices.add(weights, -2 * step, direction);
      double below = loss(network, batch);
      Matrices.add(weights, step, direction);
      assertThat((above - below) / (2 * step))
          .as("layer " + layer)
          .isCloseTo(dot(gradients.get(layer), direction), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aConvolutionIsTheSumOverItsKernel(int side) {
    Tensor input = new Tensor(7, 5, new float[4][2 * 35]);
    Convolution layer = new Convolution(side, new float[8][4 * side * side + 1]);
    Stream.concat(Stream.of(input.channels), Stream.of(layer.weights))
        .forEach(values -> fill(values, random::nextGaussian));
    Tensor output = layer.apply(input, workers);
    for (int i = 0; i < 8 * input.length(); i++) {
      int pixel = i % input.length();
      float[] weights = layer.weights[i / input.length()];
      double sum = weights[weights.length - 1];
      for (int k = 0; k < weights.length - 1; k++) {
        int x = pixel % 7 + k / 4 % side - side / 2;
        int y = pixel % 35 / 7 + k / 4 / side - side / 2;
        sum +=
            x < 0 || x >= 7 || y < 0 || y >= 5
                ? 0
                : weights[k] * input.channels[k % 4][pixel / 35 * 35 + 7 * y + x];
      }
      assertThat((double) output.channels[i / input.length()][pixel]).isCloseTo(sum, within(1e-4));
    }
  }

  @Test
  void furtherInputsChangeNothingUntilTheyAreTrained() {
    UNet network = UNet.random(3, random);
    Tensor input = new Tensor(SIDE, SIDE, new float[6][SIDE * SIDE]);
    Stream.of(input.channels).forEach(values -> fill(values, random::nextGaussian));
    float[] before =
        network.apply(new Tensor(SIDE, SIDE, Arrays.copyOf(input.channels, 3)), workers)
            .channels[0];
    assertThat(network.withInputs(6, 3).apply(input, workers).channels[0])
        .containsExactly(before, within(1e-5f));
  }

  @Test
  void theOptimisersStepHasSingularValuesNearOne() {
    float[][] matrix = new float[8][21];
    Stream.of(matrix).forEach(row -> fill(row, () -> 50 * random.nextGaussian()));
    float[][] step = Muon.orthogonalise(matrix);
    double[][] values =
        Stream.of(step)
            .map(row -> IntStream.range(0, row.length).mapToDouble(k -> row[k]).toArray())
            .toArray(double[][]::new);
    assertThat(
            Arrays.stream(
                new SingularValueDecomposition(new Array2DRowRealMatrix(values))
                    .getSingularValues()))
        .allMatch(value -> value > 0.6 && value < 1.25);
    assertThat(dot(step, matrix)).isPositive();
  }

  private double loss(UNet network, Batch batch) {
    batch.gradient(network.apply(batch.input, workers));
    return batch.loss;
  }

  private static void fill(float[] values, DoubleSupplier source) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) source.getAsDouble();
    }
  }

  private static double dot(float[][] one, float[][] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(
            row ->
                IntStream.range(0, one[row].length)
                    .mapToDouble(k -> one[row][k] * other[row][k])
                    .sum())
        .sum();
  }
}
