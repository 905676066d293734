package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.gui.YesNoCancelDialog;
import ij.measure.Calibration;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.io.batch.Study;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.io.review.CorrectedResult;
import org.piecewisefit.internal.io.review.FittedObject;
import org.piecewisefit.internal.io.review.ResultFolder;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/**
 * One stored result that is open in an image, among a list of results that the user steps through.
 */
public final class Review {
  /** The labels of the commands that step, for which Page Down and Page Up are the keys. */
  public static final String NEXT = "Next Fit Result";

  public static final String PREVIOUS = "Previous Fit Result";

  /** The property of an image that holds its review. It is not saved. */
  private static final String KEY = "piecewise-fit-review";

  private final List<Path> folders;
  private final int index;
  private final ImagePlus image;

  /** The {@link #state} in which the image was opened. */
  private final List<Object> opened;

  private final List<FittedObject> fitted = new ArrayList<>();
  private ResultFolder result;

  private Review(List<Path> folders, int index, ResultFolder result, ImagePlus image) {
    this.folders = folders;
    this.index = index;
    this.result = result;
    this.image = image;
    opened = state();
  }

  /** Opens a result, or of a folder of results the one with the most flags. */
  public static void open(Path folder) throws IOException {
    if (!open(ResultFolder.list(folder), 0, 1, () -> {})) {
      throw new IOException(
          "none of the results in " + folder + " could be opened; the Log says why");
    }
  }

