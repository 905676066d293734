package org.piecewisefit.internal.fit.objective;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.MissingPixels;
import org.piecewisefit.internal.core.spline.ScalarField;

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

  /** The data less the background. */
  private final float[] contrast;

  private final MissingPixels missing;

  public Observation(Box window, float[] data, ScalarField background, float[] level) {
    this.window = window;
    this.data = data;
    this.background = background;
    this.level = level;
    contrast = new float[data.length];
    for (int i = 0; i < data.length; i++) {
      contrast[i] = data[i] - level[i];
    }
    missing = new MissingPixels(contrast);
  }

  /** The data less the background, as a new array. It has no meaning where there are no data. */
  float[] contrast() {
    return contrast.clone();
  }

  /** Sets an array on the window to zero where there are no data, and returns it. */
  float[] clearMissing(float[] values) {
    return missing.fill(values, 0);
  }
}
