package org.piecewisefit.internal.detect.network;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.threads.Workers;

/** The maps that {@link Targets} lists, as a network gives them for a resampled image. */
final class Prediction {
  /** The maps are kept as bytes, in which this value stands for one. */
  static final int ONE = 255;

  /**
   * The largest side of a tile, which bounds the memory; and the margin that is read round it. In
   * pixels.
   */
  private static final int TILE = 576;

  private static final int MARGIN = 48;

  /** The most that {@link #amplified} multiplies by. Fainter marks have no shape. */
  private static final float MAX_GAIN = 10;

  final Box box;
  private final byte[][] maps;

  /** Runs a network on one tile after another. */
  Prediction(UNet network, NetworkInput input, Workers workers) {
    box = input.box;
    maps = new byte[Targets.COUNT][box.size()];
    for (Box core : box.blocks(tileSide(box.width), tileSide(box.height))) {
      Box read = core.grow(MARGIN).intersect(box);
      Box tile = new Box(read.x0, read.y0, roundUp(read.width), roundUp(read.height));
      Tensor logits = network.apply(input.tile(tile, network.inputs()), workers);
      workers.forEach(
          Workers.indices(maps.length), c -> store(logits.channels[c], tile, core, maps[c]));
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

  private void store(float[] logits, Box tile, Box core, byte[] map) {
    for (int y = core.y0; y < core.y1(); y++) {
      int from = tile.index(core.x0, y);
      int to = box.index(core.x0, y);
      for (int x = 0; x < core.width; x++) {
        map[to + x] = (byte) (int) (ONE * Logistic.of(logits[from + x]) + 0.5f);
      }
    }
  }

  /** The side of about equal tiles along a length. All start on the network's coarsest grid. */
  private static int tileSide(int length) {
    int count = (length + TILE - 1) / TILE;
    return roundUp((length + count - 1) / count);
  }

  private static int roundUp(int length) {
    return (length + UNet.STRIDE - 1) / UNet.STRIDE * UNet.STRIDE;
  }
}
