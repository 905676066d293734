package org.piecewisefit.internal.fit.start;

import java.util.List;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.RimShape;

/** What the round rims of an image's objects have in common. Immutable. */
public final class RoundRims {
  /** How far the objects reach past the outlines of the start, in pixels. */
  public final double shift;

  private final double saturation;

  /**
   * Detected outlines lie at about half the objects' height, as those of a threshold do. An earlier
   * fit's need no shift.
   */
  RoundRims(List<RimFit> fits) {
    shift = fits.isEmpty() ? 0 : -Quantiles.median(fits, fit -> fit.edge, RimFit::degreesOfFreedom);

    double median = Quantiles.median(fits, fit -> fit.saturation, RimFit::degreesOfFreedom);
    saturation = median > 0 ? Math.min(1, median) : 0;
  }

  /** The shape of an object whose start has some inradius, in pixels. */
  public RimShape shape(double inradius) {
    return new RimShape(Math.max(1, inradius + shift), saturation);
  }
}
