package org.piecewisefit.internal.core.image;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Regions and the borders between them, for region merging. A merge adds up the statistics of the
 * two regions, and those of their borders with each common neighbour.
 *
 * @param <R> a region with its statistics
 * @param <B> a border with its statistics
 */
public class RegionAdjacencyGraph<
    R extends RegionAdjacencyGraph.Node<R, B>, B extends RegionAdjacencyGraph.Edge<R, B>> {
  private final Supplier<B> newBorder;
  private final ArrayList<R> regions = new ArrayList<>();
  private final ArrayList<B> borders = new ArrayList<>();

  /** The sets of regions that were merged; and by the root of each set, the region that is left. */
  private final UnionFind sets = new UnionFind(0);

  private final List<R> survivors = new ArrayList<>();

  public RegionAdjacencyGraph(Supplier<B> newBorder) {
    this.newBorder = newBorder;
  }

  /** Adds a region, and returns it. */
  public final R add(R region) {
    region.id = sets.add();
    regions.add(region);
    survivors.add(region);
    return region;
  }

  /** Takes over the regions and the borders of another graph, which must not be used again. */
  public final void takeOver(RegionAdjacencyGraph<R, B> other) {
    other.regions().forEach(this::add);
    borders.addAll(other.borders());
  }

  /** The border between two regions, which is added if they have none yet. */
  public final B border(R one, R other) {
    B border = one.borderWith(other);
    if (border == null) {
      border = newBorder.get();
      border.first = one;
      border.second = other;
      one.edges.add(border);
      other.edges.add(border);
      borders.add(border);
    }
    return border;
  }

  /** The regions that are left. */
  public final List<R> regions() {
    regions.removeIf(region -> current(region) != region);
    return regions;
  }

  /** The borders that are left. */
  public final List<B> borders() {
    borders.removeIf(border -> border.removed);
    return borders;
  }

  /** The region that one has been merged into, or itself. */
  public final R current(R region) {
    return survivors.get(sets.find(region.id));
  }

  /** Merges the two regions of a border, and returns the one that is left. */
  public final R merge(B between) {
    // Moving the shorter list of borders keeps the total time near linear.
    R kept =
        between.first.edges.size() >= between.second.edges.size() ? between.first : between.second;
    R lost = between.opposite(kept);
    between.removed = true;
    sets.union(kept.id, lost.id);
    survivors.set(sets.find(kept.id), kept);
    kept.absorb(lost);
    for (B border : lost.edges) {
      if (!border.removed) {
        move(border, lost, kept);
      }
    }
    lost.edges.clear();
    lost.edges.trimToSize();
    return kept;
  }

  private void move(B border, R from, R to) {
    B existing = to.borderWith(border.opposite(from));
    border.first = border.first == from ? to : border.first;
    border.second = border.second == from ? to : border.second;
    if (existing == null) {
      to.edges.add(border);
    } else {
      existing.absorb(border);
      border.removed = true;
    }
  }

  /** A region. */
  public abstract static class Node<R extends Node<R, B>, B extends Edge<R, B>> {
    /** Removed borders stay in this list until {@link #borders} is next called. */
    final ArrayList<B> edges = new ArrayList<>(8);

    int id;

    /** Adds the statistics of a region that is merged into this one. */
    protected abstract void absorb(R other);

    public final List<B> borders() {
      edges.removeIf(border -> border.removed);
      return edges;
    }

    /** The border with a neighbour, or null. */
    final B borderWith(R other) {
      boolean own = edges.size() <= other.edges.size();
      ArrayList<B> shorter = own ? edges : other.edges;
      Node<R, B> sought = own ? other : this;
      for (int k = shorter.size() - 1; k >= 0; k--) {
        B border = shorter.get(k);
        if ((border.first == sought || border.second == sought) && !border.removed) {
          return border;
        }
      }
      return null;
    }
  }

  /** A border between two regions. */
  public abstract static class Edge<R extends Node<R, B>, B extends Edge<R, B>> {
    public R first;
    public R second;

    /** Whether a merge has removed this border. */
    public boolean removed;

    /** Adds the statistics of another border between the same two regions, in either order. */
    protected abstract void absorb(B other);

    public final R opposite(R region) {
      return region == first ? second : first;
    }
  }
}
