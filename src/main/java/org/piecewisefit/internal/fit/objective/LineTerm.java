package org.piecewisefit.internal.fit.objective;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.optics.Footprint;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * The light of a thin line along each border. A line's strength is its light for each pixel of its
 * length, and varies along it. A dark line has a negative strength. The line's own width cannot be
 * told from the blur, and counts as a part of that.
 */
public final class LineTerm implements Term {
  /** The step of the central difference across the line, in edge widths. */
  private static final double DIFFERENCE_STEP = 0.15;

  private final SortedMap<LabelPair, ScalarField> strengths;

  /** A border that is not listed has no line. */
  public LineTerm(Map<LabelPair, ScalarField> strengths) {
    this.strengths = new TreeMap<>(strengths);
  }

  /** The strength of a border's line at a point on it. */
  public double strength(LabelPair border, double x, double y) {
    ScalarField strength = strengths.get(border);
    return strength == null ? 0 : strength.value(x, y);
  }

  @Override
  public void subtractFrom(float[] values, ImagedPartition regions, Observation observation) {
    regions
        .borders()
        .forEach(
            (border, segments) -> {
              for (Segment at : segments) {
                regions
                    .psf
                    .footprint(at, observation.window)
                    .addTo(values, -strength(border, at.x, at.y));
              }
            });
  }

  /** The segment keeps its light as it moves. A change of its length is left to the strength. */
  @Override
  public void differentiate(
      LabelPair border,
      Segment segment,
      ImagedPartition regions,
      Observation observation,
      ObjDoubleConsumer<Footprint> summands) {
    double step = DIFFERENCE_STEP * regions.psf.width();
    double factor = strength(border, segment.x, segment.y) / (2 * step);
    summands.accept(regions.psf.footprint(segment.movedOut(step), observation.window), factor);
    summands.accept(regions.psf.footprint(segment.movedOut(-step), observation.window), -factor);
  }
}
