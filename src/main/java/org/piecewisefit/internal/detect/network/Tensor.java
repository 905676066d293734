package org.piecewisefit.internal.detect.network;

import org.piecewisefit.internal.core.image.Matrices;

/**
 * The channels of a batch of images of one size. Each channel is one array, which holds the images
 * one after another, row by row.
 */
final class Tensor {
  final int width;
  final int height;
  final float[][] channels;

  /** The derivative of the loss by each value, or null until backpropagation reaches it. */
  Tensor gradient;

  Tensor(int width, int height, float[][] channels) {
    this.width = width;
    this.height = height;
    this.channels = channels;
  }

  /** The number of values in each channel. */
  int length() {
    return channels[0].length;
  }

  /** Zeros for the same pixels, in the given number of channels. */
  Tensor zeros(int count) {
    return new Tensor(width, height, new float[count][length()]);
  }

  /**
   * Adds a term to the gradient. The first term is kept, and later ones are added to its arrays.
   */
  void addGradient(Tensor term) {
    if (gradient == null) {
      gradient = term;
    } else {
      Matrices.add(gradient.channels, 1, term.channels);
    }
  }

  /** Halves the sides, which must be even. Each 2 x 2 pixels of a channel become four channels. */
  Tensor spaceToDepth() {
    int half = width / 2;
    Tensor coarse = new Tensor(half, height / 2, new float[4 * channels.length][length() / 4]);
    for (int c = 0; c < coarse.channels.length; c++) {
      float[] from = channels[c / 4];
      float[] to = coarse.channels[c];
      for (int row = 0, at = c % 4 / 2 * width + c % 2; row < to.length; row += half) {
        for (int x = 0; x < half; x++) {
          to[row + x] = from[at + 2 * x];
        }
        at += 2 * width;
      }
    }
    return coarse;
  }

  /** The inverse of {@link #spaceToDepth}. */
  Tensor depthToSpace() {
    Tensor fine = new Tensor(2 * width, 2 * height, new float[channels.length / 4][4 * length()]);
    for (int c = 0; c < channels.length; c++) {
      float[] from = channels[c];
      float[] to = fine.channels[c / 4];
      for (int row = 0, at = c % 4 / 2 * fine.width + c % 2; row < from.length; row += width) {
        for (int x = 0; x < width; x++) {
          to[at + 2 * x] = from[row + x];
        }
        at += 2 * fine.width;
      }
    }
    return fine;
  }
}
