package org.piecewisefit.internal.detect.objects;

import org.piecewisefit.internal.core.image.Box;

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
  private int sign;

  /**
   * Room for lists of pixels. After a shape is measured, it begins with those of the outer layers,
   * in order.
   */
  private int[] outer = new int[0];

  private int outerSize;

  Layers(Tile tile) {
    this.tile = tile;
    steps = tile.steps();
  }

  /**
   * Measures a shape.
   *
   * @param clump the shape that it was cut from, or itself
   */
  void measure(PixelSet shape, PixelSet clump, int polarity) {
    sign = polarity;
    freeSides = 0;
    cutSides = 0;
    rise = 0;
    cutValue = 0;
    cutBend = 0;
    edges = edges.length < shape.sides ? new float[2 * shape.sides] : edges;
    Box box = shape.bounds.grow(COUNT - OUTSIDE).intersect(tile.box);
    outer = outer.length < box.size() ? new int[2 * box.size()] : outer;
    BitMask inside = shape.runs.mask(box);
    BitMask free = tile.withValue.on(box).remove(inside);
    BitMask rim = inside.beside(free);
    if (shape != clump) {
      BitMask rest = clump.runs.mask(box).retain(free);
      free.remove(rest);
      for (int side = 0; side < steps.length; side++) {
        addCuts(rim.beside(rest, side), steps[side]);
      }
    }
    for (int side = 0; side < steps.length; side++) {
      addEdges(rim.beside(free, side), steps[side]);
    }
    frameSides = shape.sides - freeSides - cutSides;

    sumLayers(shape, inside, rim, free);
  }

  /** Sums all layers. It changes the sets. */
  private void sumLayers(PixelSet shape, BitMask inside, BitMask rim, BitMask free) {
    sum(RIM, outer, 0, rim.list(tile.box, outer, 0));
    sum(INNER, outer, 0, inside.remove(rim).beside(rim).list(tile.box, outer, 0));
    sum(CORE, shape.pixels, 0, shape.area());
    for (double[] sums : new double[][] {count, sum, squares, gradient, roughness}) {
      sums[CORE] -= sums[INNER] + sums[RIM];
    }
    outerSize = 0;
    BitMask front = rim;
    for (int layer = OUTSIDE; layer < COUNT; layer++) {
      front = free.beside(front);
      free.remove(front);
      int from = outerSize;
      outerSize = front.list(tile.box, outer, from);
      sum(layer, outer, from, outerSize);
    }
  }

  /** The share of the pixels from the second outer layer on whose value exceeds a level. */
  double shareOutsideAbove(double level) {
    float[] values = tile.smooth;
    int above = 0;
    for (int k = (int) count[OUTSIDE]; k < outerSize; k++) {
      above += sign * values[outer[k]] > level ? 1 : 0;
    }
    return above / Math.max(1, outerSize - count[OUTSIDE]);
  }

  /** Adds the sides on the background that some pixels have, a step away. */
  private void addEdges(BitMask pixels, int step) {
    float[] values = tile.smooth;
    float[] gradients = tile.gradient;
    for (int k = 0, size = pixels.list(tile.box, outer, 0); k < size; k++) {
      int pixel = outer[k];
      float across = sign * (values[pixel] - values[pixel + step]);
      rise += across;
      edges[freeSides++] =
          Math.copySign((gradients[pixel] + gradients[pixel + step]) * 0.5f, across);
    }
  }

  private void addCuts(BitMask pixels, int step) {
    float[] values = tile.smooth;
    for (int k = 0, size = pixels.list(tile.box, outer, 0); k < size; k++) {
      int pixel = outer[k];
      float middle = values[pixel] + values[pixel + step];
      float bend = values[pixel - step] + values[pixel + 2 * step] - middle;
      cutSides++;
      cutValue += sign * middle / 2;
      cutBend += Float.isNaN(bend) ? 0 : sign * bend;
    }
  }

  /** Sets the sums of a layer to those of some pixels. */
  private void sum(int layer, int[] pixels, int from, int to) {
    float[] values = tile.smooth;
    float[] gradients = tile.gradient;
    float[] roughnesses = tile.roughness;
    double ofValues = 0;
    double ofSquares = 0;
    double ofGradients = 0;
    double ofRoughnesses = 0;
    for (int k = from; k < to; k++) {
      int pixel = pixels[k];
      double value = values[pixel];
      ofValues += value;
      ofSquares += value * value;
      ofGradients += gradients[pixel];
      ofRoughnesses += roughnesses[pixel];
    }
    count[layer] = to - from;
    sum[layer] = sign * ofValues;
    squares[layer] = ofSquares;
    gradient[layer] = ofGradients;
    roughness[layer] = ofRoughnesses;
  }
}
