package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.model.Optics.Footprint;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.spline.Spline;

/**
 * Linearises the misfit in the positions of all borders.
 *
 * <p>A segment that moves changes the pixels of its footprint by its jump. Its stiffness is what it
 * would feel if every segment that those pixels see moved with it. That bounds the true curvature
 * from above, so the segments can be treated one by one, even where two borders run close.
 */
final class Pulls {
  private Pulls() {}

  /** By border, the pulls on the segments of its higher label. */
  static SortedMap<Pair, List<Pull>> of(
      Shape shape, Shading shading, Backdrop backdrop, float[] residual, float[] weights) {
    List<Lever> levers = new ArrayList<>();
    float[] together = new float[weights.length];
    shape.layers.forEach(
        (label, layer) -> {
          for (Segment at : layer.segments) {
            if (at.neighbour != Labels.NONE && at.neighbour < label) {
              Spline other = at.neighbour == 0 ? backdrop.background : shading.piece(at.neighbour);
              double jump = shading.piece(label).value(at.x, at.y) - other.value(at.x, at.y);
              Footprint footprint = shape.optics.footprint(at, backdrop.window);
              footprint.addTo(together, Math.abs(jump));
              levers.add(new Lever(new Pair(label, at.neighbour), at, jump, footprint));
            }
          }
        });
    float[] weighted = new float[weights.length];
    for (int i = 0; i < weights.length; i++) {
      weighted[i] = weights[i] * residual[i];
      together[i] *= weights[i];
    }
    SortedMap<Pair, List<Pull>> pulls = new TreeMap<>();
    for (Lever lever : levers) {
      double force = lever.jump * lever.footprint.sum(weighted);
      double stiffness = Math.abs(lever.jump) * lever.footprint.sum(together);
      pulls
          .computeIfAbsent(lever.border, pair -> new ArrayList<>())
          .add(new Pull(lever.segment, force, stiffness));
    }
    return pulls;
  }

  /** How one segment acts on the pixels. */
  private static final class Lever {
    final Pair border;
    final Segment segment;
    final double jump;
    final Footprint footprint;

    Lever(Pair border, Segment segment, double jump, Footprint footprint) {
      this.border = border;
      this.segment = segment;
      this.jump = jump;
      this.footprint = footprint;
    }
  }
}
