package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The cells on which a spline is fitted, and an ordering of their coefficients, the unknowns.
 *
 * <p>The ordering runs along the longer side, which keeps the rows of a {@link SkylineMatrix}
 * short. A band around a curve is first cut into strips by nested dissection, so its cost is
 * proportional to its length, whatever its shape.
 */
public final class Support {
  /** Coefficients this many apart, or fewer, can share a cell. */
  static final int REACH = 3;

  /** A set that is nowhere more than this many coefficients across is numbered along its length. */
  private static final int NARROW = 16;

  final Knots knots;
  final BitSet cells;
  private final int columns;

  /** For each unknown, its coefficient. */
  final int[] coefficient;

  /** For each coefficient, its unknown, or -1. */
  final int[] unknown;

  private Support(Knots knots, BitSet cells) {
    this.knots = knots;
    this.cells = cells;
    columns = knots.columns();
    coefficient = shaping(cells, columns);
    dissect(0, coefficient.length);
    unknown = new int[knots.coefficients()];
    Arrays.fill(unknown, -1);
    for (int k = 0; k < coefficient.length; k++) {
      unknown[coefficient[k]] = k;
    }
  }

  /** The area of the cells, in square pixels. */
  public double area() {
    return cells.cardinality() * knots.spacing * knots.spacing;
  }

  /** Whether this has all the cells of the other, on the same knots. */
  public boolean includes(Builder other) {
    BitSet extra = (BitSet) other.cells.clone();
    extra.andNot(cells);
    return other.knots.spacing == knots.spacing && extra.isEmpty();
  }

  /** The unknown at one of the 16 places of a cell. */
  int unknown(int cell, int place) {
    return unknown[cell + (place >> 2) * columns + (place & 3)];
  }

  /**
   * The gradient, by the unknowns, of the weighted sum of the spline at those points that lie on
   * the support.
   */
  double[] row(List<WeightedPoint> points) {
    double[] row = new double[coefficient.length];
    points.forEach(point -> add(point, row));
    return row;
  }

  private void add(WeightedPoint point, double[] row) {
    int cell = knots.cell(point.x, point.y);
    double[] alongX = knots.x.basis(point.x);
    double[] alongY = knots.y.basis(point.y);
    if (cells.get(cell)) {
      for (int k = 0; k < 16; k++) {
        row[unknown(cell, k)] += point.weight * alongX[k & 3] * alongY[k >> 2];
      }
    }
  }

  /** The spline whose coefficients are the given unknowns. */
  Spline spline(double[] unknowns, double penalty) {
    double[] coefficients = new double[knots.coefficients()];
    for (int k = 0; k < unknowns.length; k++) {
      coefficients[coefficient[k]] = unknowns[k];
    }
    return new Spline(knots, coefficients, penalty);
  }

  /** The coefficients whose basis functions are not zero on some cells. */
  private static int[] shaping(BitSet cells, int columns) {
    BitSet used = new BitSet();
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      for (int j = 0; j < 4; j++) {
        used.set(cell + j * columns, cell + j * columns + 4);
      }
    }
    int[] all = new int[used.cardinality()];
    for (int k = 0, from = used.nextSetBit(0), to; from >= 0; from = used.nextSetBit(to)) {
      for (to = used.nextClearBit(from); from < to; from++) {
        all[k++] = from;
      }
    }
    return all;
  }

  /**
   * Orders some unknowns along their longer side. A narrow separator in the middle is ordered last,
   * and the halves in turn.
   */
  private void dissect(int from, int to) {
    int[] byColumn = sort(from, to, 1, knots.columns());
    int[] byRow = sort(from, to, knots.columns(), knots.y.cells + 3);
    int[] ends = byColumn.length > byRow.length ? sort(from, to, 1, knots.columns()) : byRow;
    int widest = 0;
    for (int k = 1; k < ends.length; k++) {
      widest = Math.max(widest, ends[k] - ends[k - 1]);
    }
    int cut = (ends.length - REACH) / 2;
    if (widest > NARROW && 2 * (ends[cut + REACH] - ends[cut]) < REACH * widest) {
      int[] separator = Arrays.copyOfRange(coefficient, ends[cut], ends[cut + REACH]);
      int end = to - separator.length;
      System.arraycopy(coefficient, ends[cut + REACH], coefficient, ends[cut], end - ends[cut]);
      System.arraycopy(separator, 0, coefficient, end, separator.length);
      dissect(from, ends[cut]);
      dissect(ends[cut], end);
    }
  }

  /**
   * Sorts some unknowns by their line on the grid, which is coefficient / stride % lines, and keeps
   * their order within each. Returns where each line begins, from the first that has one, and where
   * the last ends.
   */
  private int[] sort(int from, int to, int stride, int lines) {
    int[] set = Arrays.copyOfRange(coefficient, from, to);
    int[] next = new int[lines + 1];
    int least = lines;
    int most = 0;
    for (int own : set) {
      int line = own / stride % lines;
      next[line + 1]++;
      least = Math.min(least, line);
      most = Math.max(most, line + 1);
    }
    next[0] = from;
    for (int line = 0; line < lines; line++) {
      next[line + 1] += next[line];
    }
    int[] ends = Arrays.copyOfRange(next, Math.min(least, most), most + 1);
    for (int own : set) {
      coefficient[next[own / stride % lines]++] = own;
    }
    return ends;
  }

  /** Collects cells. */
  public static final class Builder {
    private final Knots knots;
    private final BitSet cells = new BitSet();

    public Builder(Knots knots) {
      this.knots = knots;
    }

    /** Adds the cells that meet a square around a point. */
    public Builder cover(double x, double y, double half) {
      return cover(x - half, y - half, x + half, y + half);
    }

    /** Adds the cells that meet a rectangle. */
    public Builder cover(double left, double top, double right, double bottom) {
      int from = knots.x.cell(left);
      int to = knots.x.cell(right) + 1;
      for (int j = knots.y.cell(top), last = knots.y.cell(bottom); j <= last; j++) {
        cells.set(j * knots.columns() + from, j * knots.columns() + to);
      }
      return this;
    }

    public Support build() {
      return new Support(knots, (BitSet) cells.clone());
    }
  }
}
