package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Operates ImageJ's windows as a user would, in its own process, and prints what is shown. It uses
 * the plugin only through its menu.
 */
public final class Desktop {
  private static final String COMMAND = "Fit Jumps...";
  private static final long PATIENCE_MILLIS = 60_000;

  private Desktop() {}

  public static void main(String[] arguments) {
    inImageJ(
        () -> {
          IJ.run("Open Piecewise Fit Sample...", "sample=nuclei");
          ImagePlus image = WindowManager.getCurrentImage();
          previewAndCancel(image);
          recordAndReplay(image);
          correctAndRecord();
          escapeAndGoOn();
        });
  }

  /** Starts ImageJ, does a job, and ends the process. */
  static void inImageJ(Runnable job) {
    int status = 1;
    try {
      System.setProperty("plugins.dir", System.getProperty("user.dir"));
      new ImageJ(null, ImageJ.EMBEDDED);
      job.run();
      status = 0;
    } catch (RuntimeException e) {
      e.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private static void previewAndCancel(ImagePlus image) {
    GenericDialog dialog = open();
    await(() -> status(dialog).contains(" objects"));
    System.out.println("preview " + image.getCanvas().getShowAllList().size());
    System.out.println("status " + status(dialog) + "; fits " + (dialog.getHeight() < 640));
    press(dialog, "Help");
    await(() -> dialog.getOwnedWindows().length > 0 && dialog.getOwnedWindows()[0].isShowing());
    System.out.println("help above " + ((Dialog) dialog.getOwnedWindows()[0]).isModal());
    dialog.getOwnedWindows()[0].dispose();
    image.setRoi(10, 10, 2, 2);
    await(() -> !dialog.getButtons()[0].isEnabled());
    System.out.println("grey " + status(dialog));
    image.deleteRoi();
    await(() -> dialog.getButtons()[0].isEnabled());
    set(dialog, "min-size=abc");
    await(() -> !dialog.getButtons()[0].isEnabled());
    System.out.println("error " + status(dialog));
    press(dialog, "Cancel");
    await(Desktop::isIdle);
    System.out.println(
        "after cancel "
            + image.getCanvas().getShowAllList()
            + " "
            + image.getOverlay()
            + " "
            + WindowManager.getImageCount());
  }

  private static void recordAndReplay(ImagePlus image) {
    Recorder recorder = new Recorder();
    GenericDialog dialog = open();
    set(dialog, "min-size=600 upsample=3 polarity=bright");
    setMore(
        dialog,
        "min-jump=30 split=false manager blur=1.1 noise=7.5 surface-knots=24 seed=5 smoothing=2.5 curve-knots=6 patch=100 loss=l1");
    press(dialog, "OK");
    await(() -> recorder.getText().contains(COMMAND) && isIdle());
    String line =
        recorder.getText().lines().filter(text -> text.contains(COMMAND)).findFirst().orElseThrow();
    System.out.println("recorded " + line);
    recorder.close();
    System.out.println("active " + WindowManager.getCurrentImage().getTitle());
    List<String> recorded = takeRows("Results");
    IJ.runMacro(
        "setBatchMode(true); selectImage('nuclei.png'); run('Duplicate...', 'title=nuclei.png');"
            + line);
    System.out.println("replayed " + recorded.size() + " " + takeRows("Results").equals(recorded));
    IJ.run(image, COMMAND, "");
    System.out.println("defaults " + takeRows("Results").size());
    IJ.selectWindow(image.getID());
    GenericDialog again = open();
    System.out.println("remembered " + ((TextField) field(again, "min-size")).getText());
    press(again, "Cancel");
    await(Desktop::isIdle);
  }

  private static void correctAndRecord() {
    Recorder recorder = new Recorder();
    ImagePlus image = WindowManager.getImage("nuclei.png");
    IJ.selectWindow(image.getID());
    image.setRoi(new PointRoi(165, 178));
    IJ.doCommand("Delete Fitted Object");
    await(() -> recorder.getText().contains("Delete") && isIdle());
    // The window system may activate the window late, and ImageJ then records that too.
    String recorded = recorder.getText().replaceAll("selectImage.*", "").trim();
    System.out.println("corrected " + image.getOverlay().size() + " " + recorded);
    recorder.close();
    takeRows("Results");
  }

  /**
   * Presses Escape once a fit is in a class. Tells whether all is idle, the overlay, and the number
   * of new images.
   */
  static String escape(ImagePlus image, String command, String options, String within) {
    Thread fit = new Thread(() -> IJ.run(image, command, options));
    int before = WindowManager.getImageCount();
    fit.start();
    await(
        () ->
            Arrays.stream(fit.getStackTrace()).anyMatch(at -> at.getClassName().endsWith(within)));
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    await(() -> !fit.isAlive());
    return isIdle() + " " + image.getOverlay() + " " + (WindowManager.getImageCount() - before);
  }

  private static void escapeAndGoOn() {
    ImagePlus stack = IJ.createImage("long", "16-bit noise", 700, 700, 200);
    System.out.println("escaped " + escape(stack, COMMAND, "planes=all upsample=1", ".Pipeline"));
    IJ.run(WindowManager.getImage("nuclei.png"), COMMAND, "");
    System.out.println("next " + takeRows("Results").size());
  }

  static List<String> takeRows(String title) {
    ResultsTable results =
        title.equals("Results")
            ? ResultsTable.getResultsTable()
            : ResultsTable.getResultsTable(title);
    List<String> rows = new ArrayList<>();
    for (int k = 0; k < results.size(); k++) {
      rows.add(results.getRowAsString(k));
    }
    results.reset();
    return rows;
  }

  static boolean isIdle() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .noneMatch(at -> at.getClassName().startsWith("org.piecewisefit.internal"));
  }

  static GenericDialog open() {
    IJ.doCommand(COMMAND);
    return dialog("Fit Jumps");
  }

  static GenericDialog dialog(String title) {
    await(() -> showing(title).findAny().isPresent());
    return showing(title).findAny().orElseThrow();
  }

  /** AWT reports a dialog as showing early in its constructor, when its title is still null. */
  private static Stream<GenericDialog> showing(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof GenericDialog && window.isShowing())
        .map(GenericDialog.class::cast)
        .filter(dialog -> title.equals(dialog.getTitle()));
  }

