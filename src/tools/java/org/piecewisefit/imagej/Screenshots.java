package org.piecewisefit.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.RealImageJ;

/** Takes the guide's screenshots in a real ImageJ. It needs a display, and the built zip. */
public final class Screenshots {
  private Screenshots() {}

  /** Run from the project's root with no argument, it starts itself in a new ImageJ folder. */
  public static void main(String[] arguments) throws IOException, AWTException {
    if (arguments.length == 0) {
      String classes = "ij.jar" + File.pathSeparator + Jvm.home(Screenshots.class);
      System.out.print(
          new RealImageJ(Files.createTempDirectory("screenshots"))
              .java(
                  "-cp",
                  classes,
                  Screenshots.class.getName(),
                  Path.of("").toAbsolutePath().toString()));
      return;
    }
    try {
      System.setProperty("plugins.dir", System.getProperty("user.dir"));
      new ImageJ(null, ImageJ.EMBEDDED).setLocation(0, 900);
      take(Path.of(arguments[0]));
    } catch (RuntimeException e) {
      e.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void take(Path root) throws IOException, AWTException {
    ImagePlus nuclei = IJ.openImage(root.resolve("src/test/resources/real/dense.png").toString());
    nuclei.show();
    enlarge(nuclei.getTitle(), 0);
    IJ.doCommand("Fit Jumps...");
    GenericDialog dialog = Desktop.dialog("Fit Jumps");
    IJ.wait(500);
    dialog.setLocation(540, 0);
    Desktop.set(dialog, "exclude-edges summarize measure=1");
    IJ.wait(1000);
    Desktop.await(() -> Desktop.status(dialog).contains(" objects"));
    save(root, "dialog", dialog, nuclei.getWindow());
    Desktop.press(dialog, "Cancel");
    Desktop.await(Desktop::isIdle);
    IJ.run(nuclei, "Fit Jumps...", "labels numbers table=Nuclei reconstruction=false");
    enlarge("dense-labels", 540);
    Window table = WindowManager.getWindow("Nuclei");
    table.setBounds(0, 590, 1062, 290);
    save(root, "corrected", table, nuclei.getWindow());

    Stream.of(Window.getWindows()).forEach(window -> window.setVisible(false));
    volume(root);
    cellsAndTracks(root);
    Files.createDirectory(Path.of("study"));
    IJ.doCommand("Fit Folder...");
    GenericDialog folder = Desktop.dialog("Fit Folder");

    Desktop.set(folder, "resume exclude-edges summarize input=study out=study/results measure=all");
    save(root, "folder", folder);
  }

  private static void volume(Path root) throws IOException, AWTException {
    IJ.run("Open Piecewise Fit Sample...", "sample=stack");
    ImagePlus stack = WindowManager.getImage("stack.tif");
    IJ.run(stack, "Fit Jumps in 3D...", "exclude-edges keep-active reconstruction=false");
    WindowManager.getWindow("Results").setVisible(false);
    stack.setSlice(15);
    IJ.run(stack, "Set... ", "zoom=400");
    stack.getWindow().setLocation(0, 0);
    stack.getWindow().toFront();
    IJ.doCommand("Fit Jumps in 3D...");
    GenericDialog dialog = Desktop.dialog("Fit Jumps in 3D");
    IJ.wait(500);
    dialog.setLocation(410, 0);
    Desktop.set(dialog, "exclude-edges");
    save(root, "volume", dialog, stack.getWindow());
    Desktop.press(dialog, "Cancel");
    Desktop.await(Desktop::isIdle);
    Stream.of(Window.getWindows()).forEach(window -> window.setVisible(false));
  }

  private static void cellsAndTracks(Path root) throws IOException, AWTException {
    IJ.runMacroFile(root.resolve("examples/measure_cells.ijm").toString());
    ImagePlus cells = WindowManager.getImage("reporter.tif");
    cells.setC(2);
    enlarge("reporter.tif", 0);
    Window table = WindowManager.getWindow("Fitted Spots");
    Stream.of("Cells", "Log").forEach(title -> WindowManager.getWindow(title).setVisible(false));
    table.setBounds(410, 0, 640, cells.getWindow().getHeight());
    save(root, "cells", table, cells.getWindow());
    Stream.of(Window.getWindows()).forEach(window -> window.setVisible(false));
    IJ.runMacroFile(root.resolve("examples/track_cells.ijm").toString());
    ImagePlus movie = WindowManager.getImage("movie.tif");
    movie.setT(10);
    movie.deleteRoi();
    enlarge("movie.tif", 0);
    Window plot = WindowManager.getImage("movie-track-2-Area").getWindow();
    plot.setLocation(290, 0);
    Stream.of(WindowManager.getImageTitles())
        .filter(title -> title.endsWith("kymograph"))
        .forEach(title -> WindowManager.getImage(title).getWindow().setVisible(false));
    Stream.of(WindowManager.getNonImageWindows()).forEach(window -> window.setVisible(false));
    save(root, "tracks", plot, movie.getWindow());
    Stream.of(Window.getWindows()).forEach(window -> window.setVisible(false));
  }

  private static void enlarge(String title, int left) {
    ImagePlus image = WindowManager.getImage(title);
    image.getWindow().setLocation(left, 0);
    IJ.run(image, "Set... ", "zoom=200");
    image.getWindow().setLocation(left, 0);
  }

  /** Saves the part of the screen that some windows take. */
  private static void save(Path root, String name, Window... windows)
      throws IOException, AWTException {
    IJ.wait(1500);
    Rectangle shown =
        Stream.of(windows).map(Window::getBounds).reduce(Rectangle::union).orElseThrow();
    ImageIO.write(
        new Robot().createScreenCapture(shown),
        "png",
        root.resolve("docs/images/" + name + ".png").toFile());
  }
}
