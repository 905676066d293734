package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A region number for each pixel of a box: 0 for the background, from 1 for objects. */
public final class Labels {
  /** The label of a pixel that is no part of the fit. */
  public static final int NONE = -1;

  /** The steps to a pixel's neighbours: first the four that share a side, then the diagonals. */
  private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1};

  private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1};

  public final Box box;
  public final int[] values;

  /** Labels that are all background. */
  public Labels(Box box) {
    this.box = box;
    this.values = new int[box.size()];
  }

  /** The pixel's label, or {@link #NONE} outside the box. */
  public int at(int x, int y) {
    return box.contains(x, y) ? values[box.index(x, y)] : NONE;
  }

  public Labels copy() {
    Labels copy = new Labels(box);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    return copy;
  }

  /** A copy on another box, with {@link #NONE} outside this one. */
  public Labels on(Box other) {
    Labels copy = new Labels(other);
    Arrays.fill(copy.values, NONE);
    Box both = box.intersect(other);
    for (int y = both.y0; y < both.y1() && both.width > 0; y++) {
      System.arraycopy(
          values, box.index(both.x0, y), copy.values, other.index(both.x0, y), both.width);
    }
    return copy;
  }

  /** A copy with each label changed. */
  public Labels map(IntUnaryOperator change) {
    Labels changed = new Labels(box);
    for (int i = 0; i < values.length; i++) {
      changed.values[i] = change.applyAsInt(values[i]);
    }
    return changed;
  }

  /** A copy that is {@link #NONE} where a raster has no value. */
  public Labels within(Raster domain) {
    Labels within = domain.box.contains(box) ? copy() : on(box.intersect(domain.box)).on(box);
    Box both = box.intersect(domain.box);
    int[] labels = within.values;
    float[] seen = domain.values;
    for (int y = both.y0; y < both.y1(); y++) {
      for (int i = box.index(both.x0, y), k = domain.box.index(both.x0, y), end = i + both.width;
          i < end;
          i++, k++) {
        if (Float.isNaN(seen[k])) {
          labels[i] = NONE;
        }
      }
    }
    return within;
  }

  /**
   * Dilates the labels above {@code vacant}, other than {@link #NONE}, into the pixels labelled
   * {@code vacant}, by up to about {@code reach} pixels. Returns a copy.
   */
  public Labels spread(int vacant, int reach) {
    Labels spread = copy();
    Queue front = has(vacant) ? front(vacant) : new Queue();
    int[] labels = spread.values;
    int width = box.width;
    for (int step = 0; step < reach && front.size > 0; step++) {
      Queue next = new Queue();
      int[] xs = front.xs;
      int[] ys = front.ys;
      // Diagonals on every other step grow an octagon, which is close to a disc.
      for (int k = 0; k < (step % 2 == 0 ? 8 : 4); k++) {
        int dx = STEP_X[k];
        int dy = STEP_Y[k];
        for (int q = 0; q < front.size; q++) {
          int x = xs[q] + dx;
          int y = ys[q] + dy;
          if (x >= 0 && x < width && y >= 0 && y < box.height && labels[y * width + x] == vacant) {
            labels[y * width + x] = labels[ys[q] * width + xs[q]];
            next.add(x, y);
          }
        }
      }
      front = next;
    }
    return spread;
  }

  private boolean has(int label) {
    for (int value : values) {
      if (value == label) {
        return true;
      }
    }
    return false;
  }

  /** The pixels that can spread and have a vacant neighbour, by their place in the box. */
  private Queue front(int vacant) {
    int idle = Math.max(vacant, NONE);
    int[] labels = values;
    int width = box.width;
    Queue front = new Queue();
    for (int y = 0, i = 0; y < box.height; y++) {
      int up = y > 0 ? width : 0;
      int down = y + 1 < box.height ? width : 0;
      for (int x = 0; x < width; x++, i++) {
        if (labels[i] > idle
            && (labels[i - up] == vacant
                || labels[i + down] == vacant
                || (x > 0 && labels[i - 1] == vacant)
                || (x + 1 < width && labels[i + 1] == vacant))) {
          front.add(x, y);
        }
      }
    }
    return front;
  }

  /** A list of pixels that grows. */
  private static final class Queue {
    int[] xs = new int[64];
    int[] ys = new int[64];
    int size;

    void add(int x, int y) {
      if (size == xs.length) {
        xs = Arrays.copyOf(xs, 2 * size);
        ys = Arrays.copyOf(ys, 2 * size);
      }
      xs[size] = x;
      ys[size++] = y;
    }
  }
}
