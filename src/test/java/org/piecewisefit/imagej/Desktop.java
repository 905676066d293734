package org.piecewisefit.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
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
    int status = 1;
    try {
      System.setProperty("plugins.dir", System.getProperty("user.dir"));
      new ImageJ(null, ImageJ.EMBEDDED);
      IJ.run("Open Piecewise Fit Sample...", "sample=nuclei");
      ImagePlus image = WindowManager.getCurrentImage();
      previewAndCancel(image);
      recordAndReplay(image);
      escape();
      status = 0;
    } catch (RuntimeException e) {
      e.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private static void previewAndCancel(ImagePlus image) {
    GenericDialog dialog = open();
    await(() -> image.getCanvas().getShowAllList() != null);
    System.out.println("preview " + image.getCanvas().getShowAllList().size());
    type(dialog, "abc");
    await(() -> !dialog.getButtons()[0].isEnabled());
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
    type(dialog, "600", "30", "3");
    choose(dialog, "bright", "all");
    press(dialog, "More Options...");
    GenericDialog more = dialog("Fit Jumps: More Options");
    type(more, "1.1", "7.5", "24", "5", "2.5", "6", "100");
    choose(more, "l1");
    press(more, "OK");
    await(() -> !more.isShowing());
    press(dialog, "OK");
    await(() -> recorder.getText().contains(COMMAND) && isIdle());
    String line =
        recorder.getText().lines().filter(text -> text.contains(COMMAND)).findFirst().orElseThrow();
    System.out.println("recorded " + line);
    recorder.close();
    List<String> recorded = takeRows();
    IJ.runMacro(
        "setBatchMode(true); selectImage('nuclei.png'); run('Duplicate...', 'title=nuclei.png');"
            + line);
    System.out.println("replayed " + recorded.size() + " " + takeRows().equals(recorded));
    IJ.run(image, COMMAND, "");
    System.out.println("defaults " + takeRows().size());
    IJ.selectWindow(image.getID());
    GenericDialog again = open();
    System.out.println("remembered " + all(again, TextField.class).get(0).getText());
    press(again, "Cancel");
    await(Desktop::isIdle);
  }

  private static void escape() {
    ImagePlus stack = IJ.createImage("long", "16-bit noise", 700, 700, 200);
    Thread fit = new Thread(() -> IJ.run(stack, COMMAND, "planes=all upsample=1"));
    int before = WindowManager.getImageCount();
    fit.start();
    await(
        () ->
            !isIdle()
                && Arrays.stream(fit.getStackTrace())
                    .anyMatch(at -> at.getClassName().endsWith(".Pipeline")));
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    await(() -> !fit.isAlive());
    System.out.println(
        "escaped "
            + isIdle()
            + " "
            + stack.getOverlay()
            + " "
            + (WindowManager.getImageCount() - before));
    IJ.run(WindowManager.getImage("nuclei.png"), COMMAND, "");
    System.out.println("next " + takeRows().size());
  }

  private static List<String> takeRows() {
    ResultsTable results = ResultsTable.getResultsTable();
    List<String> rows = new ArrayList<>();
    for (int k = 0; k < results.size(); k++) {
      rows.add(results.getRowAsString(k));
    }
    results.reset();
    return rows;
  }

  private static boolean isIdle() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .noneMatch(at -> at.getClassName().startsWith("org.piecewisefit.internal"));
  }

  private static GenericDialog open() {
    IJ.doCommand(COMMAND);
    return dialog("Fit Jumps");
  }

  private static GenericDialog dialog(String title) {
    await(() -> visibleSurface(title).findAny().isPresent());
    return visibleSurface(title).findAny().orElseThrow();
  }

  private static Stream<GenericDialog> visibleSurface(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof GenericDialog && window.isShowing())
        .map(GenericDialog.class::cast)
        .filter(dialog -> dialog.getTitle().equals(title));
  }

  private static void type(GenericDialog dialog, String... texts) {
    List<TextField> fields = all(dialog, TextField.class);
    for (int k = 0; k < texts.length; k++) {
      fields.get(k).setText(texts[k]);
    }
  }

  /** Selects items in the first choices, and ticks every box. */
  private static void choose(GenericDialog dialog, String... items) {
    List<Choice> choices = all(dialog, Choice.class);
    for (int k = 0; k < items.length; k++) {
      choices.get(k).select(items[k]);
    }
    all(dialog, Checkbox.class).forEach(box -> box.setState(true));
  }

  private static void press(GenericDialog dialog, String label) {
    Button button =
        all(dialog, Button.class).stream()
            .filter(b -> Objects.equals(b.getLabel().trim(), label))
            .findFirst()
            .orElseThrow();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
  }

  private static <T> List<T> all(Container container, Class<T> type) {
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

  private static void await(BooleanSupplier condition) {
    long end = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.getAsBoolean()) {
      if (System.currentTimeMillis() > end) {
        throw new IllegalStateException("ImageJ never got there");
      }
      IJ.wait(30);
    }
  }
}
