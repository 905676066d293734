package org.piecewisefit.internal.ui.commands;

import ij.CommandListener;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.gui.Toolbar;
import ij.plugin.tool.PlugInTool;
import java.awt.Point;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/**
 * The tool of ImageJ's toolbar that corrects objects: a click adds or selects one, or with Shift or
 * Alt deletes it; a stroke splits, merges or draws, and a loop with Shift deletes all within it.
 * While it is chosen, Edit &gt; Undo takes back corrections.
 */
public final class MouseTool extends PlugInTool implements CommandListener {
  /** A stroke that stays within so many of the screen's pixels is a click. */
  private static final int CLICK = 5;

  /** A stroke is closed if its ends are nearer than this share of its width. */
  private static final double CLOSED = 0.35;

  /**
   * Corrections are made in their order, away from the event thread. The thread ends when it is
   * idle.
   */
  private final ExecutorService work =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> new Thread(task, "Piecewise Fit correction"));

  private final List<Coordinate> stroke = new ArrayList<>();

  @Override
  public String getToolName() {
    return "Piecewise Fit: click adds, Shift+click deletes, a stroke splits, merges or draws";
  }

  /** An outline with a plus. */
  @Override
  public String getToolIcon() {
    return "Cc80O00ccC037Lc9cfL9cfc";
  }

  @Override
  public void mousePressed(ImagePlus image, MouseEvent event) {
    stroke.clear();
    add(image, event);
    // ImageJ's canvas takes the release of a click with Alt for its overlay.
    if (event.isAltDown()) {
      mouseReleased(image, event);
      event.consume();
    }
  }

  @Override
  public String commandExecuting(String command) {
    ImagePlus image = WindowManager.getCurrentImage();
    if (!command.equals("Undo")
        || Toolbar.getPlugInTool() != this
        || image == null
        || !History.of(image).canUndo()) {
      return command;
    }
    work.execute(History.of(image)::undo);
    return null;
  }

  @Override
  public void mouseDragged(ImagePlus image, MouseEvent event) {
    if (stroke.isEmpty()) {
      return;
    }
    add(image, event);
    if (!isClick(image) && !stroke.get(0).equals2D(stroke.get(stroke.size() - 1))) {
      image.setRoi(Rois.curve(new ArrayPolyline(stroke.toArray(new Coordinate[0]))).get(0));
    }
  }

  @Override
  public void mouseReleased(ImagePlus image, MouseEvent event) {
    if (stroke.isEmpty()) {
      return;
    }
    List<Coordinate> points = new ArrayList<>(stroke);
    boolean isClick = isClick(image);
    boolean deletes = event.isShiftDown() || event.isAltDown();
    int plane = image.getCurrentSlice();
    stroke.clear();
    work.execute(
        () -> {
          try {
            if (image.getCurrentSlice() != plane) {
              throw new IllegalArgumentException(
                  "another plane is shown now, so the correction was not made");
            } else if (isClick) {
              click(image, Corrections.pixel(points.get(0)), deletes);
            } else {
              stroke(image, points, deletes);
            }
          } catch (RuntimeException | OutOfMemoryError e) {
            image.deleteRoi();
            IJ.beep();
            IJ.showStatus("Piecewise Fit: " + ErrorMessages.cause(e));
          }
        });
  }

  private static void click(ImagePlus image, Point pixel, boolean deletes) {
    Optional<Roi> object = ObjectChoice.at(image, pixel);
    if (deletes) {
      Corrections.delete(image, Collections.singletonList(pixel));
    } else if (object.isPresent()) {
      ObjectChoice.choose(image, object.get());
      ObjectChoice.showRow(image, ObjectRois.number(object.get()));
    } else {
      new Corrections(image).correct(editor -> editor.add(pixel));
    }
  }

  private static void stroke(ImagePlus image, List<Coordinate> points, boolean deletes) {
    if (points.size() > 3
        && points.get(0).distance(points.get(points.size() - 1)) < CLOSED * width(points)) {
      points.add(points.get(0));
      Roi outline =
          Rois.area(
              Collections.singletonList(new ArrayPolyline(points.toArray(new Coordinate[0]))));
      if (deletes) {
        Corrections.deleteWithin(image, outline);
      } else {
        new Corrections(image).correct(editor -> editor.draw(outline));
      }
    } else {
      List<Point> pixels = Corrections.pixels(points.toArray(new Coordinate[0]));
      if (deletes) {
        Corrections.delete(image, pixels);
      } else {
        new Corrections(image).correct(editor -> editor.stroke(pixels));
      }
    }
  }

  private void add(ImagePlus image, MouseEvent event) {
    stroke.add(
        new Coordinate(
            image.getCanvas().offScreenXD(event.getX()),
            image.getCanvas().offScreenYD(event.getY())));
  }

  private boolean isClick(ImagePlus image) {
    return width(stroke) * image.getCanvas().getMagnification() < CLICK;
  }

  /** The greatest distance from the first point. */
  private static double width(List<Coordinate> points) {
    return points.stream().mapToDouble(points.get(0)::distance).max().orElse(0);
  }
}
