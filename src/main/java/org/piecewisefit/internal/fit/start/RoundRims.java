package org.piecewisefit.internal.fit.start;

import java.util.Collection;
import java.util.Map;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.RimShape;

/** Where the round rims of an image's objects end, and the shape that they share. Immutable. */
public final class RoundRims {
  /**
   * The mean distance from a disc's centre to the nearest pixel's centre. An inradius that is
   * measured on pixels is too small by about this.
   */
  private static final double OFF_CENTRE = 0.38;

  private final Map<Integer, Estimate> estimates;

  /** The shift of an object that has no profile, since it is cut, small or crowded. */
  private final double typicalShift;

  private final double saturation;

  /** With the estimates by label. */
  RoundRims(Map<Integer, Estimate> estimates) {
    this.estimates = estimates;
    Collection<Estimate> all = estimates.values();
    typicalShift = all.isEmpty() ? 0 : -Quantiles.median(all, own -> own.edge, own -> own.weight);
    double median = Quantiles.median(all, own -> own.saturation, own -> own.weight);
    saturation = median > 0 ? Math.min(1, median) : 0;
  }

  /**
   * How far an object reaches past the outline of its start, in pixels. A detected outline lies
   * anywhere between the object's end and half its height.
   */
  public double shift(int label) {
    return estimates.containsKey(label) ? -estimates.get(label).edge : typicalShift;
  }

  /** The shape of an object whose inradius, measured between pixels' centres, is given. */
  public RimShape shape(double inradius) {
    return new RimShape(Math.max(1, inradius + OFF_CENTRE), saturation);
  }

  /** What is kept of one object's fit. The fit's profile is too large to keep for every object. */
  static final class Estimate {
    private final double edge;
    private final double saturation;
    private final int weight;

    Estimate(RimFit fit) {
      edge = fit.edge;
      saturation = fit.saturation;
      weight = fit.degreesOfFreedom();
    }
  }
}
