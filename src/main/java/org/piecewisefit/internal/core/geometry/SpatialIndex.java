package org.piecewisefit.internal.core.geometry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.core.image.Box;

/** Finds the items whose rectangles meet a given one, by an R-tree. Immutable. */
public final class SpatialIndex<T> {
  private final STRtree tree = new STRtree();
  private final List<T> items;

  public SpatialIndex(Collection<T> items, Function<T, Envelope> bounds) {
    this.items = new ArrayList<>(items);
    IntStream.range(0, items.size()).forEach(k -> tree.insert(bounds.apply(this.items.get(k)), k));
    tree.build();
  }

  /** The rectangle that a box covers. */
  public static Envelope envelope(Box box) {
    return new Envelope(box.x0, box.x1(), box.y0, box.y1());
  }

  /** A new list of the items that meet a rectangle. */
  public List<T> near(Envelope bounds) {
    List<T> near = new ArrayList<>();
    tree.query(bounds, k -> near.add(items.get((Integer) k)));
    return near;
  }
}