  /** Sets fields as a macro's options would. A key with no value ticks its box. */
  static void set(GenericDialog dialog, String options) {
    for (String option : options.split(" ")) {
      String[] parts = option.split("=");
      Component field = field(dialog, parts[0]);
      if (field instanceof TextField text) {
        text.setText(parts[1]);
      } else if (field instanceof Choice choice) {
        IntStream.range(0, choice.getItemCount())
            .filter(k -> choice.getItem(k).split(":")[0].equals(parts[1]))
            .forEach(choice::select);
      } else {
        ((Checkbox) field).setState(!option.endsWith("=false"));
      }
    }
  }

  /** Sets fields under More Options. */
  static void setMore(GenericDialog dialog, String options) {
    press(dialog, "More Options...");
    GenericDialog more = dialog(dialog.getTitle() + ": More Options");
    set(more, options);
    press(more, "OK");
    await(() -> !more.isShowing());
  }

  static Component field(Container dialog, String key) {
    return Stream.of(TextField.class, Choice.class, Checkbox.class)
        .<Component>flatMap(type -> all(dialog, type).stream())
        .filter(field -> field.getName().equals(key))
        .findFirst()
        .orElseThrow();
  }

  static String status(GenericDialog dialog) {
    List<Label> labels = all(dialog, Label.class);
    return labels.get(labels.size() - 1).getText();
  }

  static void press(GenericDialog dialog, String label) {
    Button button =
        all(dialog, Button.class).stream()
            .filter(b -> Objects.equals(b.getLabel().trim(), label))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
  }

  static <T> List<T> all(Container container, Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Component component : container.getComponents()) {
      if (type.isInstance(component)) {
        found.add(type.cast(component));
      } else if (component instanceof Container inner) {
        found.addAll(all(inner, type));
      }
    }
    return found;
  }

  static void await(BooleanSupplier condition) {
    long end = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.getAsBoolean()) {
      if (System.currentTimeMillis() > end) {
        throw new IllegalStateException("ImageJ never got there");
      }
      IJ.wait(30);
    }
  }
}
