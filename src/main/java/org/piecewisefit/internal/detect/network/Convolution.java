package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.internal.core.image.Vectors;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * A convolution with a kernel of 1 x 1 or 3 x 3 pixels, and its derivatives. Pixels outside an
 * image count as zero. The numbers of input and output channels are multiples of four.
 */
final class Convolution {
  /**
   * The longest strip of pixels that is computed at once. Five strips fit the first-level cache.
   */
  private static final int STRIP = 1200;

  /** The pixels whose patches are held at once for the gradient of the weights. */
  private static final int PATCHES = 48;

  /** The side of the kernel, in pixels. */
  final int side;

  /**
   * A row for each output channel: the kernel's values tap by tap, each for all input channels, and
   * then the bias.
   */
  final float[][] weights;

  Convolution(int side, float[][] weights) {
    this.side = side;
    this.weights = weights;
  }

  int inputs() {
    return (weights[0].length - 1) / (side * side);
  }

  /**
   * A copy that reads more input channels. The further ones begin at an index, and have no weight.
   */
  Convolution withInputs(int count, int first) {
    int taps = side * side;
    int after = inputs() - first;
    float[][] wider = new float[weights.length][taps * count + 1];
    for (int out = 0; out < weights.length; out++) {
      for (int tap = 0; tap < taps; tap++) {
        int from = tap * inputs();
        System.arraycopy(weights[out], from, wider[out], tap * count, first);
        System.arraycopy(weights[out], from + first, wider[out], (tap + 1) * count - after, after);
      }
      wider[out][taps * count] = weights[out][taps * inputs()];
    }
    return new Convolution(side, wider);
  }

  Tensor apply(Tensor input, Workers workers) {
    Tensor output = input.zeros(weights.length);
    long length = input.length();
    int strips = (input.length() - 1) / STRIP + 1;
    workers.forEach(
        Workers.indices(strips),
        k ->
            applyToStrip(
                input, (int) (length * k / strips), (int) (length * (k + 1) / strips), output));
    return output;
  }

  /** The derivative of the loss by the input, from that by the output. */
  Tensor inputGradient(Tensor outputGradient, Workers workers) {
    int taps = side * side;
    int inputs = inputs();
    float[][] mirrored = new float[inputs][taps * weights.length + 1];
    for (int out = 0; out < weights.length; out++) {
      for (int tap = 0; tap < taps; tap++) {
        for (int in = 0; in < inputs; in++) {
          mirrored[in][(taps - 1 - tap) * weights.length + out] = weights[out][tap * inputs + in];
        }
      }
    }
    return new Convolution(side, mirrored).apply(outputGradient, workers);
  }

  /** The derivative of the loss by {@link #weights}, from that by the output. */
  float[][] weightGradient(Tensor input, Tensor outputGradient) {
    float[][] gradient = Matrices.zerosLike(weights);
    float[] pixels = interleave(input);
    float[][] patches = new float[PATCHES][weights[0].length];
    for (int first = 0; first < input.length(); first += PATCHES) {
      int count = Math.min(PATCHES, input.length() - first);
      for (int k = 0; k < count; k++) {
        readPatch(input, pixels, first + k, patches[k]);
      }
      for (int out = 0; out < gradient.length; out++) {
        Matrices.addRows(gradient[out], patches, count, outputGradient.channels[out], first);
      }
    }
    return gradient;
  }

  private void applyToStrip(Tensor input, int from, int to, Tensor output) {
    int inputs = inputs();
    int bias = weights[0].length - 1;
    float[][] sums = new float[weights.length][to - from];
    for (int out = 0; out < sums.length; out++) {
      Arrays.fill(sums[out], weights[out][bias]);
    }
    float[][] shifted = new float[4][to - from];
    for (int column = 0; column < bias; column += 4) {
      int tap = column / inputs;
      for (int k = 0; k < 4; k++) {
        readShifted(
            input,
            column % inputs + k,
            tap % side - side / 2,
            tap / side - side / 2,
            from,
            shifted[k]);
      }
      for (int out = 0; out < sums.length; out++) {
        Vectors.addFour(sums[out], shifted, 0, weights[out], column);
      }
    }
    for (int out = 0; out < sums.length; out++) {
      System.arraycopy(sums[out], 0, output.channels[out], from, to - from);
    }
  }

  /** For each pixel of a strip, reads its neighbour at (dx, dy), or zero outside its image. */
  private static void readShifted(
      Tensor input, int channel, int dx, int dy, int from, float[] strip) {
    int width = input.width;
    int start = from + dy * width + dx;
    int first = Math.max(0, -start);
    int end = Math.min(strip.length, input.length() - start);
    if (end > first) {
      System.arraycopy(input.channels[channel], start + first, strip, first, end - first);
    }
    if (dx != 0) {
      for (int i = Math.floorMod((dx < 0 ? 0 : -1) - from, width); i < strip.length; i += width) {
        strip[i] = 0;
      }
    }
    if (dy != 0) {
      int image = width * input.height;
      for (int i = (dy < 0 ? 0 : image - width) - from % image; i < strip.length; i += image) {
        Arrays.fill(strip, Math.max(0, i), Math.max(0, Math.min(strip.length, i + width)), 0);
      }
    }
  }

  /** The values pixel by pixel, each with all its channels. */
  private static float[] interleave(Tensor input) {
    int count = input.channels.length;
    float[] pixels = new float[count * input.length()];
    for (int c = 0; c < count; c++) {
      float[] values = input.channels[c];
      for (int i = 0; i < values.length; i++) {
        pixels[i * count + c] = values[i];
      }
    }
    return pixels;
  }

  /** Reads what the kernel covers at a pixel, in the order of a row of weights. */
  private void readPatch(Tensor input, float[] pixels, int pixel, float[] patch) {
    int count = input.channels.length;
    int radius = side / 2;
    int x = pixel % input.width;
    int y = pixel / input.width % input.height;
    int left = Math.max(-radius, -x);
    int columns = Math.min(radius, input.width - 1 - x) - left + 1;
    int top = Math.max(-radius, -y);
    int bottom = Math.min(radius, input.height - 1 - y);
    if (columns < side || bottom - top + 1 < side) {
      Arrays.fill(patch, 0);
    }
    for (int dy = top; dy <= bottom; dy++) {
      int tap = (dy + radius) * side + left + radius;
      System.arraycopy(
          pixels, (pixel + dy * input.width + left) * count, patch, tap * count, columns * count);
    }
    patch[patch.length - 1] = 1;
  }
}
