package org.piecewisefit.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.RealImageJ;

/**
 * Prints how soon the first preview of Fit Jumps appears in a new ImageJ. The arguments are an
 * image, and the builds of the zip to compare, which take turns.
 */
public final class PreviewBenchmark {
  private static final int RUNS = 5;

  private PreviewBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 1) {
      Desktop.inImageJ(() -> preview(arguments[0]));
      return;
    }
    double[][][] seconds = new double[arguments.length - 1][2][RUNS];
    for (int run = 0; run < RUNS; run++) {
      for (int k = 0; k < seconds.length; k++) {
        String[] printed =
            new RealImageJ(Files.createTempDirectory("preview"), Path.of(arguments[k + 1]))
                .java(
                    "-cp",
                    "ij.jar" + File.pathSeparator + Jvm.home(PreviewBenchmark.class),
                    PreviewBenchmark.class.getName(),
                    Path.of(arguments[0]).toAbsolutePath().toString())
                .strip()
                .split(" ");
        seconds[k][0][run] = Double.parseDouble(printed[0]);
        seconds[k][1][run] = Double.parseDouble(printed[1]);
      }
    }
    System.out.printf(
        "| Build | First outlines, s | To the first | Finished, s | To the first |%n|---|---|---|---|---|%n");
    for (int k = 0; k < seconds.length; k++) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.2f | %.2f |%n",
          arguments[k + 1],
          median(seconds[k][0]),
          median(seconds[k][0]) / median(seconds[0][0]),
          median(seconds[k][1]),
          median(seconds[k][1]) / median(seconds[0][1]));
    }
  }

  /** Prints the seconds from choosing the command to the first outlines, and to the end. */
  private static void preview(String file) {
    ImagePlus image = IJ.openImage(file);
    image.show();
    IJ.wait(1000);
    long begun = System.nanoTime();
    GenericDialog dialog = Desktop.open();
    Desktop.await(() -> image.getCanvas().getShowAllList() != null);
    double first = (System.nanoTime() - begun) / 1e9;
    Desktop.await(() -> Desktop.status(dialog).contains(" objects"));
    System.out.println(first + " " + (System.nanoTime() - begun) / 1e9);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[RUNS / 2];
  }
}
