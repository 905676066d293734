package org.piecewisefit.tools;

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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Shapes;

/** Prints the tables of docs/performance.md. Its arguments, if any, are the sides to run. */
public final class Benchmark {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    int[] sides =
        arguments.length == 0
            ? new int[] {512, 1024, 2048, 4096}
            : Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
    System.out.printf(
        "| Workload | Side | 1 thread, s | start | refine | measure | %d threads, s | Speed-up | Growth | To recipe | Heap, MB |%n",
        CORES);
    System.out.println("|---|---|---|---|---|---|---|---|---|---|---|");
    for (Workload workload : Workload.all()) {
      Drawing small = workload.draw(sides[0]);
      for (int warmUp = 0; warmUp < 4; warmUp++) {
        new Run(workload, small, CORES);
        recipe(small);
      }
      double first = Double.NaN;
      for (int side : sides) {
        double perPixel = row(workload, side, first);
        first = side == sides[0] ? perPixel : first;
      }
    }
    accuracy();
    stack();
    // The threads of ImageJ's blur would keep the program alive.
    ThreadUtil.threadPoolExecutor.shutdown();
  }

  /** Returns the seconds for a pixel with all threads; {@code first} is that at the first side. */
  private static double row(Workload workload, int side, double first) {
    Drawing image = workload.draw(side);
    Run alone = median(workload, image, 1);
    Run together = median(workload, image, CORES);
    double perPixel = together.seconds / image.pixels.length;
    if (!Fits.curves(alone.fit).equalsExact(Fits.curves(together.fit))) {
      throw new AssertionError("the number of threads changed the curves");
    }
    long before = System.nanoTime();
    recipe(image);
    double recipe = (System.nanoTime() - before) / 1e9;
    System.out.printf(
        "| %s | %d | %.2f | %.0f%% | %.0f%% | %.0f%% | %.2f | %.2f | %.2f | %.1f | %d |%n",
        workload.name(),
        side,
        alone.seconds,
        100 * alone.started / alone.seconds,
        100 * (alone.refined - alone.started) / alone.seconds,
        100 * (1 - alone.refined / alone.seconds),
        together.seconds,
        alone.seconds / together.seconds,
        Double.isNaN(first) ? 1 : perPixel / first,
        together.seconds / recipe,
        alone.heap >> 20);
    return perPixel;
  }

  /** Of five runs where they are short. */
  private static Run median(Workload workload, Drawing image, int threads) {
    int runs = image.width < 1000 ? 5 : 1;
    return Stream.generate(() -> new Run(workload, image, threads))
        .limit(runs)
        .sorted(Comparator.comparingDouble(run -> run.seconds))
        .toList()
        .get(runs / 2);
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

  /** One fit. With one thread it stops its clock now and then, to weigh what is alive. */
  private static final class Run implements Monitor {
    private final long base = live();
    private final boolean weighing;
    private long zero = System.nanoTime();
    private double weighed = -1;
    private final Fit fit;
    private final double seconds;
    private double started;
    private double refined;
    private long heap;

    Run(Workload workload, Drawing image, int threads) {
      weighing = threads == 1;
      fit =
          new PiecewiseFit(
                  Settings.builder().model(workload.model()).threads(threads).build(), this)
              .fit(image.img());
      seconds = clock();
    }

    @Override
    public void progress(double share) {
      started = started == 0 ? clock() : started;
      refined = share < 1 ? clock() : refined;
      if (weighing && (share > weighed + 0.1 || share == 1)) {
        long before = System.nanoTime();
        weighed = share;
        heap = Math.max(heap, live() - base);
        zero += System.nanoTime() - before;
      }
    }

    private double clock() {
      return (System.nanoTime() - zero) / 1e9;
    }

    private static long live() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }
}
