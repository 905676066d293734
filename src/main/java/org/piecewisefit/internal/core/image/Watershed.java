package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * The watershed transform by steepest descent: each pixel drains to the lowest of itself and its
 * four neighbours, and the pixels that drain to one minimum form a basin.
 *
 * <p>Heights are compared to 20 significant bits. Of equal ones, the first in reading order is the
 * lower. Pixels are named by their index in the relief's box.
 */
public final class Watershed {
  /** The low bits of an encoded height, which hold the direction of a neighbour. */
  private static final int DIRECTION = 7;

  /** The encoded height of a pixel into which nothing drains. */
  private static final int WALL = Float.floatToIntBits(Float.NaN);

  private final Box box;
  private final Box within;

  /** For each pixel, the one that it drains to; pixel 0 if it has no height. */
  private final int[] drains;

  /**
   * Finds where each pixel drains.
   *
   * @param relief heights that are not negative; NaN where there is none
   * @param within the pixels to use, which must not touch the rim of the relief's box
   */
  public Watershed(Raster relief, Box within) {
    box = relief.box;
    this.within = within;
    drains = drains(encode(relief.values));
  }

  /** The pixel that is reached after some steps downhill. */
  public int descend(int pixel, int steps) {
    int end = pixel;
    for (int step = 0; step < steps; step++) {
      end = drains[end];
    }
    return end;
  }

  /**
   * The basin of each pixel of the relief's box; {@link Labels#NONE} where no height was used.
   *
   * @param label gives a basin its label from the x and y of its minimum, in reading order
   */
  public Labels basins(IntBinaryOperator label) {
    Labels basins = new Labels(box);
    Arrays.fill(basins.values, Labels.NONE);
    for (int y = within.y0; y < within.y1(); y++) {
      for (int x = within.x0, i = box.index(x, y); x < within.x1(); x++, i++) {
        if (drains[i] == i) {
          basins.values[i] = label.applyAsInt(x, y);
        }
      }
    }
    propagate(drains.clone(), basins.values);
    return basins;
  }

  /** The bits of floats that are not negative sort as the floats do. */
  private int[] encode(float[] relief) {
    int[] heights = new int[relief.length];
    Arrays.fill(heights, WALL);
    for (int y = within.y0; y < within.y1(); y++) {
      for (int i = box.index(within.x0, y), end = i + within.width; i < end; i++) {
        heights[i] = Float.floatToIntBits(relief[i]) & ~DIRECTION;
      }
    }
    return heights;
  }

  private int[] drains(int[] heights) {
    int width = box.width;
    int[] steps = {-width, -1, 0, 1, width};
    int[] targets = new int[heights.length];
    for (int y = within.y0; y < within.y1(); y++) {
      for (int i = box.index(within.x0, y), end = i + within.width; i < end; i++) {
        // With the direction in the low bits, the minimum gives the neighbour without a branch.
        int before = Math.min(heights[i - width], heights[i - 1] + 1);
        int after = Math.min(heights[i + 1] + 3, heights[i + width] + 4);
        int lowest = Math.min(Math.min(before, after), heights[i] + 2);
        targets[i] = heights[i] == WALL ? 0 : i + steps[lowest & DIRECTION];
      }
    }
    return targets;
  }

  /** Gives each pixel the label of the minimum that it drains to. Overwrites the drains. */
  private static void propagate(int[] drains, int[] labels) {
    for (int i = 0; i < drains.length; i++) {
      int end = drains[drains[drains[drains[i]]]];
      while (drains[end] != end) {
        end = drains[end];
      }
      drains[i] = end;
      labels[i] = labels[end];
    }
  }
}
