package org.piecewisefit.internal.show;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.piecewisefit.internal.tables.Table;
import org.piecewisefit.settings.Monitor;

/**
 * Shows results in ImageJ's windows, or makes them available to macros where there is no display.
 */
public final class Windows {
  /** The least offset of a new window, in pixels of the screen. */
  private static final int CASCADE = 40;

  private Windows() {}

  /** The image, if there is one and it has not been closed. */
  static ImagePlus open(ImagePlus image) {
    if (image == null || image.getProcessor() == null) {
      throw new IllegalArgumentException("there is no image open");
    }
    return image;
  }

  /** The table in front, or else the Results table. */
  static ResultsTable frontTable() {
    Window front = GraphicsEnvironment.isHeadless() ? null : WindowManager.getActiveTable();
    ResultsTable table =
        front instanceof TextWindow ? ((TextWindow) front).getResultsTable() : null;
    return table == null ? Analyzer.getResultsTable() : table;
  }

  /** The table with a title; null if there is none. */
  static ResultsTable table(String title) {
    return title.equals("Results")
        ? Analyzer.getResultsTable()
        : ResultsTable.getResultsTable(title);
  }

  /** The ROIs in the ROI Manager, or in a batch macro's hidden one. */
  static List<Roi> managed() {
    RoiManager hidden =
        GraphicsEnvironment.isHeadless() ? null : Interpreter.getBatchModeRoiManager();
    RoiManager manager = RoiManager.getInstance() == null ? hidden : RoiManager.getInstance();
    return manager == null ? Collections.emptyList() : Arrays.asList(manager.getRoisAsArray());
  }

  /** Opens a plot right of an image. */
  static void showBeside(Plot plot, ImagePlus other) {
    if (GraphicsEnvironment.isHeadless()) {
      show(plot.getImagePlus());
    } else {
      placeNextBeside(other);
      plot.show();
    }
  }

  /** Adds rows to the table with a title, which is opened if need be. */
  static void show(Table<?> rows, String title) {
    ResultsTable open = ResultsTable.getResultsTable(title);
    ResultsTable table = open == null ? new ResultsTable() : open;
    rows.appendTo(table, title);
    if (table.size() > 0) {
      table.show(title);
    }
  }

  /** A virtual image with all of its planes made. */
  static ImagePlus load(ImagePlus virtual, String title, Monitor monitor) {
    ImageStack stack = new ImageStack(virtual.getWidth(), virtual.getHeight());
    for (int n = 1; n <= virtual.getStackSize(); n++) {
      if (monitor.isCancelled()) {
        throw new CancellationException();
      }
      stack.addSlice(n == 1 ? virtual.getProcessor() : virtual.getStack().getProcessor(n));
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(1, virtual.getNSlices(), virtual.getNFrames());
    image.setOpenAsHyperStack(virtual.getOpenAsHyperStack());
    image.setCalibration(virtual.getCalibration());
    image.resetDisplayRange();
    return image;
  }

  /** Opens an image, which becomes the active one. */
  public static void show(ImagePlus image) {
    if (GraphicsEnvironment.isHeadless() && !Interpreter.isBatchMode()) {
      WindowManager.setTempCurrentImage(image);
    } else {
      image.show();
    }
  }

  /** Opens an image right of another, so that it does not hide the outlines there. */
  static void showBeside(ImagePlus image, ImagePlus other) {
    placeNextBeside(other);
    show(image);
  }

  private static void placeNextBeside(ImagePlus other) {
    if (other.getWindow() != null && !Interpreter.isBatchMode()) {
      Rectangle taken = other.getWindow().getBounds();
      int right = GUI.getMaxWindowBounds(other.getWindow()).width - taken.width;
      ImageWindow.setNextLocation(
          Math.max(taken.x + CASCADE, Math.min(right, taken.x + taken.width)), taken.y);
    }
  }

  /** Adds rows to the Results table. */
  static void append(Table<?> rows, String label) {
    ResultsTable results = Analyzer.getResultsTable();
    int before = results.size();
    rows.appendTo(results, label);
    if (results.size() > before && !GraphicsEnvironment.isHeadless() && IJ.getInstance() != null) {
      results.show("Results");
    }
  }

  /** Adds ROIs to the ROI Manager, or to a batch macro's hidden one. */
  static void addToManager(Stream<Roi> rois) {
    if (GraphicsEnvironment.isHeadless()) {
      IJ.log(
          "Piecewise Fit: there is no ROI Manager without a display; the overlay has the curves");
      return;
    }
    RoiManager hidden = Interpreter.getBatchModeRoiManager();
    RoiManager manager = hidden == null ? RoiManager.getRoiManager() : hidden;
    rois.forEachOrdered(roi -> manager.add((ImagePlus) null, roi, -1));
  }

  /** Says what was found in the status bar, and what to beware of in the log. */
  public static void report(String title, String summary, List<String> warnings) {
    warnings.forEach(warning -> IJ.log("Piecewise Fit: " + title + ": " + warning));
    IJ.showStatus("Piecewise Fit: " + summary);
  }
}
