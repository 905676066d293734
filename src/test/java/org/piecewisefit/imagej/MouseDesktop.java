package org.piecewisefit.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.Duplicator;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.AWTException;
import java.awt.Canvas;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Label;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Corrects and reviews with the mouse and the keys, under a window manager, and prints what is
 * shown.
 */
public final class MouseDesktop {
  private static final String ROWS = "Results";

  private final Robot robot = new Robot();
  private ImagePlus image;

  private MouseDesktop() throws AWTException {
    robot.setAutoDelay(20);
  }

  public static void main(String[] arguments) throws AWTException {
    MouseDesktop user = new MouseDesktop();
    Desktop.inImageJ(
        () -> {
          IJ.getInstance().setLocation(0, 880);
          user.fit();
          user.correct();
          user.choose();
          user.teach();
          user.fitAgain();
          user.review();
        });
  }

  private void fit() {
    IJ.run("Open Piecewise Fit Sample...", "sample=cells");
    image = WindowManager.getImage("cells.tif");
    image.getWindow().setLocation(20, 40);
    IJ.wait(300);
    GenericDialog dialog = Desktop.open();
    Desktop.set(dialog, "min-size=12");
    Desktop.setMore(dialog, "min-jump=50 split=false labels");
    IJ.wait(300);
    System.out.println(
        "beside "
            + !dialog.getBounds().intersects(image.getWindow().getBounds())
            + " "
            + says(dialog, "Image: cells.tif"));
    confirm(dialog);
    System.out.println("active " + WindowManager.getCurrentImage().getTitle() + " " + rows());
  }

  private void correct() {
    IJ.run("Correction Tool");
    stroke("added", 165, 115);
    robot.keyPress(KeyEvent.VK_SHIFT);
    stroke("deleted", 150, 162);
    robot.keyRelease(KeyEvent.VK_SHIFT);
    int all = rows();
    // This window manager takes a real click with Alt for moving the window.
    for (int kind : new int[] {MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED}) {
      image
          .getCanvas()
          .dispatchEvent(
              new MouseEvent(
                  image.getCanvas(),
                  kind,
                  0,
                  InputEvent.ALT_DOWN_MASK,
                  120,
                  38,
                  1,
                  false,
                  MouseEvent.BUTTON1));
    }
    Desktop.await(() -> rows() < all && Desktop.isIdle());
    System.out.println("alt " + (rows() - all));
    int before = rows();
    IntStream.of(KeyEvent.VK_CONTROL, KeyEvent.VK_Z).forEach(robot::keyPress);
    IntStream.of(KeyEvent.VK_Z, KeyEvent.VK_CONTROL).forEach(robot::keyRelease);
    Desktop.await(() -> rows() > before && Desktop.isIdle());
    stroke("split", 81, 95, 76, 116, 71, 137);
    stroke("merged", 60, 112, 76, 116, 92, 120);
    stroke("drawn", 200, 225, 230, 225, 230, 250, 200, 250, 200, 228);
    System.out.println(
        "flag "
            + table().getResultsTable().getStringValue("Flag", rows() - 1)
            + "; in front "
            + image.getWindow().isActive());
  }

  private void choose() {
    drag(image.getCanvas(), 120, 38);
    Desktop.await(() -> table().getSelectionStart() >= 0);
    System.out.println(
        "row at "
            + Math.round(table().getResultsTable().getValue("X", table().getSelectionStart())));
    Window window = WindowManager.getWindow(ROWS);
    window.setLocation(20, 500);
    window.toFront();
    IJ.wait(300);
    image.deleteRoi();
    drag(Desktop.all(table(), Canvas.class).get(0), 60, 28);
    Desktop.await(() -> image.getRoi() != null);
    ResultsTable rows = table().getResultsTable();
    int row = table().getSelectionStart();
    System.out.println(
        "object of row "
            + image
                .getRoi()
                .contains((int) rows.getValue("X", row), (int) rows.getValue("Y", row)));
  }

