package org.piecewisefit.internal.core.image;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds the pixels that were written into an image and not recorded: the margin that registration
 * or rotation leaves, missing tiles, seams, and data bars.
 *
 * <p>Padding is a connected area of one value that reaches the frame or is a rectangle, and that
 * meets noisy pixels abruptly. Saturated objects and clipped backgrounds are not padding, since
 * blur and noise lead up to their value. Nor are the parts of a mask, whose neighbours have no
 * noise.
 */
public final class Padding {
  /** The least area, and the least length of a straight run within it, in pixels. */
  private static final int LEAST_AREA = 32;

  private static final int LEAST_RUN = 12;

  /** The greatest share of the image. A larger constant area is the background of its objects. */
  private static final double MOST_SHARE = 0.6;

  /** The share of its bounds that an area must fill to count as a rectangle, with any lettering. */
  private static final double RECTANGULAR = 0.9;

  /** The least ratio of the step at its edge to the step between the next two pixels. */
  private static final double ABRUPT = 3;

  /** The least roughness of the pixels beside it, as a share of that step. */
  private static final double NOISY = 1e-3;

  /** An island within padding below this share of the image, such as a letter, is padding too. */
  private static final double ISLAND = 0.01;

  private final Raster image;

  private Padding(Raster image) {
    this.image = image;
  }

  /** The samples with their padding as missing data; the same object if there is none. */
  public static Samples remove(Samples samples) {
    Padding padding = new Padding(samples.data);
    BitSet found = padding.find();
    return found.isEmpty() ? samples : samples.without(padding.withIslands(found));
  }

  private BitSet find() {
    float[] values = image.values;
    int width = image.box.width;
    BitSet visited = new BitSet();
    BitSet found = new BitSet();
    for (int i = 0; i < values.length; i++) {
      // In a noisy image this first test settles nearly every pixel.
      boolean repeats =
          (i + 1 < values.length && values[i + 1] == values[i])
              || (i + width < values.length && values[i + width] == values[i]);
      if (repeats && (startsRun(i, 1) || startsRun(i, width)) && !visited.get(i)) {
        float value = values[i];
        Area area = new Area(i, next -> values[next] == value, visited);
        if (area.pixels.cardinality() >= LEAST_AREA && isPadding(area, value)) {
          area.addTo(found);
        }
      }
    }
    return found;
  }

  private boolean startsRun(int pixel, int step) {
    float[] values = image.values;
    int length = 1;
    while (length < LEAST_RUN
        && pixel + (long) length * step < values.length
        && values[pixel + length * step] == values[pixel]) {
      length++;
    }
    return length == LEAST_RUN;
  }

  private boolean isPadding(Area area, float value) {
    Box bounds = area.bounds();
    int size = area.pixels.cardinality();
    if (size > MOST_SHARE * image.box.size()
        || (image.box.grow(-1).contains(bounds) && size < RECTANGULAR * bounds.size())) {
      return false;
    }
    int sides = 0;
    int abrupt = 0;
    for (int k = area.pixels.nextSetBit(0); k >= 0; k = area.pixels.nextSetBit(k + 1)) {
      int x = image.box.x(area.offset + k);
      int y = image.box.y(area.offset + k);
      for (int direction = 0; direction < 4; direction++) {
        int dx = (direction - 1) % 2;
        int dy = (direction - 2) % 2;
        float first = image.at(x + dx, y + dy);
        if (first != value) {
          float second = image.at(x + 2 * dx, y + 2 * dy);
          float third = image.at(x + 3 * dx, y + 3 * dy);
          float step = Math.abs(first - value);
          // Lettering within a bar is constant too, or ends at once, and is no evidence either way.
          if (Math.abs(first - 2 * second + third) > NOISY * step
              && second != value
              && third != value) {
            sides++;
            abrupt +=
                step > ABRUPT * Math.max(Math.abs(second - first), Math.abs(third - second))
                    ? 1
                    : 0;
          }
        }
      }
    }
    return sides >= LEAST_RUN && abrupt > 0.6 * sides;
  }

  private BitSet withIslands(BitSet found) {
    BitSet visited = (BitSet) found.clone();
    int size = image.values.length;
    for (int i = visited.nextClearBit(0); i < size; i = visited.nextClearBit(i)) {
      Area area = new Area(i, next -> true, visited);
      if (area.pixels.cardinality() < ISLAND * size) {
        area.addTo(found);
      }
    }
    return found;
  }

  /** A 4-connected area, found by a flood fill of runs. */
  private final class Area {
    /** The pixels, by their index in the image less {@link #offset}. */
    final BitSet pixels = new BitSet();

    final int offset;
    private int left = Integer.MAX_VALUE;
    private int right;

    /** Floods from a seed over the pixels that belong and are not yet visited, and marks them. */
    Area(int seed, IntPredicate belongs, BitSet visited) {
      int width = image.box.width;
      List<int[]> runs = new ArrayList<>();
      IntPredicate open =
          i -> i >= 0 && i < image.values.length && !visited.get(i) && belongs.test(i);
      runs.add(run(seed, open, visited));
      for (int k = 0; k < runs.size(); k++) {
        for (int i = runs.get(k)[0]; i < runs.get(k)[1]; i++) {
          if (open.test(i - width)) {
            runs.add(run(i - width, open, visited));
          }
          if (open.test(i + width)) {
            runs.add(run(i + width, open, visited));
          }
        }
      }
      offset = runs.stream().mapToInt(run -> run[0]).min().getAsInt();
      runs.forEach(run -> pixels.set(run[0] - offset, run[1] - offset));
    }

    Box bounds() {
      Box box = image.box;
      int top = box.y(offset);
      return new Box(
          box.x0 + left, top, right - left, box.y(offset + pixels.length() - 1) + 1 - top);
    }

    void addTo(BitSet set) {
      pixels.stream().forEach(k -> set.set(offset + k));
    }

    private int[] run(int seed, IntPredicate open, BitSet visited) {
      int row = seed - seed % image.box.width;
      int from = seed;
      int to = seed + 1;
      while (from > row && open.test(from - 1)) {
        from--;
      }
      while (to < row + image.box.width && open.test(to)) {
        to++;
      }
      visited.set(from, to);
      left = Math.min(left, from - row);
      right = Math.max(right, to - row);
      return new int[] {from, to};
    }
  }
}
