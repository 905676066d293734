package org.piecewisefit.internal.core.geometry;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;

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

  /** Above this length, in pixels, the band is laid around each half of a segment. */
  private static final double LONG_SEGMENT = 1.5;

  public final ScalarField field;

  /** The points at which its zero has a sharp corner. */
  public final List<Point> corners;

  private final Box box;
  private final BitSet band;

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
    box = all.grow(BAND + 2);
    long[] words = new long[box.size() / Long.SIZE + 2];
    for (Segment at : near) {
      double end = at.length > LONG_SEGMENT ? 0.25 : 0;
      trust(words, at.x - end * at.dx, at.y - end * at.dy);
      if (end > 0) {
        trust(words, at.x + end * at.dx, at.y + end * at.dy);
      }
    }
    for (Point corner : corners) {
      trust(words, corner.x, corner.y);
    }
    band = BitSet.valueOf(words);
  }

  /** Sets the bits of the pixels around a point. */
  private void trust(long[] words, double x, double y) {
    long row = (1L << (2 * BAND)) - 1;
    int first = box.index(Box.floor(x + 0.5) - BAND, Box.floor(y + 0.5) - BAND);
    for (int j = 0, bit = first; j < 2 * BAND; j++, bit += box.width) {
      words[bit >> 6] |= row << bit;
      words[(bit >> 6) + 1] |= row >>> 1 >>> ~bit;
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
    // No run reaches the side of the box, so each lies in one row.
    for (int from = band.nextSetBit(0), to; from >= 0; from = band.nextSetBit(to)) {
      to = band.nextClearBit(from);
      for (int i = from, x = box.x(from), y = box.y(from); i < to; i++, x++) {
        visitor.visit(x, y, i);
      }
    }
  }
}
