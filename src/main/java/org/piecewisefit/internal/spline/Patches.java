package org.piecewisefit.internal.spline;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.piecewisefit.internal.grid.Box;

/**
 * Overlapping patches that cover the plane, with weights that are C1 and sum to one (sections 3.1
 * and 3.2 of the paper). They divide a box evenly, and the outer ones reach on without end.
 */
public final class Patches {
  /** Half the width of a seam, as a share of a patch. A fit reaches as far again past the seam. */
  private static final double SEAM = 0.08;

  /** Further than any image reaches, even enlarged. */
  private static final int ENDLESS = 1 << 29;

  private final Box box;
  private final Axis across;
  private final Axis down;

  /** Patches of about the given side, in pixels. A box below 1.5 times that is one patch. */
  public Patches(Box box, double side) {
    this.box = box;
    across = new Axis(box.x0, box.width, side);
    down = new Axis(box.y0, box.height, side);
  }

  public int count() {
    return across.count * down.count;
  }

  /** The pixels from which a patch is fitted. */
  public Box reach(int patch) {
    return around(patch, 2, 1);
  }

  /** The part of that which lies in the divided box. */
  public Box bounds(int patch) {
    return reach(patch).intersect(box);
  }

  /** The patches that are fitted from a point. */
  public List<Integer> reaching(double x, double y) {
    List<Integer> patches = new ArrayList<>(1);
    for (int row = down.first(y, 2); row <= down.last(y, 2); row++) {
      for (int column = across.first(x, 2); column <= across.last(x, 2); column++) {
        patches.add(row * across.count + column);
      }
    }
    return patches;
  }

  /** The patch that weighs most at a point. */
  public int at(double x, double y) {
    return down.last(y, 0) * across.count + across.last(x, 0);
  }

  private double weight(int patch, double x, double y) {
    return across.weight(patch % across.count, x) * down.weight(patch / across.count, y);
  }

  /**
   * The weighted mean of one field for each patch.
   *
   * @param fields null for a patch that has none; where no patch has one, the blend is zero
   */
  public Field blend(Field[] fields) {
    return fields.length == 1 && fields[0] != null ? fields[0] : new Blend(fields.clone());
  }

  /**
   * The variance of a weighted sum of a blend's values. Each probe is left to the patch that weighs
   * most there, and the patches count as independent.
   *
   * @param variance of a sum of one patch's values
   */
  public double variance(List<Probe> probes, ToDoubleBiFunction<Integer, List<Probe>> variance) {
    SortedMap<Integer, List<Probe>> shares = new TreeMap<>();
    for (Probe probe : probes) {
      int patch = at(probe.x, probe.y);
      shares.computeIfAbsent(patch, k -> new ArrayList<>()).add(probe);
    }
    return shares.keySet().stream()
        .mapToDouble(k -> variance.applyAsDouble(k, shares.get(k)))
        .sum();
  }

  /** A patch with so many half seams around it, in pixels that are {@code 1 / factor} wide. */
  private Box around(int patch, int seams, int factor) {
    int column = patch % across.count;
    int row = patch / across.count;
    return Box.around(
        across.edge(column, -seams, factor),
        down.edge(row, -seams, factor),
        across.edge(column + 1, seams, factor),
        down.edge(row + 1, seams, factor));
  }

  /** The division along one direction. */
  private static final class Axis {
    final int count;
    private final int origin;
    private final double side;

    Axis(int origin, int length, double wanted) {
      this.origin = origin;
      count = (int) Math.max(1, Math.round(length / wanted));
      side = Math.max(1.0, length) / count;
    }

    double edge(int k, int seams, int factor) {
      return k == 0
          ? -ENDLESS
          : k == count ? ENDLESS : factor * (origin + side * (k + seams * SEAM));
    }

    int first(double position, int seams) {
      return last(position, -seams);
    }

    int last(double position, int seams) {
      return (int) Math.max(0, Math.min(count - 1, (position - origin) / side + seams * SEAM));
    }

    double weight(int k, double position) {
      return past(k, position) - past(k + 1, position);
    }

    /** Rises from 0 to 1 across the seam before patch k, with no slope at either end. */
    private double past(int k, double position) {
      double t = Math.max(0, Math.min(1, (position - edge(k, -1, 1)) / (2 * SEAM * side)));
      return t * t * (3 - 2 * t);
    }
  }

  /** The patches' fields, blended. */
  private final class Blend implements Field {
    private final Field[] fields;

    Blend(Field[] fields) {
      this.fields = fields;
    }

    @Override
    public double value(double x, double y) {
      double sum = 0;
      double total = Double.MIN_NORMAL;
      for (int row = down.first(y, 1); row <= down.last(y, 1); row++) {
        for (int column = across.first(x, 1); column <= across.last(x, 1); column++) {
          int patch = row * across.count + column;
          if (fields[patch] != null) {
            double weight = weight(patch, x, y);
            sum += weight * fields[patch].value(x, y);
            total += weight;
          }
        }
      }
      return sum / total;
    }

    @Override
    public float[] render(Box window, int factor) {
      float[] means = new float[window.size()];
      float[] totals = new float[window.size()];
      for (int patch = 0; patch < fields.length; patch++) {
        Box part = around(patch, 1, factor).intersect(window);
        if (fields[patch] != null && part.size() > 0) {
          add(patch, part, factor, window, means, totals);
        }
      }
      return means;
    }

    /** Updates a running weighted mean. */
    private void add(int patch, Box part, int factor, Box window, float[] means, float[] totals) {
      float[] values = fields[patch].render(part, factor);
      float[] alongX = new float[part.width];
      for (int i = 0; i < alongX.length; i++) {
        alongX[i] = (float) across.weight(patch % across.count, (part.x0 + i + 0.5) / factor);
      }
      for (int j = 0; j < part.height; j++) {
        float alongY = (float) down.weight(patch / across.count, (part.y0 + j + 0.5) / factor);
        int at = window.index(part.x0, part.y0 + j);
        for (int i = 0; i < alongX.length; i++, at++) {
          float weight = alongX[i] * alongY;
          totals[at] += weight;
          if (weight > 0) {
            means[at] += (values[j * part.width + i] - means[at]) * (weight / totals[at]);
          }
        }
      }
    }
  }
}
