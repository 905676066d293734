package org.piecewisefit.internal.detect.network;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.threads.Workers;

/** The maps that {@link Targets} lists, as a network gives them for a resampled image. */
final class Prediction {
  /** The maps are kept as bytes, in which this value stands for one. */
  static final int ONE = 255;

  /** The most that {@link #amplified} multiplies by. Fainter marks have no shape. */
  private static final float MAX_GAIN = 10;

  final Box box;
  private final byte[][] maps;

  /** Runs a network. The memory grows with the input, so a large image is given in tiles. */
  Prediction(UNet network, NetworkInput input, Workers workers) {
    this(network.apply(input.padded(network.inputs()), workers), 0, input.box);
  }

  /** The part of one image in a network's output that lies in a box at (0, 0). */
  Prediction(Tensor logits, int image, Box box) {
    this.box = box;
    maps = new byte[Targets.COUNT][box.size()];
    for (int c = 0; c < maps.length; c++) {
      for (int y = 0; y < box.height; y++) {
        int from = (image * logits.height + y) * logits.width;
        store(logits.channels[c], from, maps[c], y * box.width, box.width);
      }
    }
  }

  /** Given maps, between 0 and 1. */
  Prediction(Box box, float[][] values) {
    this.box = box;
    maps = new byte[Targets.COUNT][box.size()];
    for (int c = 0; c < maps.length; c++) {
      for (int i = 0; i < box.size(); i++) {
        maps[c][i] = (byte) Math.round(ONE * values[c][i]);
      }
    }
  }

  /**
   * A copy in which the inside and the depth are multiplied, within limits, so that both are one at
   * a pixel.
   */
  Prediction amplified(int pixel) {
    float[][] values = new float[maps.length][box.size()];
    for (int c = 0; c < maps.length; c++) {
      float full =
          c == Targets.INSIDE || c == Targets.DEPTH ? Math.max(ONE / MAX_GAIN, at(c, pixel)) : ONE;
      for (int i = 0; i < box.size(); i++) {
        values[c][i] = Math.min(1, at(c, i) / full);
      }
    }
    return new Prediction(box, values);
  }

  /** The value of a map at a pixel, from 0 to {@link #ONE}. */
  int at(int map, int pixel) {
    return maps[map][pixel] & 0xff;
  }

  private static void store(float[] logits, int from, byte[] map, int to, int count) {
    for (int x = 0; x < count; x++) {
      map[to + x] = (byte) (int) (ONE * Logistic.of(logits[from + x]) + 0.5f);
    }
  }
}
