package org.piecewisefit.tools;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.io.file.PathUtils;
import org.piecewisefit.testing.Jvm;

/**
 * Prints the time of the command line on slides, all with one small heap. Its arguments, if any,
 * are their sides.
 */
public final class SlideBenchmark {
  private static final int PERIOD = 2 * Workload.TILE;

  private SlideBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    int[] sides =
        arguments.length == 0
            ? new int[] {4096, 13056}
            : Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
    System.out.printf("| Side | Objects | Seconds | Growth |%n|---|---|---|---|%n");
    double first = Double.NaN;
    for (int side : sides) {
      Path folder = Files.createTempDirectory("benchmark");
      write(side, folder.resolve("slide.tif"));
      long begun = System.nanoTime();
      int status =
          new ProcessBuilder(
                  Jvm.JAVA,
                  "-Xmx384m",
                  "-jar",
                  Path.of("target/piecewise-fit-cli.jar").toAbsolutePath().toString(),
                  "fit",
                  "slide.tif",
                  "--out",
                  "out",
                  "--tile",
                  "2048",
                  "--reconstruction=false")
              .directory(folder.toFile())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor();
      double seconds = (System.nanoTime() - begun) / 1e9;
      if (status != 0) {
        throw new AssertionError("the fit failed");
      }
      first = side == sides[0] ? seconds / side / side : first;
      System.out.printf(
          "| %d | %d | %.0f | %.2f |%n",
          side,
          Files.readAllLines(folder.resolve("out/slide/regions.csv")).size() - 1,
          seconds,
          seconds / side / side / first);
      PathUtils.deleteDirectory(folder);
    }
  }

  /** Writes a 16-bit TIFF of one strip, a row at a time. */
  private static void write(int side, Path file) throws IOException {
    float[] pixels = Workload.all().get(0).draw(PERIOD).pixels;
    int[][] tags = {
      {256, side}, {257, side}, {258, 16}, {273, 74}, {279, (int) (2L * side * side)}
    };
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeLong(0x4d4d002a00000008L);
      out.writeShort(tags.length);
      for (int[] tag : tags) {
        out.writeShort(tag[0]);
        out.writeShort(4);
        out.writeInt(1);
        out.writeInt(tag[1]);
      }
      out.writeInt(0);
      ByteBuffer row = ByteBuffer.allocate(2 * side);
      for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
          row.putShort(2 * x, (short) Math.max(0, pixels[y % PERIOD * PERIOD + x % PERIOD]));
        }
        out.write(row.array());
      }
    }
  }
}
