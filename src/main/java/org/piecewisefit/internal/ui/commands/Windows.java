package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.io.FileInfo;
import ij.io.OpenDialog;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.text.TextWindow;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.Window;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Monitor;

/**
 * Shows results in ImageJ's windows, or makes them available to macros where there is no display.
 */
public final class Windows {
  /** The least offset of a new window, in pixels of the screen. */
  private static final int CASCADE = 40;

  /** About how much higher a plot's window is than its frame. */
  private static final int PLOT_MARGIN = 140;

  /** While windows open, the active one is looked at in steps of this length. */
  private static final int STEP_MILLIS = 25;

  /** The steps for which a window must stay active, and the most that are waited. */
  private static final int QUIET_STEPS = 8;

  private static final int MAX_STEPS = 40;

  private Windows() {}

  /** The image, if there is one and it has not been closed. */
  static ImagePlus open(ImagePlus image) {
    if (image == null || image.getProcessor() == null) {
      throw new IllegalArgumentException("there is no image open");
    }
    return image;
  }

  /** The line with which a dialog names its image. */
  static String describe(ImagePlus image, boolean hasSelection) {
    return "Image: " + image.getTitle() + (hasSelection ? ", within its selection" : "");
  }

  /** The folder of an image's file; else the one that ImageJ last used, or the user's home. */
  static File folder(ImagePlus image) {
    FileInfo file = image == null ? null : image.getOriginalFileInfo();
    return Stream.of(file == null ? null : file.directory, OpenDialog.getDefaultDirectory())
        .filter(Objects::nonNull)
        .map(File::new)
        .filter(File::isDirectory)
        .findFirst()
        .orElse(new File(System.getProperty("user.home")));
  }

  /** A file that does not exist yet, named after an image and beside it. */
  static File freeFile(ImagePlus image, String extension) {
    String stem = Formats.stem(image.getTitle()).replaceAll("[\\\\/:*?\"<>|]", "_");
    return Stream.iterate(1, copy -> copy + 1)
        .map(copy -> new File(folder(image), stem + (copy > 1 ? "-" + copy : "") + extension))
        .filter(file -> !file.exists())
        .findFirst()
        .get();
  }

  /** Writes to the Log, in lines that fit its window. A macro that reads the Log gets one line. */
  static void log(String text) {
    String line = "Piecewise Fit: " + text;
    IJ.log(
        IJ.getInstance() == null || IJ.isMacro()
            ? line
            : line.replaceAll("(?=.{61})(.{20,60}) ", "$1\n   "));
  }

  /** The table in front, or else the Results table. */
  static ResultsTable frontTable() {
    Window front = GraphicsEnvironment.isHeadless() ? null : WindowManager.getActiveTable();
    ResultsTable table =
        front instanceof TextWindow ? ((TextWindow) front).getResultsTable() : null;
    return table == null ? Analyzer.getResultsTable() : table;
  }

  /** Opens a plot right of an image, below some number of others. */
  static void showBeside(Plot plot, ImagePlus other, int above) {
    if (GraphicsEnvironment.isHeadless()) {
      show(plot.getImagePlus());
    } else {
      placeNextBeside(other, above * (plot.getSize().height + PLOT_MARGIN));
      plot.show();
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
    image.setDimensions(virtual.getNChannels(), virtual.getNSlices(), virtual.getNFrames());
    image.setOpenAsHyperStack(virtual.getOpenAsHyperStack());
    image.setCalibration(virtual.getCalibration());
    image.resetDisplayRange();
    return image;
  }

  /** Gives an image of calibrated values the display range of one channel of another. */
  static void copyDisplayRange(ImagePlus from, int channel, ImagePlus to) {
    double[] range =
        from.getBitDepth() == 24
            ? new double[] {0, 255}
            : from.isComposite()
                ? new double[] {from.getLuts()[channel - 1].min, from.getLuts()[channel - 1].max}
                : new double[] {from.getDisplayRangeMin(), from.getDisplayRangeMax()};
    double low = from.getCalibration().getCValue(range[0]);
    double high = from.getCalibration().getCValue(range[1]);
    to.setDisplayRange(Math.min(low, high), Math.max(low, high));
  }

  /** Opens an image, which becomes the active one. Its title is made unlike any other. */
  public static void show(ImagePlus image) {
    // ImageJ's own makeUniqueName overlooks the images of batch mode.
    List<String> taken = Arrays.asList(WindowManager.getImageTitles());
    String title = image.getTitle();
    String stem = title.replaceFirst("\\.(png|tif)$", "");
    for (int copy = 1; taken.contains(image.getTitle()); copy++) {
      image.setTitle(stem + "-" + copy + title.substring(stem.length()));
    }
    if (GraphicsEnvironment.isHeadless() && !Interpreter.isBatchMode()) {
      WindowManager.setTempCurrentImage(image);
    } else {
      image.show();
    }
  }

  /** Opens images in a cascade right of another, so that they do not hide the outlines there. */
  static void showBeside(List<ImagePlus> images, ImagePlus other) {
    for (int k = 0; k < images.size(); k++) {
      placeNextBeside(other, k * CASCADE);
      show(images.get(k));
    }
  }

  private static void placeNextBeside(ImagePlus other, int down) {
    if (other.getWindow() != null && !Interpreter.isBatchMode()) {
      Rectangle taken = other.getWindow().getBounds();
      int right = GUI.getMaxWindowBounds(other.getWindow()).width - taken.width;
      ImageWindow.setNextLocation(
          Math.max(taken.x + CASCADE, Math.min(right, taken.x + taken.width)), taken.y + down);
    }
  }

  /** Makes an image the active one again. */
  static void activate(ImagePlus image) {
    if (image.getWindow() == null || Interpreter.isBatchMode()) {
      WindowManager.setTempCurrentImage(image);
    } else if (EventQueue.isDispatchThread()) {
      WindowManager.setCurrentWindow(image.getWindow());
      image.getWindow().toFront();
    } else {
      IJ.selectWindow(image.getID());
      holdInFront(image.getWindow());
    }
  }

  /**
   * A window manager activates new windows some time after they are opened, and ImageJ then makes
   * their images active. So a window is brought back until it has stayed active for a while.
   */
  private static void holdInFront(ImageWindow window) {
    for (int step = 0, quiet = 0;
        IJ.getInstance() != null && step < MAX_STEPS && quiet < QUIET_STEPS;
        step++) {
      IJ.wait(STEP_MILLIS);
      boolean isOurs =
          KeyboardFocusManager.getCurrentKeyboardFocusManager().getActiveWindow() != null;
      quiet = window.isActive() ? quiet + 1 : 0;
      if (isOurs && !window.isActive() && !window.isClosed()) {
        window.toFront();
        window.getCanvas().requestFocus();
      }
    }
    WindowManager.setCurrentWindow(window);
  }

  /** Says what was found in the status bar, and what to beware of in the log. */
  public static void report(String title, String summary, List<String> warnings) {
    warnings.forEach(warning -> log(title + ": " + warning));
    IJ.showStatus("Piecewise Fit: " + summary);
  }
}
