package org.piecewisefit.internal.geometry;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.geometry.Outline.Segment;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.ScalarField;

/**
 * A function whose zero is the border between two neighbouring regions. It is positive on the side
 * of the higher label, and has a slope of about one per pixel.
 *
 * <p>Away from the border no data constrain it, and it may have further zeros. So it is used, or
 * trusted, only at the pixel centres in a narrow band.
 */
public final class Selector {
  /** Half the width of the band, in pixels, and so the furthest that a border moves in one step. */
  public static final int BAND = 2;

  public final ScalarField field;

  /** The points at which its zero has a sharp corner. */
  public final List<Point> corners;

  private final Box box;
  private final BitSet band = new BitSet();

  /** A selector that is trusted around the given segments, of which there must be one. */
  public Selector(ScalarField field, List<Segment> near) {
    this(field, near, Collections.emptyList());
  }

  /** A selector that is trusted around its corners too. */
  public Selector(ScalarField field, List<Segment> near, List<Point> corners) {
    this.field = field;
    this.corners = corners;
    Box all = Box.around(near, s -> s.x, s -> s.y);
    for (Point corner : corners) {
      all = all.union(Box.around(corner.x, corner.y, corner.x, corner.y));
    }
    box = all.grow(BAND + 1);
    for (Segment segment : near) {
      trust(segment.x, segment.y);
    }
    for (Point corner : corners) {
      trust(corner.x, corner.y);
    }
  }

  private void trust(double atX, double atY) {
    int x = (int) Math.round(atX);
    int y = (int) Math.round(atY);
    for (int row = y - BAND; row < y + BAND; row++) {
      band.set(box.index(x - BAND, row), box.index(x + BAND, row));
    }
  }

  /** The spline where it is trusted, and NaN elsewhere. */
  public ScalarField trusted() {
    return (x, y) ->
        trusts((int) Math.floor(x), (int) Math.floor(y)) ? field.value(x, y) : Double.NaN;
  }

  /** Whether the spline is trusted at the pixel's centre. */
  public boolean trusts(int x, int y) {
    return box.contains(x, y) && band.get(box.index(x, y));
  }

  public void forEachTrusted(Box.Visitor visitor) {
    for (int i = band.nextSetBit(0); i >= 0; i = band.nextSetBit(i + 1)) {
      visitor.visit(box.x(i), box.y(i), i);
    }
  }
}
