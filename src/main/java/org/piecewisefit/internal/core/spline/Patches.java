package org.piecewisefit.internal.core.spline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.piecewisefit.internal.core.image.Box;

/**
 * A partition of unity: overlapping patches that cover the plane, with weights that are C1 and sum
 * to one (sections 3.1 and 3.2 of the paper). They divide a box evenly, and the outer ones are
 * unbounded. A seam is the strip in which two patches are blended.
 */
public final class Patches {
  /** Half the width of a seam, as a share of a patch. A fit reaches as far again past the seam. */
  private static final double SEAM = 0.08;

  /**
   * The greatest half width of a seam, in pixels. Further away, the end of the data hardly affects
   * a fit.
   */
  private static final double WIDEST_SEAM = 10;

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

  /** The pixels at which a patch weighs most. These boxes cover the plane once. */
  public Box core(int patch) {
    int column = patch % across.count;
    int row = patch / across.count;
    return Box.around(
        Math.rint(across.edge(column, 0, 1)),
        Math.rint(down.edge(row, 0, 1)),
        Math.rint(across.edge(column + 1, 0, 1)),
        Math.rint(down.edge(row + 1, 0, 1)));
  }

  /** The patches that are fitted from a box's pixels, and perhaps from just beside them. */
  public List<Integer> reaching(Box pixels) {
    return meeting(pixels, 2, 1);
  }

  /** The patch that weighs most at a point. */
  public int at(double x, double y) {
    return down.last(y, 0) * across.count + across.last(x, 0);
  }

  /**
   * The patches that meet a box when each is grown by some half seams. The box's pixels are 1 /
   * factor wide.
   */
  private List<Integer> meeting(Box pixels, int seams, double factor) {
    List<Integer> patches = new ArrayList<>();
    int first = across.first(pixels.x0 / factor, seams);
    int last = across.last(pixels.x1() / factor, seams);
    for (int row = down.first(pixels.y0 / factor, seams);
        row <= down.last(pixels.y1() / factor, seams);
        row++) {
      for (int column = first; column <= last; column++) {
        patches.add(row * across.count + column);
      }
    }
    return patches;
  }

  private double weight(int patch, double x, double y) {
    return across.weight(patch % across.count, x) * down.weight(patch / across.count, y);
  }

  /**
   * The weighted mean of a field for each of some patches. A value that is NaN is left out, and
   * where there is none the blend is zero.
   */
  public ScalarField blend(Map<Integer, ScalarField> fields) {
    return count() == 1 && !fields.isEmpty() ? fields.get(0) : new Blend(fields);
  }

  /**
   * The variance of a weighted sum of a blend's values. Each point is assigned to the patch that
   * weighs most there, and patches are taken to be independent.
   *
   * @param variance of a sum of one patch's values
   */
  public double variance(
      List<WeightedPoint> points, ToDoubleBiFunction<Integer, List<WeightedPoint>> variance) {
    if (count() == 1) {
      return variance.applyAsDouble(0, points);
    }
    SortedMap<Integer, List<WeightedPoint>> shares = new TreeMap<>();
    for (WeightedPoint point : points) {
      int patch = at(point.x, point.y);
      shares.computeIfAbsent(patch, k -> new ArrayList<>()).add(point);
    }
    return shares.keySet().stream()
        .mapToDouble(k -> variance.applyAsDouble(k, shares.get(k)))
        .sum();
  }

  /** A patch grown by some half seams, in pixels that are {@code 1 / factor} wide. */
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

    /** Half the width of a seam, as a share of the side. */
    private final double seam;

    Axis(int origin, int length, double wanted) {
      this.origin = origin;
      count = (int) Math.max(1, Math.round(length / wanted));
      side = Math.max(1.0, length) / count;
      seam = Math.min(SEAM, WIDEST_SEAM / side);
    }

    double edge(int k, int seams, int factor) {
      return k == 0
          ? Box.PLANE.x0
          : k == count ? Box.PLANE.x1() : factor * (origin + side * (k + seams * seam));
    }

    int first(double position, int seams) {
      return last(position, -seams);
    }

    int last(double position, int seams) {
      return Math.max(0, Math.min(count - 1, (int) ((position - origin) / side + seams * seam)));
    }

    double weight(int k, double position) {
      return past(k, position) - past(k + 1, position);
    }

    /** Rises from 0 to 1 across the seam before patch k, with no slope at either end. */
    private double past(int k, double position) {
      double t = Math.max(0, Math.min(1, (position - edge(k, -1, 1)) / (2 * seam * side)));
      return t * t * (3 - 2 * t);
    }
  }

  /** The patches' fields, blended. */
  private final class Blend implements ScalarField {
    /** By patch; null for one that has none. */
    private final ScalarField[] fields = new ScalarField[count()];

    Blend(Map<Integer, ScalarField> given) {
      given.forEach((patch, field) -> fields[patch] = field);
    }

    @Override
    public double value(double x, double y) {
      double sum = 0;
      double total = 0;
      int left = across.first(x, 1);
      int right = across.last(x, 1);
      int bottom = down.last(y, 1);
      int top = down.first(y, 1);
      if (left == right && top == bottom) {
        ScalarField only = fields[top * across.count + left];
        double value = only == null ? 0 : only.value(x, y);
        return Double.isNaN(value) ? 0 : value;
      }
      for (int row = top; row <= bottom; row++) {
        for (int column = left; column <= right; column++) {
          int patch = row * across.count + column;
          ScalarField field = fields[patch];
          double value = field == null ? Double.NaN : field.value(x, y);
          if (!Double.isNaN(value)) {
            double weight = weight(patch, x, y);
            sum += weight * value;
            total += weight;
          }
        }
      }
      return total > 0 ? sum / total : 0;
    }

    @Override
    public float[] render(Box window, int factor) {
      List<Integer> near = meeting(window, 1, factor);
      near.removeIf(patch -> fields[patch] == null);
      if (near.size() == 1 && around(near.get(0), 1, factor).contains(window)) {
        return fields[near.get(0)].render(window, factor);
      }
      float[] means = new float[window.size()];
      float[] totals = new float[window.size()];
      for (int patch : near) {
        add(patch, around(patch, 1, factor).intersect(window), factor, window, means, totals);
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
