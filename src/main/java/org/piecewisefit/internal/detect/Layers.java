package org.piecewisefit.internal.detect;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Sums of the image over the layers of pixels inside and outside one shape, and over its outline.
 * Values are multiplied by the polarity's sign, so an object is always bright.
 *
 * <p>One instance is reused for all shapes of a tile, and takes time in proportion to each shape's
 * area. Not thread-safe.
 */
final class Layers {
  /** The layers, from the inside out. Those from {@link #OUTSIDE} on are one pixel wide. */
  static final int CORE = 0;

  static final int INNER = 1;
  static final int RIM = 2;
  static final int OUTSIDE = 3;
  static final int COUNT = 7;

  /**
   * By layer: the number of pixels, and the sums of values, their squares, gradient and roughness.
   */
  final double[] count = new double[COUNT];

  final double[] sum = new double[COUNT];
  final double[] squares = new double[COUNT];
  final double[] gradient = new double[COUNT];
  final double[] roughness = new double[COUNT];

  /** The numbers of the outline's sides on the background, on the rest of a clump, on the frame. */
  int freeSides;

  int cutSides;
  int frameSides;

  /** Over the free sides, the sum of the rise; and at each, the gradient with the rise's sign. */
  double rise;

  float[] edges = new float[64];

  /** Over the cut sides, the sums of the value and of its second difference across the cut. */
  double cutValue;

  double cutBend;

  private final Tile tile;
  private final int[] steps;

  /** For each pixel of the present shape and its layers, {@link #stamp} plus its layer. */
  private final int[] marks;

  private int stamp;
  private int sign;

  /** The rim, followed by the outer layers in order. */
  private final int[] queue;

  private int queued;
  private int rimSize;

  Layers(Tile tile) {
    this.tile = tile;
    steps = tile.steps();
    marks = new int[tile.smooth.length];
    queue = new int[marks.length];
  }

  /**
   * Measures a shape.
   *
   * @param clump the shape that it was cut from, or itself
   */
  void measure(Shape shape, Shape clump, int polarity) {
    sign = polarity;
    stamp += COUNT;
    Stream.of(count, sum, squares, gradient, roughness).forEach(sums -> Arrays.fill(sums, 0));
    freeSides = 0;
    cutSides = 0;
    frameSides = 0;
    rise = 0;
    cutValue = 0;
    cutBend = 0;
    queued = 0;
    edges = edges.length < shape.sides ? new float[2 * shape.sides] : edges;
    for (int pixel : shape.pixels) {
      marks[pixel] = stamp + CORE;
    }
    for (int pixel : shape.pixels) {
      addSides(pixel, shape == clump ? null : clump);
    }
    rimSize = queued;
    grow(shape == clump ? null : clump);
    for (int pixel : shape.pixels) {
      add(pixel);
    }
    for (int k = rimSize; k < queued; k++) {
      add(queue[k]);
    }
  }

  /** The share of the pixels from the second outer layer on whose value exceeds a level. */
  double shareOutsideAbove(double level) {
    int above = 0;
    for (int k = rimSize + (int) count[OUTSIDE]; k < queued; k++) {
      above += sign * tile.smooth[queue[k]] > level ? 1 : 0;
    }
    return above / Math.max(1, queued - rimSize - count[OUTSIDE]);
  }

  private void addSides(int pixel, Shape clump) {
    float[] values = tile.smooth;
    for (int step : steps) {
      int next = pixel + step;
      if (marks[next] < stamp) {
        if (Float.isNaN(values[next])) {
          frameSides++;
          continue;
        } else if (isIn(clump, next)) {
          addCut(pixel, step);
        } else {
          float across = sign * (values[pixel] - values[next]);
          rise += across;
          edges[freeSides++] =
              Math.copySign((tile.gradient[pixel] + tile.gradient[next]) / 2, across);
        }
        if (marks[pixel] == stamp + CORE) {
          marks[pixel] = stamp + RIM;
          queue[queued++] = pixel;
        }
      }
    }
  }

  private void addCut(int pixel, int step) {
    float[] values = tile.smooth;
    float middle = values[pixel] + values[pixel + step];
    float bend = values[pixel - step] + values[pixel + 2 * step] - middle;
    cutSides++;
    cutValue += sign * middle / 2;
    cutBend += Float.isNaN(bend) ? 0 : sign * bend;
  }

  /** Marks the inner layer and the outer layers, by a breadth-first search from the rim. */
  private void grow(Shape clump) {
    for (int k = 0; k < queued && marks[queue[k]] < stamp + COUNT - 1; k++) {
      int pixel = queue[k];
      for (int step : steps) {
        int next = pixel + step;
        if (marks[next] == stamp + CORE) {
          marks[next] = stamp + INNER;
        } else if (marks[next] < stamp && !Float.isNaN(tile.smooth[next]) && !isIn(clump, next)) {
          marks[next] = marks[pixel] + 1;
          queue[queued++] = next;
        }
      }
    }
  }

  private boolean isIn(Shape clump, int pixel) {
    return clump != null && clump.contains(tile.box.x(pixel), tile.box.y(pixel));
  }

  private void add(int pixel) {
    int layer = marks[pixel] - stamp;
    double value = sign * tile.smooth[pixel];
    count[layer]++;
    sum[layer] += value;
    squares[layer] += value * value;
    gradient[layer] += tile.gradient[pixel];
    roughness[layer] += tile.roughness[pixel];
  }
}
