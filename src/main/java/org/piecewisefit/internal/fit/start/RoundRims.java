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
   * Given outlines are taken to lie where the objects end. Detected ones lie at about half their
   * height.
   */
  RoundRims(List<RimFit> fits, boolean isGiven) {
    shift =
        fits.isEmpty() || isGiven
            ? 0
            : -Quantiles.median(fits, fit -> fit.edge, RimFit::degreesOfFreedom);

    double median = Quantiles.median(fits, fit -> fit.saturation, RimFit::degreesOfFreedom);
    saturation = median > 0 ? Math.min(1, median) : 0;
  }

  /** The shape of an object whose start has some inradius, in pixels. */
  public RimShape shape(double inradius) {
    return new RimShape(Math.max(1, inradius + shift), saturation);
  }
}
