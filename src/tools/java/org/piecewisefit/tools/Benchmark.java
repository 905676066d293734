package org.piecewisefit.tools;

import com.sun.management.HotSpotDiagnosticMXBean;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.plugin.filter.EDM;
import ij.plugin.filter.ParticleAnalyzer;
import ij.process.AutoThresholder;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import ij.util.ThreadUtil;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.piecewisefit.result.Fit;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Shapes;

/** Prints the tables of docs/performance.md. Its arguments, if any, are the sides to run. */
public final class Benchmark {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** The runs of which the quickest counts, and the side of the image that warms the JIT up. */
  private static final int RUNS = 5;

  private static final int WARM_UP = 1024;

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    int[] sides =
        arguments.length == 0
            ? new int[] {512, 1024}
            : Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
    // If the heap shrank after each collection, the next fit would be slowed by page faults.
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .setVMOption("MaxHeapFreeRatio", "100");
    System.out.printf(
        "| Workload | Side | 1 thread, s | %d threads, s | Speed-up | Growth | To recipe | 1 thread, MB | %<d threads, MB |%n",
        CORES);
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    for (Workload workload : Workload.all()) {
      Drawing small = workload.draw(WARM_UP);
      for (int k = 0; k < RUNS; k++) {
        new Trial(workload, small, CORES).run();
        recipe(small);
      }
      double first = Double.NaN;
      for (int side : sides) {
        double perPixel = row(workload, side, first);
        first = side == sides[0] ? perPixel : first;
      }
    }
    OptionCosts.print();
    accuracy();
    stack();
    // The threads of ImageJ's blur would keep the program alive.
    ThreadUtil.threadPoolExecutor.shutdown();
  }

  /** Returns the seconds for a pixel with all threads; {@code first} is that at the first side. */
  private static double row(Workload workload, int side, double first) throws InterruptedException {
    Drawing image = workload.draw(side);
    List<Trial> ones = new ArrayList<>();
    List<Trial> alls = new ArrayList<>();
    double recipe = Double.MAX_VALUE;
    for (int k = 0; k < (side > 2048 ? 1 : RUNS); k++) {
      ones.add(new Trial(workload, image, 1));
      alls.add(new Trial(workload, image, CORES));
      if (!Arrays.equals(Fits.numbers(ones.get(k).run()), Fits.numbers(alls.get(k).run()))) {
        throw new AssertionError("the number of threads changed the result");
      }
      long before = System.nanoTime();
      recipe(image);
      recipe = Math.min(recipe, (System.nanoTime() - before) / 1e9);
    }
    Trial alone = Collections.min(ones, Comparator.comparingDouble(Trial::seconds));
    Trial together = Collections.min(alls, Comparator.comparingDouble(Trial::seconds));
    double perPixel = together.seconds() / image.pixels.length;
    System.out.printf(
        "| %s | %d | %.2f | %.2f | %.2f | %.2f | %.1f |",
        workload.name(),
        side,
        alone.seconds(),
        together.seconds(),
        alone.seconds() / together.seconds(),
        Double.isNaN(first) ? 1 : perPixel / first,
        together.seconds() / recipe);
    System.out.printf(" %s | %s |%n", alone.weigh(), together.weigh());
    return perPixel;
  }

  /** Gaussian Blur, Otsu's threshold, Watershed and Analyze Particles. */
  private static Roi[] recipe(Drawing drawing) {
    ImageProcessor smooth = drawing.imagePlus("").getProcessor();
    smooth.blurGaussian(1.5);
    smooth.resetMinAndMax();
    smooth.setAutoThreshold(AutoThresholder.Method.Otsu, true);
    ImageProcessor mask = smooth.createMask();
    new EDM().toWatershed(mask);
    mask.setThreshold(255, 255);
    ImagePlus image = new ImagePlus("", mask);
    new ParticleAnalyzer(
            ParticleAnalyzer.SHOW_OVERLAY_OUTLINES,
            Measurements.AREA,
            new ResultsTable(),
            10,
            Double.MAX_VALUE)
        .analyze(image);
    return image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray();
  }

  private static void accuracy() {
    Drawing image = Workload.all().get(0).draw(Workload.TILE);
    Fit fit = Fits.of(image);
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (Roi roi : recipe(image)) {
      FloatPolygon outline = roi.getInterpolatedPolygon(0.25, false);
      for (int k = 0; k < outline.npoints; k++) {
        squares.accept(
            Math.pow(Shapes.distance(Workload.OBJECTS, outline.xpoints[k], outline.ypoints[k]), 2));
      }
    }
    int side = 4 * Workload.TILE;
    Drawing sharp =
        Drawing.camera(side, side, 0, (x, y) -> Workload.NUCLEI.applyAsDouble(x / 4, y / 4));
    ImageProcessor bicubic = image.imagePlus("").getProcessor();
    bicubic.setInterpolationMethod(ImageProcessor.BICUBIC);
    Drawing enlarged = new Drawing(side, side, (float[]) bicubic.resize(side, side).getPixels());
    System.out.printf("%n| Error, RMS | Piecewise Fit | ImageJ |%n|---|---|---|%n");
    System.out.printf(
        "| Outline, pixels | %.3f | %.3f |%n",
        Shapes.rms(fit.curves(), Workload.OBJECTS), Math.sqrt(squares.getAverage()));
    System.out.printf(
        "| Image enlarged 4 times | %.2f | %.2f |%n",
        Fits.rms(fit.reconstruction(4), sharp), Fits.rms(enlarged.img(), sharp));
  }

  private static void stack() throws IOException {
    Path folder = Files.createTempDirectory("benchmark");
    Drawing clean = Workload.all().get(0).clean().apply(512);
    ImageStack stack = new ImageStack(512, 512);
    for (int k = 0; k < 200; k++) {
      stack.addSlice(clean.noisy(Workload.NOISE, k).imagePlus("").getProcessor());
    }
    IJ.saveAsTiff(new ImagePlus("", stack), folder.resolve("stack.tif").toString());
    String jar = Path.of("target/piecewise-fit-cli.jar").toAbsolutePath().toString();
    Jvm.Exit exit =
        Jvm.run(
            folder, List.of(Jvm.JAVA, "-Xmx256m", "-jar", jar, "fit", "stack.tif", "--out", "out"));
    System.out.printf("%n200 planes of 512 x 512 with -Xmx256m: %s", exit.output());
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
