package org.piecewisefit.internal.spline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells on which a spline is fitted, and a numbering of the coefficients that shape them.
 *
 * <p>The numbering is a nested dissection, which keeps the Cholesky factor sparse: a band around a
 * curve costs in proportion to its length, whatever its shape.
 */
public final class Support {
  /** Coefficients this many apart, or fewer, can share a cell. */
  static final int REACH = 3;

  /** Sets of coefficients this small are not dissected further. */
  private static final int LEAF = 48;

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

  /** The spline whose coefficients are the given unknowns. */
  Spline spline(double[] unknowns) {
    double[] coefficients = new double[knots.coefficients()];
    for (int k = 0; k < unknowns.length; k++) {
      coefficients[coefficient[k]] = unknowns[k];
    }
    return new Spline(knots, coefficients);
  }

  private void dissect(int[] set, IntStream.Builder order) {
    if (set.length <= LEAF) {
      Arrays.stream(set).forEach(order);
      return;
    }
    int columns = knots.columns();
    int[] xs = Arrays.stream(set).map(c -> c % columns).toArray();
    int[] ys = Arrays.stream(set).map(c -> c / columns).toArray();
    int[] along = extent(xs) > extent(ys) ? xs : ys;
    int cut = Arrays.stream(along).min().getAsInt() + extent(along) / 2 - 1;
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

  private static int extent(int[] positions) {
    return Arrays.stream(positions).max().getAsInt() - Arrays.stream(positions).min().getAsInt();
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
