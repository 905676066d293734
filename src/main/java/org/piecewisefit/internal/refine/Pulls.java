package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.model.Optics.Footprint;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.spline.Field;

/**
 * Linearises the misfit in the positions of all borders.
 *
 * <p>A segment that moves changes the pixels of its footprint by its jump. Its stiffness is what it
 * would feel if every segment that those pixels see moved with it. That bounds the true curvature
 * from above, so the segments can be treated one by one, even where two borders run close.
 */
final class Pulls {
  /**
   * Two objects that touch may have no jump between them, and texture would then lead their border
   * astray. It is held back by this share of the stiffness of their outlines.
   */
  private static final double HOLD = 0.5;

  private Pulls() {}

  /** By border, the pulls on the segments of its higher label. */
  static SortedMap<Pair, List<Pull>> of(
      Shape shape, Shading shading, Backdrop backdrop, float[] residual, float[] weights) {
    List<Lever> levers = new ArrayList<>();
    float[] together = new float[weights.length];
    shape.layers.forEach(
        (label, layer) ->
            shape
                .optics
                .segments(layer.outline)
                .forEach(
                    at -> {
                      if (at.neighbour != Labels.NONE && at.neighbour < label) {
                        Field other =
                            at.neighbour == 0 ? backdrop.background : shading.piece(at.neighbour);
                        double jump =
                            shading.piece(label).value(at.x, at.y) - other.value(at.x, at.y);
                        Footprint footprint = shape.optics.footprint(at, backdrop.window);
                        footprint.addTo(together, Math.abs(jump));
                        levers.add(new Lever(new Pair(label, at.neighbour), at, jump, footprint));
                      }
                    }));
    double hold = HOLD * stiffen(levers, times(weights, together));
    float[] weighted = times(weights, residual);
    SortedMap<Pair, List<Pull>> pulls = new TreeMap<>();
    levers.forEach(
        lever ->
            pulls
                .computeIfAbsent(lever.border, pair -> new ArrayList<>())
                .add(lever.pull(weighted, hold)));
    return pulls;
  }

  /** Sets each stiffness, and returns that of the borders with the background, per pixel. */
  private static double stiffen(List<Lever> levers, float[] together) {
    double length = Double.MIN_NORMAL;
    double sum = 0;
    for (Lever lever : levers) {
      lever.stiffness = Math.abs(lever.jump) * lever.footprint.sum(together);
      length += lever.border.low == 0 ? lever.segment.length : 0;
      sum += lever.border.low == 0 ? lever.stiffness : 0;
    }
    return sum / length;
  }

  private static float[] times(float[] weights, float[] values) {
    float[] products = new float[weights.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = weights[i] * values[i];
    }
    return products;
  }

  /** How one segment acts on the pixels. */
  private static final class Lever {
    final Pair border;
    final Segment segment;
    final double jump;
    final Footprint footprint;
    double stiffness;

    Lever(Pair border, Segment segment, double jump, Footprint footprint) {
      this.border = border;
      this.segment = segment;
      this.jump = jump;
      this.footprint = footprint;
    }

    Pull pull(float[] weighted, double hold) {
      return new Pull(
          segment,
          jump * footprint.sum(weighted),
          stiffness,
          border.low == 0 ? 0 : hold * segment.length);
    }
  }
}
