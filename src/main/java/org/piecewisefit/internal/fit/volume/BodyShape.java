package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * An object's share of the space: it has a cell if it lies deeper there than any other object. Its
 * inside is anti-aliased, by a linear ramp across the surface. Immutable.
 */
public final class BodyShape {
  /**
   * On the object's cells, the signed distance from its border. It is right within two cells of
   * that.
   */
  public final Volume depths;

  /** The indices of the cells on the ramp. */
  final int[] shell;

  /** For each of those, the index of the rival across the border, or -1 for the background. */
  final int[] rivals;

  /** The width of the ramp. */
  final double ramp;

  private final float slope;

  /** The part of its own surface's inside that some rivals leave to an object. */
  BodyShape(Volume own, List<Volume> others, double[] cell) {
    ramp = Math.max(cell[0], Math.max(cell[1], cell[2]));
    slope = (float) (1 / ramp);
    depths = own.copy();
    int[] rival = new int[others.isEmpty() ? 0 : own.values.length];
    for (int k = 0; k < others.size(); k++) {
      int number = k + 1;
      float[] other = others.get(k).values;
      own.box.forEachRow(
          others.get(k).box,
          (first, theirs, count) -> {
            for (int i = 0; i < count; i++) {
              float margin = (own.values[first + i] - other[theirs + i]) / 2;
              if (margin < depths.values[first + i] && other[theirs + i] > -Depths.FAR) {
                depths.values[first + i] = margin;
                rival[first + i] = number;
              }
            }
          });
    }
    shell = within(depths.values, ramp / 2);
    rivals = Arrays.stream(shell).map(i -> others.isEmpty() ? -1 : rival[i] - 1).toArray();
  }

  private static int[] within(float[] depths, double distance) {
    IntStream.Builder indices = IntStream.builder();
    for (int i = 0; i < depths.length; i++) {
      if (Math.abs(depths[i]) < distance) {
        indices.add(i);
      }
    }
    return indices.build().toArray();
  }

  /** The share of each cell that lies inside. */
  public Volume inside() {
    Volume inside = new Volume(depths.box);
    for (int i = 0; i < inside.values.length; i++) {
      inside.values[i] = share(depths.values[i]);
    }
    return inside;
  }

  /**
   * The change of {@link #inside} between two depths of its own surface, in the cells that no rival
   * contests.
   */
  Volume freeChange(Volume own, Volume next) {
    Volume change = new Volume(depths.box);
    for (int i = 0; i < change.values.length; i++) {
      if (next.values[i] != own.values[i] && depths.values[i] == own.values[i]) {
        change.values[i] = share(next.values[i]) - share(own.values[i]);
      }
    }
    return change;
  }

  private float share(float depth) {
    float share = 0.5f + slope * depth;
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  /**
   * The derivative of {@link #inside} by a move outwards, times a factor for each cell of the
   * shell.
   */
  Volume derivative(IntToDoubleFunction factor) {
    Volume derivative = new Volume(depths.box);
    for (int k = 0; k < shell.length; k++) {
      derivative.values[shell[k]] = (float) (factor.applyAsDouble(k) / ramp);
    }
    return derivative;
  }
}
