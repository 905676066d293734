package org.piecewisefit.internal.detect.network;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * A U-Net (Ronneberger et al. 2015) of four levels, at a half to a sixteenth of the resolution.
 * Levels are changed by rearranging 2 x 2 pixels into channels and back, and the 3 x 3 convolutions
 * are residual. It gives the logits of the maps that {@link Targets} lists.
 */
public final class UNet {
  /** The sides of an input are multiples of this, in pixels. */
  private static final int STRIDE = 16;

  /** For each level, its channels and its 3 x 3 convolutions on the way down. */
  private static final int[] WIDTHS = {24, 48, 64, 96};

  private static final int[] DEPTHS = {1, 1, 2, 2};

  /** The convolutions in the order in which {@link Pass} applies them. */
  final List<Convolution> layers;

  private UNet(List<Convolution> layers) {
    this.layers = layers;
  }

  /** An untrained network for some input planes. */
  public static UNet random(int inputs, Random random) {
    UNet network = zeros(inputs, Targets.COUNT);
    for (Convolution layer : network.layers) {
      boolean isResidual = layer.side == 3 && layer != network.layers.get(0);
      double deviation = (isResidual ? 0.5 : 1) / Math.sqrt(layer.weights[0].length);
      for (float[] row : layer.weights) {
        for (int k = 0; k < row.length - 1; k++) {
          row[k] = (float) (deviation * random.nextGaussian());
        }
      }
    }
    return network;
  }

  /** Reads what {@link #write} wrote for a network with some input and output planes. */
  static UNet read(DataInput in, int inputs, int outputs) throws IOException {
    UNet network = zeros(inputs, outputs);
    for (Convolution layer : network.layers) {
      float unit = in.readFloat();
      for (float[] row : layer.weights) {
        for (int k = 0; k < row.length; k++) {
          row[k] = unit * in.readShort();
        }
      }
    }
    return network;
  }

  /** Writes each layer as a unit, which is a power of two, and its weights as 16-bit multiples. */
  void write(DataOutput out) throws IOException {
    for (Convolution layer : layers) {
      float max = Float.MIN_NORMAL;
      for (float[] row : layer.weights) {
        for (float weight : row) {
          max = Math.max(max, Math.abs(weight));
        }
      }
      float unit = Math.scalb(1f, Math.getExponent(max) - 13);
      out.writeFloat(unit);
      for (float[] row : layer.weights) {
        for (float weight : row) {
          out.writeShort((int) (weight / unit));
        }
      }
    }
  }

  /** The least side of an input that is no less than a length. */
  static int roundUp(int length) {
    return (length + STRIDE - 1) / STRIDE * STRIDE;
  }

  /** The number of input planes. */
  int inputs() {
    return layers.get(0).inputs() / 4;
  }

  /**
   * A copy that reads at least as many planes. Further ones begin at an index, and have no weight.
   */
  UNet withInputs(int inputs, int first) {
    List<Convolution> copies = new ArrayList<>();
    layers.forEach(layer -> copies.add(new Convolution(layer.side, Matrices.copy(layer.weights))));
    copies.set(0, layers.get(0).withInputs(4 * inputs, 4 * first));
    return new UNet(copies);
  }

  Tensor apply(Tensor input, Workers workers) {
    return new Pass(false, workers).forward(input);
  }

  /**
   * The derivative of a loss by each layer's weights.
   *
   * @param loss gives the loss's derivative by the output, from the output
   */
  List<float[][]> gradient(Tensor input, UnaryOperator<Tensor> loss, Workers workers) {
    Pass pass = new Pass(true, workers);
    Tensor output = pass.forward(input);
    output.gradient = loss.apply(output);
    while (!pass.backward.isEmpty()) {
      pass.backward.pop().run();
    }
    Collections.reverse(pass.gradients);
    return pass.gradients;
  }

