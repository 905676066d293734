package org.piecewisefit.internal.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;

/**
 * The border of a region, as closed polygons. On the screen, where y points down, the region lies
 * to the left of each.
 */
public final class Outline {
  /** Each ring lists its vertices once. */
  public final List<List<Vertex>> rings;

  /** The smallest box that contains the rings. */
  public final Box bounds;

  /** An outline with at least one ring. */
  public Outline(List<List<Vertex>> rings) {
    this.rings = rings;
    Box all = Box.around(rings.get(0), v -> v.x, v -> v.y);
    for (List<Vertex> ring : rings.subList(1, rings.size())) {
      all = all.union(Box.around(ring, v -> v.x, v -> v.y));
    }
    bounds = all;
  }

  /** The sides of all rings, each cut into equal parts no longer than {@code longest}. */
  public List<Segment> segments(double longest) {
    List<Segment> segments = new ArrayList<>();
    forEachSegment(
        longest,
        Box.PLANE,
        (x, y, dx, dy, other) -> segments.add(new Segment(x, y, dx, dy, other)));
    return segments;
  }

  /** Visits the {@link #segments} that lie in a box or to its left, and perhaps some others. */
  public void forEachSegment(double longest, Box box, Visitor visitor) {
    for (List<Vertex> ring : rings) {
      Vertex from = ring.get(ring.size() - 1);
      for (Vertex to : ring) {
        boolean apart =
            (from.y < box.y0 && to.y < box.y0)
                || (from.y > box.y1() && to.y > box.y1())
                || (from.x > box.x1() && to.x > box.x1());
        double dx = to.x - from.x;
        double dy = to.y - from.y;
        int parts = apart ? 0 : -Box.floor(-Math.sqrt(dx * dx + dy * dy) / longest);
        for (int k = 0; k < parts; k++) {
          double t = (k + 0.5) / parts;
          visitor.visit(from.x + t * dx, from.y + t * dy, dx / parts, dy / parts, to.neighbour);
        }
        from = to;
      }
    }
  }

  /** The area within it, in square pixels. */
  public double area() {
    return Math.abs(segments(Double.MAX_VALUE).stream().mapToDouble(at -> at.x * at.dy).sum());
  }

  /** The labels of the regions and of the background across its sides, in rising order. */
  public SortedSet<Integer> neighbours() {
    SortedSet<Integer> labels = new TreeSet<>();
    for (List<Vertex> ring : rings) {
      int last = Labels.NONE;
      for (Vertex vertex : ring) {
        if (vertex.neighbour != last) {
          last = vertex.neighbour;
          labels.add(last);
        }
      }
    }
    labels.remove(Labels.NONE);
    return labels;
  }

  /** The outline, enlarged about the origin. */
  public Outline enlarged(int factor) {
    return new Outline(
        rings.stream()
            .map(
                ring ->
                    ring.stream()
                        .map(v -> new Vertex(factor * v.x, factor * v.y, v.neighbour))
                        .collect(Collectors.toList()))
            .collect(Collectors.toList()));
  }

  /** Receives the fields of a {@link Segment}. */
  public interface Visitor {
    void visit(double x, double y, double dx, double dy, int neighbour);
  }

  /** A vertex of a ring. */
  public static final class Vertex {
    public final double x;
    public final double y;

    /** The label across the side that ends here. Where it changes, there is a junction. */
    public final int neighbour;

    /** The standard error along the normal, in pixels, or NaN. */
    public final double error;

    /** Whether the border has a sharp corner here. */
    public final boolean corner;

    public Vertex(double x, double y, int neighbour) {
      this(x, y, neighbour, Double.NaN, false);
    }

    private Vertex(double x, double y, int neighbour, double error, boolean corner) {
      this.corner = corner;
      this.x = x;
      this.y = y;
      this.neighbour = neighbour;
      this.error = error;
    }

    public Vertex withError(double known) {
      return new Vertex(x, y, neighbour, known, corner);
    }

    Vertex asCorner() {
      return new Vertex(x, y, neighbour, error, true);
    }
  }

  /** A short straight part of a ring, with its middle at (x, y). */
  public static final class Segment {
    public final double x;
    public final double y;
    public final double dx;
    public final double dy;
    public final double length;

    /** The label on its other side. */
    public final int neighbour;

    public Segment(double x, double y, double dx, double dy, int neighbour) {
      this.x = x;
      this.y = y;
      this.dx = dx;
      this.dy = dy;
      this.length = Math.sqrt(dx * dx + dy * dy);
      this.neighbour = neighbour;
    }

    /** The length of some segments together. */
    public static double length(List<Segment> segments) {
      return segments.stream().mapToDouble(at -> at.length).sum();
    }

    /** The segment moved out of its region by a distance. */
    public Segment movedOut(double distance) {
      return new Segment(x - distance * nx(), y - distance * ny(), dx, dy, neighbour);
    }

    /** With {@link #ny}, the unit normal that points into the region. */
    public double nx() {
      return dy / length;
    }

    public double ny() {
      return -dx / length;
    }
  }
}
