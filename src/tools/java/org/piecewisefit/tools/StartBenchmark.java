package org.piecewisefit.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.piecewisefit.testing.Jvm;

/**
 * Prints the time of one whole run of the command line, for each jar that is an argument after the
 * image. The jars take turns.
 */
public final class StartBenchmark {
  private static final int RUNS = 5;

  private StartBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("start");
    double[][] seconds = new double[arguments.length][RUNS];
    for (int run = 0; run < RUNS; run++) {
      for (int k = 1; k < arguments.length; k++) {
        long begun = System.nanoTime();
        Jvm.Exit exit =
            Jvm.run(
                folder,
                List.of(
                    Jvm.JAVA,
                    "-jar",
                    absolute(arguments[k]),
                    "fit",
                    absolute(arguments[0]),
                    "--overwrite",
                    "--out",
                    "out" + k));
        seconds[k][run] = (System.nanoTime() - begun) / 1e9;
        if (exit.status() != 0) {
          throw new IllegalStateException(exit.output());
        }
      }
    }
    System.out.printf("| Jar | Median, s | To the first |%n|---|---|---|%n");
    for (int k = 1; k < arguments.length; k++) {
      Arrays.sort(seconds[k]);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f |%n",
          arguments[k],
          seconds[k][RUNS / 2],
          seconds[k][RUNS / 2] / seconds[1][RUNS / 2]);
    }
  }

  private static String absolute(String file) {
    return Path.of(file).toAbsolutePath().toString();
  }
}