  private static UNet zeros(int inputs, int outputs) {
    List<Convolution> layers = new ArrayList<>();
    for (int level = 0; level < WIDTHS.length; level++) {
      layers.add(
          level == 0
              ? layer(3, 4 * inputs, WIDTHS[0])
              : layer(1, 4 * WIDTHS[level - 1], WIDTHS[level]));
      for (int k = 0; k < DEPTHS[level]; k++) {
        layers.add(layer(3, WIDTHS[level], WIDTHS[level]));
      }
    }
    for (int level = WIDTHS.length - 2; level >= 0; level--) {
      layers.add(layer(1, WIDTHS[level + 1], 4 * WIDTHS[level]));
      layers.add(layer(3, WIDTHS[level], WIDTHS[level]));
    }
    layers.add(layer(1, WIDTHS[0], 4 * outputs));
    return new UNet(layers);
  }

  private static Convolution layer(int side, int inputs, int outputs) {
    return new Convolution(side, new float[outputs][side * side * inputs + 1]);
  }

  /**
   * One evaluation. In training, each operation records the step that backpropagates through it.
   */
  private final class Pass {
    final Deque<Runnable> backward = new ArrayDeque<>();
    final List<float[][]> gradients = new ArrayList<>();
    private final boolean isTraining;
    private final Workers workers;
    private int nextLayer;

    Pass(boolean isTraining, Workers workers) {
      this.isTraining = isTraining;
      this.workers = workers;
    }

    Tensor forward(Tensor input) {
      Deque<Tensor> skips = new ArrayDeque<>();
      for (int depth : DEPTHS) {
        Tensor features = convolve(skips.isEmpty() ? input.spaceToDepth() : down(skips.peek()));
        features = rectify(features);
        for (int k = 0; k < depth; k++) {
          features = rectify(add(convolve(features), features));
        }
        skips.push(features);
      }
      Tensor features = skips.pop();
      while (!skips.isEmpty()) {
        features = rectify(add(up(convolve(features)), skips.pop()));
        features = rectify(add(convolve(features), features));
      }
      return up(convolve(features));
    }

    private Tensor convolve(Tensor input) {
      boolean isFirst = nextLayer == 0;
      Convolution layer = layers.get(nextLayer++);
      Tensor output = layer.apply(input, workers);
      record(
          () -> {
            gradients.add(layer.weightGradient(input, output.gradient));
            if (!isFirst) {
              input.addGradient(layer.inputGradient(output.gradient, workers));
            }
          });
      return output;
    }

    private Tensor down(Tensor input) {
      Tensor output = input.spaceToDepth();
      record(() -> input.addGradient(output.gradient.depthToSpace()));
      return output;
    }

    private Tensor up(Tensor input) {
      Tensor output = input.depthToSpace();
      record(() -> input.addGradient(output.gradient.spaceToDepth()));
      return output;
    }

    /** Adds a term in place, to a tensor that nothing has read yet. */
    private Tensor add(Tensor sum, Tensor term) {
      Matrices.add(sum.channels, 1, term.channels);
      record(
          () ->
              term.addGradient(
                  new Tensor(sum.width, sum.height, Matrices.copy(sum.gradient.channels))));
      return sum;
    }

    /** Sets the negative values to zero in place, in a tensor that nothing has read yet. */
    private Tensor rectify(Tensor tensor) {
      for (float[] values : tensor.channels) {
        for (int i = 0; i < values.length; i++) {
          values[i] = 0.5f * (values[i] + Math.abs(values[i]));
        }
      }
      record(
          () -> {
            for (int c = 0; c < tensor.channels.length; c++) {
              float[] values = tensor.channels[c];
              float[] gradient = tensor.gradient.channels[c];
              for (int i = 0; i < values.length; i++) {
                // The quotient is one or zero. Unlike a branch, it is vectorised.
                gradient[i] *= values[i] / (values[i] + Float.MIN_NORMAL);
              }
            }
          });
      return tensor;
    }

    private void record(Runnable step) {
      if (isTraining) {
        backward.push(step);
      }
    }
  }
}
