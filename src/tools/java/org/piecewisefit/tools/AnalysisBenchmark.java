package org.piecewisefit.tools;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.measure.tracks.Linker;
import org.piecewisefit.internal.measure.tracks.Sighting;
import org.piecewisefit.testing.CellScenes;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;

/** Prints the table of docs/performance.md for cells, spots and tracks. */
public final class AnalysisBenchmark {
  private static final int RUNS = 5;

  /** The copies of a scene along each side of the timed image. */
  private static final int COPIES = 4;

  private AnalysisBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    System.out.printf("| Work | Seconds | Ratio |%n|---|---|---|%n");
    for (String common : List.of("--reconstruction=true", "--reconstruction=false")) {
      compare(
          CellScenes.channels(), common, "--cells 2 --spots 3", "--cells 2 --spots 3 --measure 2");
    }
    compare(CellScenes.movie(), "--reconstruction=false", "--track", "--track --edge-motion");
    link(100, 500);
    double base = link(100, 500);
    System.out.printf("| Linking 100 frames of 500 objects | %.2f | |%n", base);
    for (int[] size : new int[][] {{1000, 500}, {100, 5000}}) {
      double seconds = link(size[0], size[1]);
      System.out.printf(
          "| Linking %d frames of %d objects | %.2f | %.1f times that |%n",
          size[0], size[1], seconds, seconds / base);
    }
  }

  /**
   * Times the command line on copies of a scene: with the common option alone, and with each set of
   * options added.
   */
  private static void compare(ImagePlus tile, String common, String... options) throws IOException {
    ImagePlus image =
        IJ.createHyperStack(
            "",
            COPIES * tile.getWidth(),
            COPIES * tile.getHeight(),
            tile.getNChannels(),
            1,
            tile.getNFrames(),
            16);
    for (int plane = 1; plane <= tile.getStackSize(); plane++) {
      for (int k = 0; k < COPIES * COPIES; k++) {
        image
            .getStack()
            .getProcessor(plane)
            .insert(
                tile.getStack().getProcessor(plane),
                k % COPIES * tile.getWidth(),
                k / COPIES * tile.getHeight());
      }
    }
    Cli cli = new Cli(Files.createTempDirectory("analysis"));
    Path file = cli.folder().resolve("input.tif");
    IJ.saveAsTiff(image, file.toString());
    double[] seconds = new double[options.length + 1];
    Arrays.fill(seconds, Double.MAX_VALUE);
    for (int run = 0; run < RUNS * seconds.length; run++) {
      int k = run % seconds.length;
      String line = "--overwrite " + common + " " + (k == 0 ? "" : options[k - 1]);
      long before = System.nanoTime();
      Jvm.Exit exit =
          cli.run(Stream.concat(Stream.of("fit", file), Stream.of(line.split(" "))).toArray());
      if (exit.status() != 0) {
        throw new IllegalStateException(exit.output());
      }
      seconds[k] = Math.min(seconds[k], (System.nanoTime() - before) / 1e9);
    }
    for (int k = 0; k < options.length; k++) {
      System.out.printf(
          "| `%s %s` | %.2f | %.2f times `%1$s` alone |%n",
          common, options[k], seconds[k + 1], seconds[k + 1] / seconds[0]);
    }
  }

  /** The seconds that linking takes, for objects that jitter about the points of a grid. */
  private static double link(int frames, int count) {
    Random random = new Random(1);
    int side = (int) Math.ceil(Math.sqrt(count));
    double[][] places =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    new double[] {
                      40 * (k % side) + random.nextDouble(20),
                      40 * Math.floor((double) k / side) + random.nextDouble(20)
                    })
            .toArray(double[][]::new);
    Linker linker =
        new Linker(new double[] {40 * side, 40 * side}, Double.POSITIVE_INFINITY, frame -> frame);
    long before = System.nanoTime();
    for (int frame = 1; frame <= frames; frame++) {
      List<Sighting> objects = new ArrayList<>();
      for (double[] place : places) {
        double[] centre = {
          place[0] + 2 * random.nextGaussian(), place[1] + 2 * random.nextGaussian()
        };
        objects.add(
            new Sighting(
                frame, objects.size() + 1, centre, 200 + 10 * random.nextGaussian(), 100, false));
      }
      linker.add(objects);
    }
    return (System.nanoTime() - before) / 1e9;
  }
}
