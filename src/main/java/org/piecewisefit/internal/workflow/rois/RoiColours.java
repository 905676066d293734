package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import java.awt.Color;

/** The colours in which fitted objects are drawn. */
public final class RoiColours {
  /** That of an outline which is not fitted yet. */
  public static final Color DETECTED = new Color(110, 160, 255);

  private static final Color OUTLINE = Color.YELLOW;
  private static final Color FLAGGED = new Color(255, 80, 40);
  private static final Color CELL = new Color(60, 220, 90);
  private static final Color SPOT = Color.MAGENTA;
  private static final Color JUNCTION = Color.CYAN;

  /** The step in hue between numbers. With the golden ratio, near numbers get far hues. */
  private static final double HUE_STEP = 0.618034;

  private RoiColours() {}

  /**
   * The colour of one of our ROIs. A tracked object has that of its track, even if it is flagged.
   */
  public static Color of(Roi roi) {
    if (ObjectRois.isPart(roi)) {
      return roi.isArea() ? CELL : SPOT;
    } else if (ObjectRois.track(roi) > 0) {
      return ofNumber(ObjectRois.track(roi));
    }
    return roi.getType() == Roi.POINT ? JUNCTION : ObjectRois.isFlagged(roi) ? FLAGGED : OUTLINE;
  }

  /** A colour that tells a number from its neighbours. They repeat after 255. */
  public static Color ofNumber(int number) {
    int k = (number - 1) % 255 + 1;
    return Color.getHSBColor(
        (float) (k * HUE_STEP % 1), k % 2 == 0 ? 0.55f : 0.9f, k % 3 == 0 ? 0.7f : 1);
  }
}
