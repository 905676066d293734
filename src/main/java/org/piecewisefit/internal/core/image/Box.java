package org.piecewisefit.internal.core.image;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A rectangle of whole pixels, and the row-by-row layout of arrays that cover it. */
public final class Box {
  /** A box larger than any image, even an enlarged one. */
  public static final Box PLANE = new Box(-(1 << 29), -(1 << 29), 1 << 30, 1 << 30);

  /** The side of a usual block, in pixels. */
  private static final int BLOCK = 256;

  public final int x0;
  public final int y0;
  public final int width;
  public final int height;

  /** The box whose first pixel is (x0, y0). A negative size counts as zero. */
  public Box(int x0, int y0, int width, int height) {
    this.x0 = x0;
    this.y0 = y0;
    this.width = Math.max(0, width);
    this.height = Math.max(0, height);
  }

  /**
   * The pixel in which a coordinate lies. Unlike {@code Math.floor}, this is inlined without the
   * optimising compiler too.
   */
  public static int floor(double position) {
    int whole = (int) position;
    return position < whole ? whole - 1 : whole;
  }

  /** The least box that holds the given rectangle of the plane. */
  public static Box around(double left, double top, double right, double bottom) {
    int x = floor(left);
    int y = floor(top);
    return new Box(x, y, -floor(-right) - x, -floor(-bottom) - y);
  }

  /** The least box that holds the given points, of which there must be one. */
  public static <T> Box around(Iterable<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    double left = Double.POSITIVE_INFINITY;
    double top = left;
    double right = -left;
    double bottom = -left;
    for (T point : points) {
      double u = x.applyAsDouble(point);
      double v = y.applyAsDouble(point);
      left = u < left ? u : left;
      right = u > right ? u : right;
      top = v < top ? v : top;
      bottom = v > bottom ? v : bottom;
    }
    return around(left, top, right, bottom);
  }

  /** The first column past the box. */
  public int x1() {
    return x0 + width;
  }

  /** The first row past the box. */
  public int y1() {
    return y0 + height;
  }

  public int size() {
    return Math.multiplyExact(width, height);
  }

  public int index(int x, int y) {
    return (y - y0) * width + x - x0;
  }

  public boolean contains(int x, int y) {
    return x >= x0 && y >= y0 && x < x0 + width && y < y0 + height;
  }

  /** Whether a point of the plane lies in one of the pixels. */
  public boolean contains(double x, double y) {
    return x >= x0 && y >= y0 && x < x0 + width && y < y0 + height;
  }

  public boolean contains(Box other) {
    return other.x0 >= x0 && other.y0 >= y0 && other.x1() <= x1() && other.y1() <= y1();
  }

  public Box grow(int margin) {
    return new Box(x0 - margin, y0 - margin, width + 2 * margin, height + 2 * margin);
  }

  public Box intersect(Box other) {
    int x = Math.max(x0, other.x0);
    int y = Math.max(y0, other.y0);
    return new Box(x, y, Math.min(x1(), other.x1()) - x, Math.min(y1(), other.y1()) - y);
  }

  /** The same part of the plane, in pixels that are {@code factor} times smaller. */
  public Box enlarge(int factor) {
    return new Box(x0 * factor, y0 * factor, width * factor, height * factor);
  }

  /** The box cut evenly into blocks whose arrays stay in a processor's cache. */
  public List<Box> blocks() {
    return blocks(BLOCK, BLOCK);
  }

  /** The box cut evenly into blocks no larger than the given size, in reading order. */
  public List<Box> blocks(int widest, int highest) {
    int columns = (width - 1) / Math.max(1, widest) + 1;
    int rows = (height - 1) / highest + 1;
    List<Box> blocks = new ArrayList<>();
    for (long j = 0; j < rows; j++) {
      for (long i = 0; i < columns; i++) {
        int left = (int) (width * i / columns);
        int top = (int) (height * j / rows);
        int right = (int) (width * (i + 1) / columns);
        int bottom = (int) (height * (j + 1) / rows);
        blocks.add(new Box(x0 + left, y0 + top, right - left, bottom - top));
      }
    }
    return blocks;
  }

  public int x(int index) {
    return x0 + index % width;
  }

  public int y(int index) {
    return y0 + index / width;
  }

  /** Visits each pixel, row by row. */
  public void forEach(Visitor visitor) {
    int index = 0;
    for (int y = y0; y < y0 + height; y++) {
      for (int x = x0; x < x0 + width; x++) {
        visitor.visit(x, y, index++);
      }
    }
  }

  /** Receives a pixel and its index in the box. */
  public interface Visitor {
    void visit(int x, int y, int index);
  }

  /** The smallest box that contains both. */
  public Box union(Box other) {
    int left = Math.min(x0, other.x0);
    int top = Math.min(y0, other.y0);
    return new Box(left, top, Math.max(x1(), other.x1()) - left, Math.max(y1(), other.y1()) - top);
  }
}
