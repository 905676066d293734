package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.workflow.input.Colours;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.result.Region;

/** The label images of a fitted image: their colours, and keeping them in step with corrections. */
final class LabelWindow {
  /** The property that names the fitted image and its planes. It is not saved. */
  private static final String SOURCE = "piecewise-fit-source";

  private static final int COLOURS = 256;

  /** The step in hue between labels. With the golden ratio, near numbers get far hues. */
  private static final double HUE_STEP = 0.618034;

  private final int image;
  private final List<Position> planes;

  private LabelWindow(int image, List<Position> planes) {
    this.image = image;
    this.planes = planes;
  }

  /** Gives labels their colours, and notes what they are the labels of. */
  static ImagePlus prepare(ImagePlus labels, ImagePlus image, PlaneRun result) {
    int most =
        result.fitted.stream()
            .flatMap(plane -> plane.fit.regions().stream())
            .mapToInt(Region::number)
            .max()
            .orElse(0);
    labels.setLut(colours());
    labels.setDisplayRange(0, Math.max(COLOURS - 1, most));
    labels.setProperty(SOURCE, new LabelWindow(image.getID(), result.positions));
    return labels;
  }

  /** Changes the last label image that was opened for a plane, if it is still open. */
  static void replace(
      ImagePlus image, Position at, List<ShownObject> removed, List<ShownObject> added) {
    int[] open = WindowManager.getIDList();
    // Each new image has a lower ID than those before.
    for (int id : open == null ? new int[0] : IntStream.of(open).sorted().toArray()) {
      ImagePlus labels = WindowManager.getImage(id);
      int plane = plane(labels, image, at);
      if (plane > 0) {
        paint(labels.getStack().getProcessor(plane), removed, added);
        labels.updateAndDraw();
        return;
      }
    }
  }

  /** The plane of an open image that holds the labels of a fitted one; 0 if none does. */
  private static int plane(ImagePlus labels, ImagePlus image, Position at) {
    LabelWindow source = (LabelWindow) labels.getProperty(SOURCE);
    boolean fits =
        source != null
            && source.image == image.getID()
            && labels.getWidth() == image.getWidth()
            && labels.getHeight() == image.getHeight()
            && labels.getStackSize() == source.planes.size();
    return fits ? source.planes.indexOf(at) + 1 : 0;
  }

  private static void paint(
      ImageProcessor labels, List<ShownObject> removed, List<ShownObject> added) {
    Box frame = new Box(0, 0, labels.getWidth(), labels.getHeight());
    for (ShownObject object : removed) {
      int number = object.number();
      ObjectRois.bounds(object.area)
          .grow(1)
          .intersect(frame)
          .forEach(
              (x, y, i) -> labels.setf(x, y, labels.getf(x, y) == number ? 0 : labels.getf(x, y)));
    }
    for (ShownObject object : added) {
      int number = object.number();
      ObjectRois.forEachPixel(
          object.area,
          frame,
          (x, y, i) -> labels.setf(i, labels.getf(i) == 0 ? number : labels.getf(i)));
    }
  }

  /** A lookup table that tells neighbouring numbers apart. */
  static LUT colours() {
    byte[][] rgb = new byte[3][COLOURS];
    for (int k = 1; k < COLOURS; k++) {
      int colour =
          Color.HSBtoRGB(
              (float) (k * HUE_STEP % 1), k % 2 == 0 ? 0.55f : 0.9f, k % 3 == 0 ? 0.7f : 1);
      for (int c = 0; c < 3; c++) {
        rgb[c][k] = (byte) Colours.component(colour, c);
      }
    }
    return new LUT(rgb[0], rgb[1], rgb[2]);
  }
}
