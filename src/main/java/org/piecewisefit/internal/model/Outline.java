package org.piecewisefit.internal.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The border of a region, as closed polygons. On the screen, where y points down, the region lies
 * to the left of each.
 */
public final class Outline {
  /** Each ring lists its corners once. */
  public final List<List<Vertex>> rings;

  public Outline(List<List<Vertex>> rings) {
    this.rings = rings;
  }

  /** The sides of all rings, each cut into equal parts no longer than {@code longest}. */
  public List<Segment> segments(double longest) {
    List<Segment> segments = new ArrayList<>();
    for (List<Vertex> ring : rings) {
      Vertex from = ring.get(ring.size() - 1);
      for (Vertex to : ring) {
        double dx = to.x - from.x;
        double dy = to.y - from.y;
        int parts = (int) Math.ceil(Math.sqrt(dx * dx + dy * dy) / longest);
        for (int k = 0; k < parts; k++) {
          double t = (k + 0.5) / parts;
          segments.add(
              new Segment(from.x + t * dx, from.y + t * dy, dx / parts, dy / parts, to.neighbour));
        }
        from = to;
      }
    }
    return segments;
  }

  /** A corner of a ring. */
  public static final class Vertex {
    public final double x;
    public final double y;

    /** The label across the side that ends here. Where it changes, there is a junction. */
    public final int neighbour;

    /** The standard error along the normal, in pixels, or NaN. */
    public final double error;

    public Vertex(double x, double y, int neighbour) {
      this(x, y, neighbour, Double.NaN);
    }

    private Vertex(double x, double y, int neighbour, double error) {
      this.x = x;
      this.y = y;
      this.neighbour = neighbour;
      this.error = error;
    }

    public Vertex withError(double known) {
      return new Vertex(x, y, neighbour, known);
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

    Segment(double x, double y, double dx, double dy, int neighbour) {
      this.x = x;
      this.y = y;
      this.dx = dx;
      this.dy = dy;
      this.length = Math.sqrt(dx * dx + dy * dy);
      this.neighbour = neighbour;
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