  private void teach() {
    IJ.selectWindow(image.getID());
    image.deleteRoi();
    int before = rows();
    IJ.run("Teach and Fit Again");
    System.out.println(
        "taught " + (rows() - before) + " " + isOutlined(150, 162) + " " + isOutlined(215, 238));
    IJ.doCommand("Save Detector...");
    GenericDialog dialog = Desktop.dialog("Save Detector");
    File proposed = new File(((TextField) Desktop.field(dialog, "out")).getText());
    confirm(dialog);
    System.out.println("saved " + proposed.getName() + " " + proposed.isFile());
  }

  private boolean isOutlined(int x, int y) {
    return Stream.of(image.getOverlay().toArray()).anyMatch(roi -> roi.contains(x, y));
  }

  private void fitAgain() {
    IJ.selectWindow(image.getID());
    GenericDialog dialog = Desktop.open();
    System.out.println("offered " + ((Choice) Desktop.field(dialog, "detector")).getSelectedItem());
    Desktop.set(dialog, "detector=default");
    System.out.println("warned " + says(dialog, "replace your corrections"));
    IJ.wait(1500);
    confirm(dialog);
    System.out.println("refitted " + isOutlined(215, 238));
    IJ.run("Undo Fitted Edit");
    System.out.println("undone " + isOutlined(215, 238));
  }

  private void review() {
    new File("plate").mkdir();
    image.deleteRoi();
    IJ.saveAsTiff(new Duplicator().run(image, 1, 1, 1, 1, 1, 1), "plate/a.tif");
    IJ.run("Open Piecewise Fit Sample...", "sample=nuclei");
    IJ.saveAsTiff(WindowManager.getImage("nuclei.png"), "plate/b.tif");
    IJ.run("Close All");
    IJ.doCommand("Fit Folder...");
    GenericDialog folder = Desktop.dialog("Fit Folder");
    System.out.println("handed on " + ((TextField) Desktop.field(folder, "min-size")).getText());
    Desktop.set(folder, "input=plate out=fits");
    confirm(folder);
    System.out.println("groups " + (ResultsTable.getResultsTable("fits-groups.csv").size() > 0));
    IJ.run("Open Fit Result...", "folder=fits");
    image = WindowManager.getCurrentImage();
    IJ.wait(500);
    String first = image.getTitle();
    robot.keyPress(KeyEvent.VK_PAGE_DOWN);
    robot.keyRelease(KeyEvent.VK_PAGE_DOWN);
    Desktop.await(() -> WindowManager.getImage(first) == null && Desktop.isIdle());
    System.out.println("stepped from " + first + " to " + List.of(WindowManager.getImageTitles()));
  }

  /** Presses OK with the mouse, and waits until the windows have settled. */
  private void confirm(GenericDialog dialog) {
    Desktop.await(() -> dialog.getButtons()[0].isEnabled());
    IJ.wait(300);
    drag(dialog.getButtons()[0], 10, 10);
    Desktop.await(() -> !dialog.isShowing() && Desktop.isIdle());
    IJ.wait(1000);
  }

  private void stroke(String name, int... points) {
    int before = rows();
    drag(image.getCanvas(), points);
    Desktop.await(() -> rows() != before && Desktop.isIdle());
    System.out.println(name + " " + (rows() - before));
  }

  /** Drags through some pairs of x and y. One pair is a click. */
  private void drag(Component on, int... points) {
    java.awt.Point corner = on.getLocationOnScreen();
    for (int k = 0; k < points.length; k += 2) {
      robot.mouseMove(corner.x + points[k], corner.y + points[k + 1]);
      if (k == 0) {
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
      }
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  private static boolean says(GenericDialog dialog, String text) {
    return Desktop.all(dialog, Label.class).stream()
        .anyMatch(label -> label.getText().contains(text));
  }

  private static TextPanel table() {
    return ((TextWindow) WindowManager.getWindow(ROWS)).getTextPanel();
  }

  private static int rows() {
    return ResultsTable.getResultsTable(ROWS).size();
  }
}
