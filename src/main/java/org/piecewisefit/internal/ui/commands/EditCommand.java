package org.piecewisefit.internal.ui.commands;

import ij.gui.Roi;
import java.awt.Point;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.edit.Correction;
import org.piecewisefit.internal.workflow.edit.PlaneEditor;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;

/**
 * Corrects the objects of the plane that is shown, at the active image's point or line selection.
 */
public abstract class EditCommand extends PlainCommand {
  /** Makes one correction, and removes the selection that asked for it. */
  protected final void correct(Function<PlaneEditor, Correction> edit) {
    new Corrections(image()).correct(edit);
  }

  /** Takes back the last correction or fit that still holds. */
  protected final void undo() {
    History.of(image()).undo();
  }

  /** Makes again what was last taken back. */
  protected final void redo() {
    History.of(image()).redo();
  }

  /** Deletes the objects within an area selection, or under each point of a point selection. */
  protected final void delete() {
    Roi roi = image().getRoi();
    if (roi != null && roi.isArea()) {
      Corrections.deleteWithin(image(), roi);
    } else {
      Corrections.delete(image(), points());
    }
  }

  /** Has the selected object begin a new track. */
  protected final void cutTrack() {
    new Corrections(image())
        .link(Collections.singleton(ObjectRois.number(ObjectChoice.tracked(image()))), 0, 0);
  }

  /** The pixels of the point selection. */
  protected final List<Point> points() {
    Roi roi = image().getRoi();
    if (roi == null || roi.getType() != Roi.POINT) {
      throw new IllegalArgumentException(
          "there is no point: click on the object with the point tool");
    }
    return Stream.of(Rois.corners(roi)).map(Corrections::pixel).collect(Collectors.toList());
  }

  /** The pixels that the line selection meets. */
  protected final List<Point> line() {
    Roi roi = image().getRoi();
    if (roi == null || !roi.isLine()) {
      throw new IllegalArgumentException(
          "there is no line: draw a straight, segmented or freehand one");
    }
    return Corrections.pixels(Rois.corners(roi));
  }
}
