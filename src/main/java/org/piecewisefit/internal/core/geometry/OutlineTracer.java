package org.piecewisefit.internal.core.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Traces the outlines of a partition's regions by marching squares.
 *
 * <p>There is one vertex between each two neighbouring pixel centres with different labels: on
 * their selector's zero where that is trusted, and half-way otherwise. There is one more wherever
 * three regions meet, and at each corner. Neighbours share their vertices exactly, and no ring
 * touches itself.
 */
public final class OutlineTracer {
  /** The least distance from a vertex to a pixel centre, which keeps vertices apart. */
  private static final double CLEARANCE = 1e-3;

  private final Partition partition;
  private final Box box;
  private final int[] labels;
  private final JunctionLocator junctions;

  /** The index steps to the neighbours left, below, right and above. Rings turn in this order. */
  private final int[] step;

  /** The pixels whose left side is on a ring already. Every ring has such a side. */
  private final BitSet done = new BitSet();

  /** The border of the last vertex, and its selector, which may be null. */
  private LabelPair border = new LabelPair(0, 0);

  private Selector selector;

  private OutlineTracer(Partition partition) {
    this.partition = partition;
    box = partition.labels.box;
    labels = partition.labels.values;
    junctions = new JunctionLocator(partition);
    step = new int[] {-1, box.width, 1, -box.width};
  }

  /** The outline of each region that has a pixel, by label. The background has none. */
  public static SortedMap<Integer, Outline> trace(Partition partition) {
    OutlineTracer tracer = new OutlineTracer(partition);
    int[] labels = tracer.labels;
    Map<Integer, List<List<Vertex>>> rings = new HashMap<>();
    for (int i = 1; i < labels.length; i++) {
      if (labels[i - 1] != labels[i] && labels[i] > 0 && !tracer.done.get(i)) {
        rings.computeIfAbsent(labels[i], k -> new ArrayList<>()).add(tracer.ring(i));
      }
    }
    partition.selectors.forEach(
        (pair, selector) -> {
          for (Point corner : selector.corners) {
            CornerVertices.add(rings.getOrDefault(pair.high, new ArrayList<>()), corner, pair.low);
            CornerVertices.add(rings.getOrDefault(pair.low, new ArrayList<>()), corner, pair.high);
          }
        });
    SortedMap<Integer, Outline> outlines = new TreeMap<>();
    rings.forEach((label, own) -> outlines.put(label, new Outline(own)));
    return outlines;
  }

  private List<Vertex> ring(int first) {
    List<Vertex> ring = new ArrayList<>();
    int own = labels[first];
    int pixel = first;
    int side = 0;
    do {
      if (side == 0) {
        done.set(pixel);
      }
      int out = pixel + step[side];
      int ahead = pixel + step[(side + 1) & 3];
      int diagonal = ahead + step[side];
      int corner = Math.min(Math.min(pixel, out), Math.min(ahead, diagonal));
      int behind = corner - step[(side + 1) & 3];
      if (!junctions.liesIn(corner, behind) && !junctions.liesIn(behind, corner)) {
        ring.add(crossing(Math.min(pixel, out), Math.max(pixel, out), labels[out]));
      }
      if (labels[diagonal] == own && (labels[ahead] == own || joins(own, corner, out, ahead))) {
        pixel = diagonal;
        side = (side + 3) & 3;
      } else if (labels[ahead] == own) {
        pixel = ahead;
      } else {
        side = (side + 1) & 3;
      }
      if (labels[pixel + step[side]] != labels[out]) {
        ring.add(junctions.vertex(corner, labels[out]));
      }
    } while (pixel != first || side != 0);
    return ring;
  }

  /** Whether a region that holds one diagonal of a square passes between the other two pixels. */
  private boolean joins(int own, int corner, int one, int other) {
    if (labels[one] != labels[other]) {
      return true;
    }
    ScalarField field = partition.selector(corner, corner + 1);
    boolean highJoins = field != null && field.value(box.x(corner) + 1, box.y(corner) + 1) > 0;
    return highJoins == own > labels[one];
  }

  /** The vertex between pixel a and pixel b, right of it or below. */
  private Vertex crossing(int a, int b, int neighbour) {
    int column = box.x(a);
    int row = box.y(a);
    double x = column + 0.5;
    double y = row + 0.5;
    int dy = b == a + 1 ? 0 : 1;
    int dx = 1 - dy;
    double t = 0.5;
    if (!border.separates(labels[a], labels[b])) {
      border = new LabelPair(labels[a], labels[b]);
      selector = partition.selectors.get(border);
    }
    if (selector != null
        && selector.trusts(column, row)
        && selector.trusts(column + dx, row + dy)) {
      ScalarField field = selector.field;
      double sign = labels[a] > labels[b] ? 1 : -1;
      double near = sign * field.value(x, y);
      double far = sign * field.value(x + dx, y + dy);
      if (near > 0 && far < 0) {
        // Two steps of false position: the spline is nearly linear over one pixel.
        t = near / (near - far);
        double value = sign * field.value(x + t * dx, y + t * dy);
        t = value > 0 ? t + (1 - t) * value / (value - far) : t * near / (near - value);
      } else if (near > 0 || far < 0) {
        t = near > 0 ? 1 : 0;
      }
    }
    return new Vertex(x + keepOffCentres(t) * dx, y + keepOffCentres(t) * dy, neighbour);
  }

  static double keepOffCentres(double t) {
    return t < CLEARANCE ? CLEARANCE : t > 1 - CLEARANCE ? 1 - CLEARANCE : t;
  }
}