  /**
   * The review that an image shows. It throws an {@code IllegalArgumentException} if there is none.
   */
  public static Review of(ImagePlus image) {
    return find(Windows.open(image))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "this image was not opened with Open Fit Result. To keep its objects, save it as a TIFF"));
  }

  /** Notes a fit of an image, whose objects may be saved in its result. */
  static void fitted(ImagePlus image, PlaneRun run) {
    find(image)
        .filter(review -> review.state().equals(review.opened))
        .ifPresent(review -> review.fitted.addAll(FittedObject.of(run)));
  }

  /** Has ImageJ ask before it closes an image whose objects have changed. */
  static void changed(ImagePlus image) {
    find(image).ifPresent(review -> image.changes = true);
  }

  /**
   * Opens the result that lies some steps on, in place of this one. It first asks what to do with
   * corrections that are not saved.
   */
  public void step(int step) {
    if (image.changes) {
      if (IJ.isMacro() || IJ.getInstance() == null) {
        throw new IllegalArgumentException(
            "this result has corrections that are not saved: use Save Fit Result first");
      }
      YesNoCancelDialog question =
          new YesNoCancelDialog(
              image.getWindow(),
              "Piecewise Fit",
              "Save the corrections of " + image.getTitle() + "?",
              "Save",
              "Discard");
      if (question.cancelPressed()) {
        throw new CancellationException();
      } else if (question.yesPressed()) {
        save();
      }
    }
    if (!open(folders, index + step, step, this::close)) {
      IJ.showStatus("Piecewise Fit: this is the " + (step > 0 ? "last" : "first") + " result");
    }
  }

  /** Writes the image's objects into the result's folder. */
  public void save() {
    IORunnable job = this::write;
    Uncheck.run(job);
  }

  private void write() throws IOException {
    if (!result.command().equals("fit")) {
      throw new IllegalArgumentException("only the results of images in 2D can be corrected");
    } else if (!state().equals(opened)) {
      throw new IllegalArgumentException(
          "the image's pixels or its scale have changed, so new objects would not be comparable with the stored ones. Undo that, or save the image as a TIFF");
    }
    Planes planes = new ImagePlanes(image);
    int channel = result.channel(planes);
    Function<Position, List<Roi>> held = Overlays.fitted(image);
    CorrectedResult corrected =
        new CorrectedResult(
            result,
            planes,
            at ->
                Overlays.whole(held.apply(at)).stream()
                    .map(Overlays::unmarked)
                    .collect(Collectors.toList()),
            fitted);
    if (corrected.hasChanged()) {
      corrected.save(TrackDisplay.tracker(image, ShownOptions.of(result)));
      result = new ResultFolder(result.folder);
      renewStudy(result.folder.getParent());
    }
    image.changes = false;
    IJ.showStatus(
        "Piecewise Fit: "
            + (corrected.hasChanged()
                ? "saved " + result.folder
                : "channel " + channel + " has no corrections to save"));
  }

  /**
   * Opens the first result from an index on, in one direction, that can be read. It returns false
   * if there is none.
   */
  private static boolean open(List<Path> folders, int first, int step, Runnable closeEarlier) {
    for (int index = first; index >= 0 && index < folders.size(); index += step) {
      try {
        ResultFolder result = new ResultFolder(folders.get(index));
        Supplier<ImagePlus> display = StoredDisplay.read(result);
        closeEarlier.run();
        new Review(folders, index, result, display.get()).begin();
        return true;
      } catch (IOException | IllegalArgumentException e) {
        if (folders.size() == 1) {
          throw new IllegalArgumentException(ErrorMessages.cause(e), e);
        }
        Windows.log(
            folders.get(index).getFileName().toString()
                + " is left out: "
                + ErrorMessages.cause(e));
      }
    }
    return false;
  }

  private void begin() {
    image.setProperty(KEY, this);
    ObjectChoice.listenTo(image);
    if (image.getCanvas() != null) {
      KeyAdapter keys =
          new KeyAdapter() {
            @Override
            public void keyPressed(KeyEvent event) {
              if (event.getKeyCode() == KeyEvent.VK_PAGE_DOWN
                  || event.getKeyCode() == KeyEvent.VK_PAGE_UP) {
                IJ.doCommand(event.getKeyCode() == KeyEvent.VK_PAGE_DOWN ? NEXT : PREVIOUS);
              }
            }
          };
      image.getCanvas().addKeyListener(keys);
      image.getWindow().addKeyListener(keys);
    }
    Windows.activate(image);
    IJ.showStatus(
        "Piecewise Fit: result "
            + (index + 1)
            + " of "
            + folders.size()
            + (result.stored.isCorrected() ? ", corrected" : "")
            + (folders.size() > 1 ? "; Page Down shows the next" : ""));
  }

  /** Closes the image and takes out its rows. The next image opens in its place. */
  private void close() {
    Stream.of(
            TableWindow.forRows(TableWindow.REGIONS),
            new TableWindow(TableWindow.VOLUMES),
            new TableWindow(TableWindow.SPOTS))
        .forEach(table -> table.removeImage(image.getTitle()));
    TrackDisplay.closeTables(image);
    if (image.getWindow() != null) {
      ImageWindow.setNextLocation(image.getWindow().getLocation());
    }
    image.changes = false;
    image.close();
  }

  private static Optional<Review> find(ImagePlus image) {
    return Optional.ofNullable((Review) image.getProperty(KEY))
        .filter(review -> review.image == image);
  }

  /**
   * What the measurements depend on: the scale, and a checksum of the pixels that are in memory.
   */
  private List<Object> state() {
    Calibration scale = image.getCalibration();
    ImageStack stack = image.getStack();
    return Arrays.asList(
        scale.getUnit(),
        scale.pixelWidth,
        scale.pixelHeight,
        scale.xOrigin,
        scale.yOrigin,
        scale.frameInterval,
        scale.getCValue(1),
        image.getWidth(),
        image.getHeight(),
        stack.isVirtual()
            ? 0
            : Arrays.deepHashCode(Arrays.copyOf(stack.getImageArray(), stack.size())));
  }

  /**
   * Joins the results of a folder again, if they were joined. The corrections are saved even if
   * that fails.
   */
  private static void renewStudy(Path root) {
    try {
      if (Stream.of(Records.REGIONS, SummaryTables.FILE)
          .map(root::resolve)
          .anyMatch(Files::exists)) {
        Study.renew(root);
        StudyTables.refresh(root);
      }
    } catch (IOException e) {
      Windows.log("the tables of all images lack the corrections: " + ErrorMessages.cause(e));
    }
  }
}
