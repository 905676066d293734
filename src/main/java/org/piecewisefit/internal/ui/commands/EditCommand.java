package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.piecewisefit.internal.workflow.edit.Correction;
import org.piecewisefit.internal.workflow.edit.PlaneEditor;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.text.Formats;
import org.scijava.plugin.Parameter;

/**
 * Corrects the objects of the plane that is shown, at the active image's point or line selection.
 */
public abstract class EditCommand implements MenuCommand {
  /** The property of an image that holds what undoes its last correction. It is not saved. */
  private static final String UNDO = "piecewise-fit-undo";

  /** The step along a line, in pixels. It leaves no gap between the pixels that are met. */
  private static final double STEP = 0.25;

  @Parameter private ImagePlus image;

  @Override
  public final List<Option> options() {
    return Collections.emptyList();
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public final void check() {
    position();
  }

  static void forgetLastEdit(ImagePlus image) {
    image.setProperty(UNDO, null);
  }

  /** Makes one correction, and removes the selection that asked for it. */
  protected final void correct(Function<PlaneEditor, Correction> edit) {
    Position at = position();
    ShownOptions options = ShownOptions.remembered(image, at.channel).get();
    Planes planes = new ImagePlanes(image);
    PlaneDisplay display = new PlaneDisplay(image, at, options);
    Correction correction =
        edit.apply(
            new PlaneEditor(
                planes,
                options.channels(planes, at.channel),
                at,
                display.objects(),
                options.settings(planes).build(),
                options.reporting(planes)));
    List<ShownObject> added =
        correction
            .fit
            .map(fit -> ShownObject.of(fit, fit.fitted.get(0), image.getTitle()))
            .orElse(Collections.emptyList());
    image.deleteRoi();
    apply(display, correction.removed, added);
  }

  /** Takes back the last correction. A second call makes it again. */
  protected final void undo() {
    Object undo = Windows.open(image).getProperty(UNDO);
    if (undo == null) {
      throw new IllegalArgumentException("there is no correction to undo");
    }
    ((Runnable) undo).run();
  }

  /** The pixels of the point selection. */
  protected final List<Point> points() {
    Roi roi = image.getRoi();
    if (roi == null || roi.getType() != Roi.POINT) {
      throw new IllegalArgumentException(
          "there is no point: click on the object with the point tool");
    }
    return Stream.of(Rois.corners(roi)).map(EditCommand::pixel).collect(Collectors.toList());
  }

  /** The pixels that the line selection meets. */
  protected final List<Point> line() {
    Roi roi = image.getRoi();
    if (roi == null || !roi.isLine()) {
      throw new IllegalArgumentException(
          "there is no line: draw a straight, segmented or freehand one");
    }
    Coordinate[] corners = Rois.corners(roi);
    Set<Point> pixels = new LinkedHashSet<>();
    for (int k = 1; k < corners.length; k++) {
      LineSegment side = new LineSegment(corners[k - 1], corners[k]);
      int steps = (int) (side.getLength() / STEP) + 1;
      IntStream.rangeClosed(0, steps)
          .forEach(step -> pixels.add(pixel(side.pointAlong((double) step / steps))));
    }
    return new ArrayList<>(pixels);
  }

  private void apply(PlaneDisplay display, Set<Integer> numbers, List<ShownObject> added) {
    List<ShownObject> removed = display.replace(numbers, added);
    Set<Integer> made = added.stream().map(ShownObject::number).collect(Collectors.toSet());
    image.setProperty(UNDO, (Runnable) () -> apply(display, made, removed));
    Windows.report(
        image.getTitle(),
        Formats.count(display.objects().size(), "object"),
        Collections.emptyList());
  }

  /**
   * The plane that is shown: in its own channel if that was fitted, or else in the only one that
   * was.
   */
  private Position position() {
    int[] fitted =
        IntStream.rangeClosed(1, Windows.open(image).getNChannels())
            .filter(channel -> image.getProp(ShownOptions.key(channel)) != null)
            .toArray();
    if (fitted.length == 0) {
      throw new IllegalArgumentException(
          "this image has not been fitted: choose the one that has the outlines");
    } else if (fitted.length > 1
        && IntStream.of(fitted).noneMatch(channel -> channel == image.getC())) {
      throw new IllegalArgumentException(
          "this channel has not been fitted: show the one that has the outlines");
    }
    return new Position(fitted.length == 1 ? fitted[0] : image.getC(), image.getZ(), image.getT());
  }

  private static Point pixel(Coordinate at) {
    return new Point((int) Math.floor(at.x), (int) Math.floor(at.y));
  }
}
