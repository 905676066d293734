package org.piecewisefit.internal.workflow.run;

import ij.measure.Calibration;
import java.awt.Rectangle;
import org.piecewisefit.internal.workflow.input.Planes;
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

  /**
   * The layout of some bounds of an image, enlarged, with so many channels: for all of its planes,
   * or for one.
   */
  static StackLayout of(
      Planes image, boolean hasAllPlanes, Rectangle bounds, int upsample, int channels) {
    Calibration input = image.calibration();
    Calibration output = input.copy();
    output.disableDensityCalibration();
    output.setValueUnit(input.getValueUnit());
    output.pixelWidth /= upsample;
    output.pixelHeight /= upsample;
    output.xOrigin = (input.xOrigin - bounds.x) * upsample;
    output.yOrigin = (image.originY() - bounds.y) * upsample;
    Position last = hasAllPlanes ? image.last() : new Position(1, 1, 1);
    return new StackLayout(
        new Rectangle(
            bounds.x * upsample,
            bounds.y * upsample,
            bounds.width * upsample,
            bounds.height * upsample),
        new Position(channels, last.slice, last.frame),
        output,
        0,
        Float.NaN);
  }
}
