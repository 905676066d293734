package org.piecewisefit.internal.core.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;

/**
 * Adds the corners of the selectors to traced outlines. Marching squares cuts each corner off, as
 * it has vertices only between pixel centres. The corner goes into the side that it lengthens
 * least.
 */
final class CornerVertices {
  /** The longest side that is left beside a corner, in pixels. */
  private static final double LONGEST_SIDE = 1.4;

  /** A corner is left out if it is further than this from the traced outline, in pixels. */
  private static final double REACH = 4;

  /** A vertex this near a corner becomes the corner, in pixels. */
  private static final double SAME = 0.02;

  private CornerVertices() {}

  /** Adds a corner to the rings of a region, on its border with one neighbour. */
  static void add(List<List<Vertex>> rings, Point corner, int neighbour) {
    // A sharp tip may hold a pixel centre that is not connected to the others.
    if (rings.stream().anyMatch(ring -> !isIsland(ring, corner))) {
      rings.removeIf(ring -> isIsland(ring, corner));
    }
    List<Vertex> best = null;
    int place = 0;
    double least = 2 * REACH;
    for (List<Vertex> ring : rings) {
      for (int k = 0; k < ring.size(); k++) {
        Vertex from = ring.get((k + ring.size() - 1) % ring.size());
        Vertex to = ring.get(k);
        double detour =
            corner.distance(from.x, from.y)
                + corner.distance(to.x, to.y)
                - new Point(from.x, from.y).distance(to.x, to.y);
        if (to.neighbour == neighbour && detour < least) {
          least = detour;
          best = ring;
          place = k;
        }
      }
    }
    if (best != null) {
      insert(best, place, corner);
    }
  }

  private static boolean isIsland(List<Vertex> ring, Point corner) {
    return ring.size() <= 6 && ring.stream().allMatch(v -> corner.distance(v.x, v.y) < REACH);
  }

  private static void insert(List<Vertex> ring, int place, Point corner) {
    int previous = (place + ring.size() - 1) % ring.size();
    for (int k : new int[] {previous, place}) {
      if (corner.distance(ring.get(k).x, ring.get(k).y) < SAME) {
        ring.set(k, ring.get(k).asCorner());
        return;
      }
    }
    int neighbour = ring.get(place).neighbour;
    List<Vertex> added = between(corner, ring.get(previous), neighbour);
    Collections.reverse(added);
    added.add(new Vertex(corner.x, corner.y, neighbour).asCorner());
    added.addAll(between(corner, ring.get(place), neighbour));
    ring.addAll(place, added);
  }

  /** The vertices that divide the line from a corner to a vertex into short sides. */
  private static List<Vertex> between(Point corner, Vertex end, int neighbour) {
    int parts = (int) Math.ceil(corner.distance(end.x, end.y) / LONGEST_SIDE);
    List<Vertex> vertices = new ArrayList<>();
    for (int k = 1; k < parts; k++) {
      vertices.add(
          new Vertex(
              corner.x + (end.x - corner.x) * k / parts,
              corner.y + (end.y - corner.y) * k / parts,
              neighbour));
    }
    return vertices;
  }
}
