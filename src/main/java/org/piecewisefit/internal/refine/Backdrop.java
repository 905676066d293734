package org.piecewisefit.internal.refine;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.Field;

/** What one section is fitted to, and the background that it is fitted against. */
final class Backdrop {
  final Box window;

  /** The pixels without the light of other clusters; NaN where this section has no say. */
  final float[] data;

  final Field background;

  /** The background at the window's pixels. */
  final float[] level;

  Backdrop(Box window, float[] data, Field background, float[] level) {
    this.window = window;
    this.data = data;
    this.background = background;
    this.level = level;
  }
}
