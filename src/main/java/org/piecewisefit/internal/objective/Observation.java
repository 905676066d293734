package org.piecewisefit.internal.objective;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.ScalarField;

/** What one section is fitted to, and the background that it is fitted against. */
public final class Observation {
  public final Box window;

  /** The pixels without the light of other clusters; NaN where this section has no say. */
  public final float[] data;

  public final ScalarField background;

  /** The background at the window's pixels. */
  public final float[] level;

  public Observation(Box window, float[] data, ScalarField background, float[] level) {
    this.window = window;
    this.data = data;
    this.background = background;
    this.level = level;
  }
}
