package org.piecewisefit.internal.objective;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.ScalarField;

/**
 * The pixels to which one section is fitted, and the background, which is fixed during that fit.
 * Values are in the scaled unit of the samples.
 */
public final class Observation {
  public final Box window;

  /**
   * The pixels less the light of other clusters; NaN where they are missing or belong to another
   * section.
   */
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
