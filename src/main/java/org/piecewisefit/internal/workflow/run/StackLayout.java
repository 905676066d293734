package org.piecewisefit.internal.workflow.run;

import ij.measure.Calibration;
import java.awt.Rectangle;
import org.piecewisefit.internal.workflow.input.Position;

/**
 * The size and the calibration of an image that holds the same number of planes for each position
 * of a run.
 */
public final class StackLayout {
  /** The pixels that a plane covers, in the coordinates of the fits' pictures. */
  public final Rectangle bounds;

  /** The last channel, slice and frame. */
  public final Position last;

  public final Calibration calibration;

  /** Among the planes of one position, counted from 0, the one that sets the display range. */
  public final int typicalPlane;

  /** The value of a pixel of the reconstruction whose position was not fitted. */
  public final float blank;

  StackLayout(
      Rectangle bounds, Position last, Calibration calibration, int typicalPlane, float blank) {
    this.bounds = bounds;
    this.last = last;
    this.calibration = calibration;
    this.typicalPlane = typicalPlane;
    this.blank = blank;
  }

  /** The number of planes. */
  public int size() {
    return last.channel * last.slice * last.frame;
  }
}
