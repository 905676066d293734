package org.piecewisefit.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.Lesson;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.network.ConvolutionSpeed;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkDetector;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Matches;

/**
 * Prints the network's table of docs/performance.md. The arguments are an image of nuclei, and its
 * labels.
 */
public final class NetworkBenchmark {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** The runs of which the quickest counts. */
  private static final int RUNS = 12;

  private NetworkBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    RandomAccessibleInterval<? extends RealType<?>> image =
        ImageFiles.open(Path.of(arguments[0])).read(new Position(1, 1, 1));
    float[] values = Matches.read(Path.of(arguments[1]));
    Labels labels = new Labels(new Box(0, 0, (int) image.dimension(0), (int) image.dimension(1)));
    Arrays.setAll(labels.values, i -> (int) values[i]);
    Settings plain = Settings.defaults();
    Detector network = new NetworkDetector(Network.builtIn());
    List<Samples> samples = List.of(Samples.read(image, Samples.EVERYTHING));
    System.out.printf("| Work | Seconds | Ratio |%n|---|---|---|%n");
    double fit = seconds(RUNS, () -> new PiecewiseFit(plain).fit(image));
    System.out.printf("| A whole fit | %.3f | |%n", fit);
    try (Workers workers = new Workers(CORES, Monitor.NONE)) {
      row("The network alone", seconds(RUNS, () -> network.detect(samples, plain, workers)), fit);
    }
    PiecewiseFit engine = new PiecewiseFit(plain);
    Fit fitted = engine.fit(image);
    row(
        "The reconstruction with its detail",
        seconds(RUNS, () -> engine.enlarge(fitted, image, 2)),
        fit);
    row(
        "Spots, with the nuclei's own texture as the channel",
        seconds(RUNS, () -> engine.fitSpots(fitted, List.of(), image)),
        fit);
    row("A lesson of all nuclei", lesson(image, labels), fit);
    row("A lesson of a dozen", lesson(image, labels.map(label -> label % 9 == 0 ? label : 0)), fit);
    System.out.printf(
        "%nA convolution of 3 x 3 does %.0f billion multiply-adds a second on one core.%n",
        ConvolutionSpeed.MULTIPLY_ADDS / seconds(100, new ConvolutionSpeed()) / 1e9);
  }

  private static double lesson(
      RandomAccessibleInterval<? extends RealType<?>> image, Labels labels) {
    Lesson lesson =
        new Lesson()
            .addPartlyLabelled(
                List.of(image),
                LessonRun.UNCORRECTED,
                ArrayImgs.ints(labels.values, labels.box.width, labels.box.height));
    return seconds(1, () -> new PiecewiseFit(Settings.defaults()).teach(lesson));
  }

  private static void row(String work, double seconds, double fit) {
    System.out.printf("| %s | %.3f | %.2f times a whole fit |%n", work, seconds, seconds / fit);
  }

  private static double seconds(int runs, Runnable work) {
    double min = Double.MAX_VALUE;
    for (int k = 0; k < runs; k++) {
      long before = System.nanoTime();
      work.run();
      min = Math.min(min, (System.nanoTime() - before) / 1e9);
    }
    return min;
  }
}
