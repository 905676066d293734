package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;

/**
 * The object that the user has chosen in an image. Choosing one there selects its row in the table.
 */
final class ObjectChoice extends MouseAdapter {
  /**
   * The property of a selection that only shows which object is chosen, and so does not limit a
   * fit.
   */
  private static final String CHOSEN = "piecewise-fit-chosen";

  private final ImagePlus image;

  private ObjectChoice(ImagePlus image) {
    this.image = image;
  }

  /** Has a click that selects an object of an image's overlay select its row too. */
  static void listenTo(ImagePlus image) {
    if (image.getCanvas() != null
        && Stream.of(image.getCanvas().getMouseListeners())
            .noneMatch(ObjectChoice.class::isInstance)) {
      image.getCanvas().addMouseListener(new ObjectChoice(image));
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (image.getRoi() != null && ObjectRois.number(image.getRoi()) > 0) {
      showRow(image, ObjectRois.number(image.getRoi()));
    }
  }

  /** The image's selection, unless that only shows a chosen object; else null. */
  static Roi selection(ImagePlus image) {
    return image.getRoi() == null || image.getRoi().getProperty(CHOSEN) != null
        ? null
        : image.getRoi();
  }

  /** The fitted objects of the slice and the frame that are shown. */
  static List<Roi> objects(ImagePlus image) {
    Position at = new Position(image.getC(), image.getZ(), image.getT());
    Position last = new ImagePlanes(image).last();
    return Overlays.outlines(image, at.channel).stream()
        .filter(roi -> ObjectRois.number(roi) > 0 && Rois.isOn(roi, at, last))
        .collect(Collectors.toList());
  }

  /** The fitted object at a pixel. */
  static Optional<Roi> at(ImagePlus image, Point pixel) {
    return objects(image).stream().filter(roi -> roi.contains(pixel.x, pixel.y)).findFirst();
  }

  /**
   * The object that a selection is, covers most of, or points at. It throws an {@code
   * IllegalArgumentException} if there is none.
   */
  static Roi selected(ImagePlus image) {
    Roi selection = Windows.open(image).getRoi();
    Optional<Roi> object =
        selection == null
            ? Optional.empty()
            : selection.isArea()
                ? objects(image).stream()
                    .filter(roi -> ObjectRois.overlap(roi, selection) > 0)
                    .max(Comparator.comparingDouble(roi -> ObjectRois.overlap(roi, selection)))
                : at(image, Corrections.pixel(Rois.corners(selection)[0]));
    return object.orElseThrow(
        () ->
            new IllegalArgumentException(
                "no fitted object is selected: click one with the Correction Tool or the point tool, or click its row"));
  }

  /** The same, for an object that must have a track. */
  static Roi tracked(ImagePlus image) {
    Roi object = selected(image);
    if (ObjectRois.track(object) == 0) {
      throw new IllegalArgumentException(
          "this object has no track: fit the image with \"Track through time\"");
    }
    return object;
  }

  /** Selects an object, and scrolls it into view. */
  static void choose(ImagePlus image, Roi object) {
    Roi copy = ObjectRois.bareCopy(object);
    copy.setProperty(CHOSEN, "true");
    copy.setStrokeColor(Color.WHITE);
    ImageCanvas canvas = image.getCanvas();
    if (canvas != null && !canvas.getSrcRect().contains(object.getBounds())) {
      Rectangle view = new Rectangle(canvas.getSrcRect());
      view.x =
          (int)
              Math.max(
                  0,
                  Math.min(
                      image.getWidth() - view.width,
                      object.getBounds().getCenterX() - view.width / 2.0));
      view.y =
          (int)
              Math.max(
                  0,
                  Math.min(
                      image.getHeight() - view.height,
                      object.getBounds().getCenterY() - view.height / 2.0));
      canvas.setSourceRect(view);
      canvas.repaint();
    }
    copy.setStrokeWidth(3 / (canvas == null ? 1 : canvas.getMagnification()));
    image.setRoi(copy);
  }

  /**
   * Selects the row of an object of the plane that is shown, and names the object in the status
   * bar.
   */
  static void showRow(ImagePlus image, int number) {
    Optional<TableWindow> found = table(image);
    IJ.showStatus("Piecewise Fit: object " + number);
    found.ifPresent(
        table ->
            table
                .panel()
                .ifPresent(
                    panel -> {
                      for (int row = table.table.size() - 1; row >= 0; row--) {
                        if (image.getTitle().equals(table.table.getLabel(row))
                            && table.whole(row, "Region") == number
                            && table.whole(row, "Frame") == image.getT()
                            && (table.whole(row, "Slice") == 0
                                || table.whole(row, "Slice") == image.getZ())) {
                          panel.setSelection(row, row);
                          panel.showRow(row);
                          break;
                        }
                      }
                    }));
  }

  /** The table that has the rows of an image's objects. */
  static Optional<TableWindow> table(ImagePlus image) {
    Stream<String> remembered =
        IntStream.rangeClosed(1, image.getNChannels())
            .mapToObj(channel -> ShownOptions.remembered(image, channel))
            .filter(Optional::isPresent)
            .map(options -> options.get().table);
    return Stream.concat(
            remembered, Stream.of(TableWindow.REGIONS, TableWindow.VOLUMES, TableWindow.RESULTS))
        .map(TableWindow::forRows)
        .filter(
            table ->
                table.table.columnExists("Region")
                    && IntStream.range(0, table.table.size())
                        .anyMatch(row -> image.getTitle().equals(table.table.getLabel(row))))
        .findFirst();
  }
}
