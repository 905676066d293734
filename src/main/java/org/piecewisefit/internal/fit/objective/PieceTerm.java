package org.piecewisefit.internal.fit.objective;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjDoubleConsumer;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.optics.Footprint;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * The light of the regions: each piece less the background, times its region's coverage. Pieces
 * vary slowly, so only the region's shape is blurred, and not the piece itself.
 */
public final class PieceTerm implements Term {
  private final Map<Integer, ScalarField> pieces;

  /** By label, the piece on the box for which it was last asked. That box seldom changes. */
  private final Map<Integer, Raster> rendered = new ConcurrentHashMap<>();

  /** The term with the given piece for each label above zero. */
  public PieceTerm(Map<Integer, ScalarField> pieces) {
    this.pieces = new HashMap<>(pieces);
  }

  /** The piece of a region, or for label 0 the background. */
  public ScalarField piece(int label, Observation observation) {
    return label == 0 ? observation.background : pieces.get(label);
  }

  /** A region's piece at the pixels of a box. Read only. */
  public float[] render(int label, Box box) {
    Raster last = rendered.get(label);
    if (last == null || !last.box.contains(box) || !box.contains(last.box)) {
      last = new Raster(box, pieces.get(label).render(box, 1));
      rendered.put(label, last);
    }
    return last.values;
  }

  /** At a point, the piece of a border's higher label less that of its lower label. */
  public double jump(LabelPair border, double x, double y, Observation observation) {
    return piece(border.high, observation).value(x, y) - piece(border.low, observation).value(x, y);
  }

  @Override
  public void subtractFrom(float[] values, ImagedPartition regions, Observation observation) {
    regions.masks.forEach(
        (k, mask) -> mask.subtract(render(k, mask.box), observation.level, values));
  }

  @Override
  public void differentiate(
      LabelPair border,
      Segment segment,
      ImagedPartition regions,
      Observation observation,
      ObjDoubleConsumer<Footprint> summands) {
    summands.accept(
        regions.psf.footprint(segment, observation.window),
        jump(border, segment.x, segment.y, observation));
  }
}
