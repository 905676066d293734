package org.piecewisefit.internal.fit.start;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.RimShape;

/** Where the round rims of an image's objects end, and the shape that they share. Immutable. */
public final class RoundRims {
  /** The mean distance of a disc's centre from the nearest pixel's, which an inradius lacks. */
  private static final double OFF_CENTRE = 0.38;

  private final Map<Integer, Double> shifts = new HashMap<>();

  /** The shift of an object that has no profile, since it is cut, small or crowded. */
  private final double typicalShift;

  private final double saturation;

  /** With the fits by label. */
  RoundRims(Map<Integer, RimFit> fits) {
    fits.forEach((label, fit) -> shifts.put(label, -fit.edge));
    Collection<RimFit> all = fits.values();
    typicalShift =
        all.isEmpty() ? 0 : -Quantiles.median(all, fit -> fit.edge, RimFit::degreesOfFreedom);
    double median = Quantiles.median(all, fit -> fit.saturation, RimFit::degreesOfFreedom);
    saturation = median > 0 ? Math.min(1, median) : 0;
  }

  /**
   * How far an object reaches past the outline of its start, in pixels. A detected outline lies
   * anywhere between the object's end and half its height.
   */
  public double shift(int label) {
    return shifts.getOrDefault(label, typicalShift);
  }

  /** The shape of an object whose inradius, measured between pixels' centres, is given. */
  public RimShape shape(double inradius) {
    return new RimShape(Math.max(1, inradius + OFF_CENTRE), saturation);
  }
}
