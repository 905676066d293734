package org.piecewisefit.tools;

import ij.ImagePlus;
import ij.plugin.GaussianBlur3D;
import ij.process.AutoThresholder;
import ij.process.StackStatistics;
import ij.util.ThreadUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Stack;
import org.piecewisefit.testing.Stack.Ellipsoid;

/**
 * Prints the time of fits in 3D, beside a blur, a threshold and a distance watershed. Run it with
 * -Xmx2g.
 */
public final class VolumeBenchmark {
  private static final int DEPTH = 100;

  /** Both times are the quickest of so many runs. */
  private static final int RUNS = 3;

  private VolumeBenchmark() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    PiecewiseFit engine = new PiecewiseFit(Settings.defaults());

    System.out.printf(
        "| Voxels | Nuclei, drawn / found | Seconds | Growth | To the watershed |%n|---|---|---|---|---|%n");
    double first = Double.NaN;
    for (int side : new int[] {128, 256, 512}) {
      Stack stack = draw(side);
      int found = 0;
      double seconds = Double.POSITIVE_INFINITY;
      double watershed = Double.POSITIVE_INFINITY;
      // The first size also warms up the JVM.
      for (int run = 0; run < (side == 128 ? 3 * RUNS : RUNS); run++) {
        long begun = System.nanoTime();
        found = engine.fitVolume(stack.img(), Stack.voxel()).bodies().size();
        long fitted = System.nanoTime();
        recipe(stack);
        seconds = Math.min(seconds, (fitted - begun) / 1e9);
        watershed = Math.min(watershed, (System.nanoTime() - fitted) / 1e9);
      }

      first = side == 128 ? seconds / side / side : first;
      System.out.printf(
          "| %d x %<d x %d | %d / %d | %.1f | %.2f | %.1f |%n",
          side,
          DEPTH,
          stack.objects().size(),
          found,
          seconds,
          seconds / side / side / first,
          seconds / watershed);
    }
    ThreadUtil.threadPoolExecutor.shutdown();
  }

  /** As many nuclei for each voxel as 300 in 512 x 512 x 100. */
  private static Stack draw(int side) {
    Random random = new Random(1);
    List<Ellipsoid> nuclei = new ArrayList<>();
    while (nuclei.size() < Math.round(300.0 * side * side / 512 / 512)) {
      Ellipsoid next =
          new Ellipsoid(
              random.nextDouble(side * Stack.PIXEL),
              random.nextDouble(side * Stack.PIXEL),
              random.nextDouble(DEPTH * Stack.SPACING),
              random.nextDouble(2.4, 3.4),
              random.nextDouble(2.4, 3.4),
              random.nextDouble(2.4, 3.4),
              random.nextDouble(80, 240));
      if (nuclei.stream().allMatch(other -> other.depth(next.centre()) < -3.4)) {
        nuclei.add(next);
      }
    }
    return Stack.of(side, side, DEPTH, nuclei).noisy(1);
  }

  /** ImageJ's blur and Otsu's threshold, then a watershed of the distances from their maxima. */
  private static int[] recipe(Stack stack) {
    ImagePlus image = stack.imagePlus();
    GaussianBlur3D.blur(image, 1.5, 1.5, 0.75);
    StackStatistics counts = new StackStatistics(image, 256, 0, 512);
    float threshold =
        2 * new AutoThresholder().getThreshold(AutoThresholder.Method.Otsu, counts.histogram);
    int[] size = {stack.width(), stack.height(), stack.depth()};
    int[] strides = {1, size[0], size[0] * size[1]};
    float[] squares = image.getStack().getVoxels(0, 0, 0, size[0], size[1], size[2], null);
    for (int i = 0; i < squares.length; i++) {
      squares[i] = squares[i] > threshold ? 1e4f : 0;
    }
    for (int axis = 0; axis < 3; axis++) {
      squares = distancesAlong(squares, strides[axis], size[axis], axis == 2 ? 4 : 1);
    }
    return flood(squares, new int[] {-1, 1, -strides[1], strides[1], -strides[2], strides[2]});
  }

  /** One pass of Saito's transform to squared distances. */
  private static float[] distancesAlong(float[] squares, int stride, int length, int squaredStep) {
    float[] next = squares.clone();
    for (int i = 0; i < next.length; i++) {
      for (int k = 1; squaredStep * k * k < next[i]; k++) {
        int at = i / stride % length;
        float nearest =
            Math.min(
                at >= k ? squares[i - k * stride] : 0,
                at + k < length ? squares[i + k * stride] : 0);
        next[i] = Math.min(next[i], nearest + squaredStep * k * k);
      }
    }
    return next;
  }

  /** From the highest voxel down, each takes the label of a neighbour, or else a new one. */
  private static int[] flood(float[] heights, int[] steps) {
    int[] labels = new int[heights.length];
    long[] order =
        IntStream.range(0, heights.length)
            .filter(i -> heights[i] > 0)
            .mapToLong(i -> (long) -heights[i] << 32 | i)
            .sorted()
            .toArray();
    int count = 0;
    for (long key : order) {
      int i = (int) key;
      for (int step : steps) {
        labels[i] =
            labels[i] == 0 && i + step >= 0 && i + step < labels.length
                ? labels[i + step]
                : labels[i];
      }
      labels[i] = labels[i] == 0 ? ++count : labels[i];
    }
    return labels;
  }
}
