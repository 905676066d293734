package org.piecewisefit.internal.workflow.input;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.Optional;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Samples;

/** The pixels of an image that are to be fitted. */
public final class Selection {
  /** The least width and height of a selection: fewer pixels cannot show both sides of an edge. */
  private static final int SMALLEST = 4;

  /** The bounds, within the image. */
  public final Rectangle bounds;

  /** Whether the user has selected nothing, so that it is the whole image. */
  public final boolean isAll;

  private final Rectangle maskBounds;
  private final ImageProcessor mask;

  /**
   * The pixels whose centres lie in an area ROI.
   *
   * @param roi null for the whole image
   * @throws IllegalArgumentException if the ROI is no area, or has too little of the image
   */
  public Selection(Planes image, Roi roi) {
    bounds = boundsOf(image, roi);
    isAll = roi == null;
    maskBounds = roi == null ? bounds : roi.getBounds();
    mask = roi == null ? null : roi.getMask();
  }

  /** The part of an area ROI that lies in a window of the image; none if that is too small. */
  public static Optional<Selection> within(Planes image, Roi roi, Box window) {
    Roi frame = new Roi(window.x0, window.y0, window.width, window.height);
    Roi part = roi == null ? frame : new ShapeRoi(roi).and(new ShapeRoi(frame));
    return Math.min(part.getBounds().width, part.getBounds().height) < SMALLEST
        ? Optional.empty()
        : Optional.of(new Selection(image, part));
  }

  /**
   * The bounds that a selection would have. It throws as the constructor does, and makes no mask.
   */
  public static Rectangle boundsOf(Planes image, Roi roi) {
    Rectangle frame = new Rectangle(image.width(), image.height());
    if (roi != null && !roi.isArea()) {
      throw new IllegalArgumentException(
          "the selection is a line or points: draw an area, or select nothing");
    }
    Rectangle bounds = roi == null ? frame : roi.getBounds().intersection(frame);
    if (roi != null && !roi.getBounds().intersects(frame)) {
      throw new IllegalArgumentException("the selection lies outside the image");
    }
    if (roi != null && Math.min(bounds.width, bounds.height) < SMALLEST) {
      throw new IllegalArgumentException(
          "the selection is too small: it must span " + SMALLEST + " pixels of the image each way");
    }
    return bounds;
  }

  /** The number of pixels. */
  public long area() {
    return area(new Box(bounds.x, bounds.y, bounds.width, bounds.height));
  }

  /** The number of those in a box. */
  public long area(Box box) {
    if (mask == null) {
      Rectangle both = bounds.intersection(new Rectangle(box.x0, box.y0, box.width, box.height));
      return both.isEmpty() ? 0 : (long) both.width * both.height;
    }
    long count = 0;
    for (int y = box.y0; y < box.y1(); y++) {
      for (int x = box.x0; x < box.x1(); x++) {
        count += contains(x, y) ? 1 : 0;
      }
    }
    return count;
  }

  public Interval interval() {
    return FinalInterval.createMinSize(
        new long[] {bounds.x, bounds.y}, new long[] {bounds.width, bounds.height});
  }

  /** Within the bounds, whether each pixel is selected. */
  public RandomAccessible<BoolType> pixels() {
    return mask == null ? Samples.EVERYTHING : everywhere();
  }

  /** Whether each pixel is selected, outside the bounds too. */
  public RandomAccessible<BoolType> everywhere() {
    return new FunctionRandomAccessible<>(
        2,
        (at, selected) -> selected.set(contains(at.getIntPosition(0), at.getIntPosition(1))),
        BoolType::new);
  }

  public boolean contains(int x, int y) {
    return bounds.contains(x, y)
        && (mask == null || mask.getPixel(x - maskBounds.x, y - maskBounds.y) != 0);
  }
}
