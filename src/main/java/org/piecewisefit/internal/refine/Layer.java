package org.piecewisefit.internal.refine;

import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Outline.Segment;

/** One region as the pixels see it. Immutable. */
final class Layer {
  final Outline outline;
  final List<Segment> segments;

  /** The pixels that see any of the region. */
  final Box box;

  /** For each, the share of its light that comes from the region. */
  final float[] coverage;

  private final Box window;

  /** The region within a window that holds all of its outline. */
  Layer(Outline outline, Optics optics, Box window) {
    this.outline = outline;
    this.window = window;
    segments = optics.segments(outline);
    box = Box.around(segments, s -> s.x, s -> s.y).grow(optics.reach()).intersect(window);
    coverage = optics.coverage(segments, box);
  }

  /** Visits the pixels that see the region. */
  void forEach(Visitor visitor) {
    int own = 0;
    for (int y = box.y0; y < box.y1(); y++) {
      int first = window.index(box.x0, y);
      for (int pixel = first; pixel < first + box.width; pixel++, own++) {
        if (coverage[own] > 0) {
          visitor.visit(pixel, own, coverage[own]);
        }
      }
    }
  }

  /** Receives a pixel's index in the window and in the layer's box, and its coverage. */
  interface Visitor {
    void visit(int pixel, int own, float coverage);
  }
}
