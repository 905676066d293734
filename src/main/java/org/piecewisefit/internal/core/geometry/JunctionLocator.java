package org.piecewisefit.internal.core.geometry;

import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Locates the points at which three or four regions meet, by least squares on their selectors.
 *
 * <p>A square of four pixel centres, named by the index of its first, contains a junction if three
 * or more borders enter it. Where a region's tip reaches between two centres, the true point lies
 * in the next square. The junction is then placed there, and the vertex between those centres is
 * left out.
 */
final class JunctionLocator {
  /**
   * The weight that pulls a junction to the middle of its square, where a selector's weight is one.
   */
  private static final double CENTRING = 0.02;

  private final Partition partition;
  private final Box box;
  private final int[] labels;

  JunctionLocator(Partition partition) {
    this.partition = partition;
    box = partition.labels.box;
    labels = partition.labels.values;
  }

  /** The junction of a square that holds one. */
  Vertex vertex(int square, int neighbour) {
    double[] offset = offset(square);
    int containingSquare = containingSquare(square, offset);
    double x = box.x(containingSquare) + 0.5;
    double y = box.y(containingSquare) + 0.5;
    return new Vertex(
        x + OutlineTracer.keepOffCentres(box.x(square) + 1 + offset[0] - x),
        y + OutlineTracer.keepOffCentres(box.y(square) + 1 + offset[1] - y),
        neighbour);
  }

  /** Whether one square's junction lies in a given neighbouring square. */
  boolean liesIn(int square, int to) {
    return differingSides(square) > 2 && containingSquare(square, offset(square)) == to;
  }

  /**
   * The square in which a junction lies. It is the next one only if no other junction is near that.
   */
  private int containingSquare(int square, double[] offset) {
    boolean across = Math.abs(offset[0]) > Math.abs(offset[1]);
    double out = offset[across ? 0 : 1];
    int step = (out > 0 ? 1 : -1) * (across ? 1 : box.width);
    int aside = across ? box.width : 1;
    int next = square + step;
    int shared = Math.max(square, next);
    boolean free =
        Math.abs(out) > 0.5
            && borders(next) == 2
            && labels[shared] != labels[shared + aside]
            && Math.max(
                    borders(next + step), Math.max(borders(next + aside), borders(next - aside)))
                <= 2
            && !isSaddle(square);
    return free ? next : square;
  }

  /** How many sides of a square have different labels at their ends; four off the box. */
  private int borders(int square) {
    if (square < 0 || square % box.width == box.width - 1 || square + box.width >= labels.length) {
      return 4;
    }
    return differingSides(square);
  }

  private int differingSides(int square) {
    int a = labels[square];
    int b = labels[square + 1];
    int c = labels[square + box.width + 1];
    int d = labels[square + box.width];
    return (a != b ? 1 : 0) + (b != c ? 1 : 0) + (c != d ? 1 : 0) + (d != a ? 1 : 0);
  }

  /** Whether one region holds a diagonal of the square, and so passes through it. */
  private boolean isSaddle(int square) {
    return labels[square] == labels[square + box.width + 1]
        || labels[square + 1] == labels[square + box.width];
  }

  /** From a square's middle to the point that is nearest to its selectors' zeros. */
  private double[] offset(int square) {
    double x = box.x(square) + 1;
    double y = box.y(square) + 1;
    int[] around = {square, square + 1, square + 1 + box.width, square + box.width};
    double xx = CENTRING;
    double yy = CENTRING;
    double xy = 0;
    double bx = 0;
    double by = 0;
    for (int k = 0; k < 4; k++) {
      ScalarField field = partition.selector(around[k], around[(k + 1) % 4]);
      if (field != null) {
        double gx = field.slope(x, y, 1, 0);
        double gy = field.slope(x, y, 0, 1);
        double weight = 1 / Math.max(gx * gx + gy * gy, Double.MIN_NORMAL);
        xx += weight * gx * gx;
        xy += weight * gx * gy;
        yy += weight * gy * gy;
        bx -= weight * gx * field.value(x, y);
        by -= weight * gy * field.value(x, y);
      }
    }
    double determinant = xx * yy - xy * xy;
    return new double[] {(yy * bx - xy * by) / determinant, (xx * by - xy * bx) / determinant};
  }
}
