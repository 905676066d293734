package org.piecewisefit.internal.spline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells on which a spline is fitted, and a numbering of the coefficients that shape them.
 *
 * <p>The numbering is a nested dissection into narrow strips, which keeps the Cholesky factor
 * sparse: a band around a curve costs in proportion to its length, whatever its shape.
 */
public final class Support {
  /** Coefficients this many apart, or fewer, can share a cell. */
  static final int REACH = 3;

  /** A set that is nowhere more than this many coefficients across is numbered along its length. */
  private static final int NARROW = 16;

  final Knots knots;
  final BitSet cells;

  /** For each unknown, its coefficient. */
  final int[] coefficient;

  /** For each coefficient, its unknown, or -1. */
  final int[] unknown;

  private Support(Knots knots, BitSet cells) {
    this.knots = knots;
    this.cells = cells;
    BitSet used = new BitSet();
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      for (int j = 0; j < 4; j++) {
        used.set(cell + j * knots.columns(), cell + j * knots.columns() + 4);
      }
    }
    IntStream.Builder order = IntStream.builder();
    dissect(used.stream().toArray(), order);
    coefficient = order.build().toArray();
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

  /** By unknown, what it adds to the weighted sum of the values at those probes that are here. */
  double[] row(List<Probe> probes) {
    double[] row = new double[coefficient.length];
    for (Probe probe : probes) {
      int cell = knots.cell(probe.x, probe.y);
      double[] alongX = knots.x.basis(probe.x);
      double[] alongY = knots.y.basis(probe.y);
      for (int k = 0; k < 16 && cells.get(cell); k++) {
        row[unknown[cell + k / 4 * knots.columns() + k % 4]] +=
            probe.weight * alongX[k % 4] * alongY[k / 4];
      }
    }
    return row;
  }

  /** The unknown that lies so many coefficients from another, or -1. */
  int beside(int from, int dx, int dy) {
    int column = coefficient[from] % knots.columns() + dx;
    int other = coefficient[from] + dy * knots.columns() + dx;
    boolean exists =
        column >= 0 && column < knots.columns() && other >= 0 && other < unknown.length;
    return exists ? unknown[other] : -1;
  }

  /** The spline whose coefficients are the given unknowns. */
  Spline spline(double[] unknowns) {
    double[] coefficients = new double[knots.coefficients()];
    for (int k = 0; k < unknowns.length; k++) {
      coefficients[coefficient[k]] = unknowns[k];
    }
    return new Spline(knots, coefficients);
  }

  private void dissect(int[] set, IntStream.Builder order) {
    int columns = knots.columns();
    int[] xs = from(Arrays.stream(set).map(c -> c % columns).toArray());
    int[] ys = from(Arrays.stream(set).map(c -> c / columns).toArray());
    int[] along = most(xs) > most(ys) ? xs : ys;
    int[] across = new int[most(along) + 1];
    Arrays.stream(along).forEach(position -> across[position]++);
    if (most(across) <= NARROW) {
      long[] sorted = new long[set.length];
      Arrays.setAll(sorted, k -> (long) along[k] << Integer.SIZE | set[k]);
      Arrays.sort(sorted);
      Arrays.stream(sorted).forEach(key -> order.add((int) key));
      return;
    }
    int cut = most(along) / 2 - 1;
    IntStream.Builder before = IntStream.builder();
    IntStream.Builder after = IntStream.builder();
    IntStream.Builder separator = IntStream.builder();
    for (int k = 0; k < set.length; k++) {
      (along[k] < cut ? before : along[k] < cut + REACH ? separator : after).add(set[k]);
    }
    dissect(before.build().toArray(), order);
    dissect(after.build().toArray(), order);
    separator.build().forEach(order);
  }

  /** Positions, counted from the least. */
  private static int[] from(int[] positions) {
    int least = Arrays.stream(positions).min().orElse(0);
    return Arrays.stream(positions).map(position -> position - least).toArray();
  }

  private static int most(int[] values) {
    return Arrays.stream(values).max().orElse(0);
  }

  /** Collects cells. */
  public static final class Builder {
    private final Knots knots;
    private final BitSet cells = new BitSet();

    public Builder(Knots knots) {
      this.knots = knots;
    }

    /** Adds the cells that meet a rectangle. */
    public Builder cover(double left, double top, double right, double bottom) {
      for (int j = knots.y.cell(top); j <= knots.y.cell(bottom); j++) {
        int row = j * knots.columns();
        cells.set(row + knots.x.cell(left), row + knots.x.cell(right) + 1);
      }
      return this;
    }

    public Support build() {
      return new Support(knots, (BitSet) cells.clone());
    }
  }
}
