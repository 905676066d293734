package org.piecewisefit.internal.fit.image;

import java.util.Optional;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.optics.RimShape;
import org.piecewisefit.internal.core.optics.RoundRimPsf;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.spline.Patches;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Regions of the start that touch each other, with the blur from which their fit starts. A cluster
 * is fitted in one {@link Section} for each of its patches, so that time and memory follow the
 * patch however large the regions are. Lengths are in pixels.
 */
final class Cluster {
  /** The least knot spacing of a piece, in mesh widths and in edge widths. */
  private static final double FINEST_KNOTS = 10;

  private static final double KNOTS_PER_WIDTH = 6;

  /** The distance from an edge at which its light is negligible, in edge widths. */
  private static final double BLUR_REACH = 4;

  /** How far an outline may move from its start before its light leaves the window, in pixels. */
  private static final double MAX_SHIFT = 4;

  final int number;
  final Box bounds;
  final Patches patches;
  final Psf psf;

  /** About how far the start may be from the edges. */
  final double uncertainty;

  /** The margin around it, which leaves room for the blur to grow and for borders to move. */
  final int margin;

  /** The least knot spacing at which a piece cannot imitate an edge. */
  final double finestKnots;

  /** With a shape, the regions have round rims. */
  Cluster(
      int number,
      Box bounds,
      EdgeEstimate edge,
      Optional<RimShape> rim,
      double mesh,
      Settings settings) {
    this.number = number;
    this.bounds = bounds;
    patches = new Patches(bounds, settings.patch());
    uncertainty = edge.uncertainty;
    // A wider blur lets the data attract a border from further away.
    double blur = Math.max(edge.blur, 0.4 + 0.4 * uncertainty);
    boolean area = settings.sampling() == Sampling.AREA;
    Psf optics = new GaussianPsf(area ? settings.blur().orElse(blur) : blur, area);
    psf = rim.isPresent() ? new RoundRimPsf(optics, rim.get()) : optics;
    double width = Math.max(psf.width(), blur);
    margin = (int) Math.ceil(BLUR_REACH * width + MAX_SHIFT);
    finestKnots = Math.max(FINEST_KNOTS * mesh, KNOTS_PER_WIDTH * width);
  }

  /** The least knot spacing of a piece with no edge. */
  static double finestKnots(double mesh) {
    return FINEST_KNOTS * mesh;
  }
}
