package org.piecewisefit.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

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

  /** A copy on another box. */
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

  /** A copy that is {@link #NONE} where a raster on the same box has no value. */
  public Labels within(Raster domain) {
    Labels within = new Labels(box);
    Arrays.setAll(within.values, i -> Float.isNaN(domain.values[i]) ? NONE : values[i]);
    return within;
  }

  /** Continued past the frame and into missing data, on a box whose rim they do not reach. */
  public Labels padded(int margin) {
    return on(box.grow(margin + 1)).spread(NONE, NONE, margin);
  }

  /** With each connected part below an area given to the regions around it, if there are any. */
  public Labels without(double area) {
    Labels parts = components();
    int[] sizes = parts.areas();
    if (Arrays.stream(sizes).skip(1).allMatch(size -> size >= area)) {
      return this;
    }
    int vacant = NONE - 1;
    Labels holed = new Labels(box);
    Arrays.setAll(
        holed.values, i -> values[i] > 0 && sizes[parts.values[i]] < area ? vacant : values[i]);
    Labels filled = holed.spread(vacant, NONE, (int) Math.min(area, box.width + box.height) + 1);
    Arrays.setAll(filled.values, i -> filled.values[i] == vacant ? values[i] : filled.values[i]);
    return filled;
  }

  /** By label, the number of pixels. */
  public int[] areas() {
    int most = 0;
    for (int label : values) {
      most = Math.max(most, label);
    }
    int[] areas = new int[most + 1];
    for (int label : values) {
      if (label >= 0) {
        areas[label]++;
      }
    }
    return areas;
  }

  /** The number of pixels whose labels differ from those of others on the same box. */
  public long differences(Labels other) {
    return IntStream.range(0, values.length).filter(i -> values[i] != other.values[i]).count();
  }

  /** Numbers the objects' 4-connected parts from 1, in reading order. */
  public Labels components() {
    Labels parts = new Labels(box);
    Queue queue = new Queue();
    int count = 0;
    for (int seed = 0; seed < values.length; seed++) {
      if (values[seed] <= 0) {
        parts.values[seed] = values[seed];
      } else if (parts.values[seed] == 0) {
        queue.add(seed);
        count++;
        while (queue.size > 0) {
          int pixel = queue.pixels[--queue.size];
          fillRun(pixel, count, parts.values, queue);
        }
      }
    }
    return parts;
  }

  /** Numbers the run of equal labels around a pixel, and queues the runs above and below it. */
  private void fillRun(int pixel, int number, int[] parts, Queue queue) {
    int label = values[pixel];
    int rowStart = pixel - pixel % box.width;
    int first = pixel;
    while (first > rowStart && values[first - 1] == label) {
      first--;
    }
    for (int i = first; i < rowStart + box.width && values[i] == label && parts[i] == 0; i++) {
      parts[i] = number;
      for (int next = i - box.width; next <= i + box.width; next += 2 * box.width) {
        boolean open = next >= 0 && next < values.length && values[next] == label;
        if (open && parts[next] == 0 && (i == first || values[next - 1] != label)) {
          queue.add(next);
        }
      }
    }
  }

  /**
   * Gives each pixel labelled {@code vacant} the nearest higher label, up to about {@code reach}
   * pixels away.
   */
  public Labels spread(int vacant, int reach) {
    return copy().spread(vacant, vacant, reach);
  }

  /** Spreads the labels above {@code idle}, in place. */
  private Labels spread(int vacant, int idle, int reach) {
    Queue front = new Queue();
    for (int pixel = 0; pixel < values.length; pixel++) {
      if (values[pixel] > idle && mayTouch(pixel, vacant)) {
        front.add(pixel);
      }
    }
    for (int step = 0; step < reach && front.size > 0; step++) {
      Queue next = new Queue();
      // Diagonals on every other step grow an octagon, which is close to a disc.
      for (int k = 0; k < (step % 2 == 0 ? 8 : 4); k++) {
        for (int q = 0; q < front.size; q++) {
          int pixel = neighbour(front.pixels[q], k);
          if (pixel >= 0 && values[pixel] == vacant) {
            values[pixel] = values[front.pixels[q]];
            next.add(pixel);
          }
        }
      }
      front = next;
    }
    return this;
  }

  /** Whether a pixel has a label beside it; at the ends of a row, perhaps wrongly so. */
  private boolean mayTouch(int pixel, int label) {
    int last = values.length - 1;
    return values[Math.max(0, pixel - 1)] == label
        || values[Math.min(last, pixel + 1)] == label
        || values[Math.max(0, pixel - box.width)] == label
        || values[Math.min(last, pixel + box.width)] == label;
  }

  /** The bounds of objects 1, 2 and so on; empty for one that is absent. */
  public List<Box> bounds() {
    int count = Math.max(0, Arrays.stream(values).max().orElse(0));
    int[][] limits = new int[count][];
    Arrays.setAll(limits, k -> new int[] {box.x1(), box.y1(), box.x0, box.y0});
    box.forEach(
        (x, y, index) -> {
          if (values[index] > 0) {
            int[] limit = limits[values[index] - 1];
            limit[0] = Math.min(limit[0], x);
            limit[1] = Math.min(limit[1], y);
            limit[2] = Math.max(limit[2], x + 1);
            limit[3] = Math.max(limit[3], y + 1);
          }
        });
    List<Box> bounds = new ArrayList<>();
    for (int[] limit : limits) {
      bounds.add(Box.around(limit[0], limit[1], limit[2], limit[3]));
    }
    return bounds;
  }

  private int neighbour(int pixel, int k) {
    int x = box.x0 + pixel % box.width + STEP_X[k];
    int y = box.y0 + pixel / box.width + STEP_Y[k];
    return box.contains(x, y) ? box.index(x, y) : -1;
  }

  /** A list of pixels that grows. */
  private static final class Queue {
    int[] pixels = new int[64];
    int size;

    void add(int pixel) {
      pixels = size < pixels.length ? pixels : Arrays.copyOf(pixels, 2 * size);
      pixels[size++] = pixel;
    }
  }
}
