package org.piecewisefit.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.network.NetworkInput;
import org.piecewisefit.internal.detect.network.ObjectSizes;
import org.piecewisefit.internal.detect.network.TrainingImage;
import org.piecewisefit.settings.Polarity;

/**
 * Random parts of a labelled image at random scales. Most show some object at a size that the
 * network is to outline. The others teach it to give a low score to what it sees from too near or
 * too far.
 */
final class RandomViews {
  /** The largest side of a view, and the least of a whole image, in resampled pixels. */
  private static final int WINDOW = 160;

  private static final int MIN_SIDE = 14;

  /** The share of the views whose object has a size between the two limits, in resampled pixels. */
  private static final double RIGHT_SCALE = 0.66;

  private static final double MIN_SIZE = 9;
  private static final double MAX_SIZE = 27;

  /** The other views have sizes up to these factors above or below those limits. */
  private static final double TOO_LARGE = 4.5;

  private static final double TOO_SMALL = 7;

  /** The share of the views for which the network is told the polarity. */
  private static final double TOLD = 0.2;

  /**
   * The share of the views that show something which stands out and is no object, at a size that
   * would suit one.
   */
  private static final double DISTRACTORS = 0.25;

  private final LabelledImage source;

  /** Whether the image is real. It is then varied, since there are few real ones. */
  private final boolean isReal;

  private final double[] sizes;

  /** The first pixel of each object. */
  private final int[] anchors;

  RandomViews(LabelledImage source, boolean isReal) {
    this.source = source;
    this.isReal = isReal;
    sizes = ObjectSizes.of(source.labels());
    int[] labels = source.labels().values;
    int[] first = new int[sizes.length];
    Arrays.fill(first, -1);
    for (int i = labels.length - 1; i >= 0; i--) {
      first[Math.max(0, labels[i])] = i;
    }
    anchors = Arrays.stream(first).skip(1).filter(i -> i >= 0).toArray();
  }

  /** Up to some number of views. */
  List<TrainingImage> take(int count, SceneRandom random, Workers workers) {
    List<TrainingImage> views = new ArrayList<>();
    Box box = source.image().box;
    for (int attempt = 0; attempt < 10 * count && views.size() < count; attempt++) {
      boolean isDistractor = random.chance(DISTRACTORS);
      double size =
          random.logUniform(isDistractor ? 4 : 8, isDistractor ? 40 : Math.max(9, box.width));
      int anchor = isDistractor ? distractor((int) size, random) : anchor(random);
      int label = source.labels().values[anchor];
      size = label > 0 && !isDistractor ? sizes[label] : size;
      double scale =
          (isDistractor ? random.logUniform(MIN_SIZE, MAX_SIZE) : apparentSize(random)) / size;
      // A drawn image is seen at whole octaves, as the detector sees every image.
      scale = isReal ? scale : Math.pow(2, Math.rint(Math.log(scale) / Math.log(2)));
      if (scale < 2.4 && scale * Math.min(box.width, box.height) >= MIN_SIDE) {
        Box window = window(box.x(anchor), box.y(anchor), scale, random);
        TrainingImage view = view(window, scale, random, workers);
        if (view.knownArea() > 0) {
          views.add(view);
        }
      }
    }
    return views;
  }

  /** A pixel of an object. Half of the time, an object's chance grows with its area. */
  private int anchor(SceneRandom random) {
    int[] labels = source.labels().values;
    int pixel = random.nextInt(labels.length);
    for (int attempt = random.chance(0.5) ? 0 : 30; attempt > 0 && labels[pixel] <= 0; attempt--) {
      pixel = random.nextInt(labels.length);
    }
    return labels[pixel] > 0 || anchors.length == 0
        ? pixel
        : anchors[random.nextInt(anchors.length)];
  }

  /**
   * Of some random pixels, the one that differs most from four at a distance that have its label: a
   * letter, dust or a granule.
   */
  private int distractor(int distance, SceneRandom random) {
    Box box = source.image().box;
    ToDoubleFunction<Integer> contrast =
        pixel ->
            IntStream.range(0, 4)
                .mapToDouble(
                    k -> {
                      int x = box.x(pixel) + (k < 2 ? (2 * k - 1) * distance : 0);
                      int y = box.y(pixel) + (k < 2 ? 0 : (2 * k - 5) * distance);
                      return source.labels().at(x, y) == source.labels().values[pixel]
                          ? Math.abs(source.image().at(x, y) - source.image().values[pixel])
                          : 0;
                    })
                .filter(Double::isFinite)
                .sum();
    return random.ints(400, 0, box.size()).boxed().max(Comparator.comparingDouble(contrast)).get();
  }

  private static double apparentSize(SceneRandom random) {
    if (random.chance(RIGHT_SCALE)) {
      return random.logUniform(MIN_SIZE, MAX_SIZE);
    }
    return random.chance(0.45)
        ? MAX_SIZE * random.logUniform(1, TOO_LARGE)
        : MIN_SIZE / random.logUniform(1, TOO_SMALL);
  }

  /** A square, cut to the image, that mostly holds a pixel. Its sides are whole bins. */
  private Box window(int x, int y, double scale, SceneRandom random) {
    Box box = source.image().box;
    int bin = binning(scale);
    int width = (int) Math.min(WINDOW / scale, box.width) / bin * bin;
    int height = (int) Math.min(WINDOW / scale, box.height) / bin * bin;
    boolean isAnywhere = random.chance(0.2);
    int left = isAnywhere ? random.nextInt(box.width - width + 1) : x - random.nextInt(width);
    int top = isAnywhere ? random.nextInt(box.height - height + 1) : y - random.nextInt(height);
    return new Box(
        Math.max(0, Math.min(box.width - width, left)),
        Math.max(0, Math.min(box.height - height, top)),
        width,
        height);
  }

  /** The largest power of two by which an image can be binned on the way to a scale. */
  private static int binning(double scale) {
    return Math.max(1, Integer.highestOneBit((int) (1 / scale)));
  }

  private TrainingImage view(Box window, double scale, SceneRandom random, Workers workers) {
    Raster image = source.image().on(window);
    for (int bin = binning(scale); bin > 1; bin /= 2) {
      image = image.halve(workers);
    }
    image = Resampler.resize(image, Resampler.scaled(window, scale), workers);
    image = isReal ? vary(image, random) : image;
    if (random.chance(0.06)) {
      cutOff(image, random);
    }
    boolean isTold = source.polarity() != Polarity.AUTO && random.chance(TOLD);
    Raster shown = isReal && !isTold && random.chance(0.12) ? image.map(value -> -value) : image;
    NetworkInput input =
        new NetworkInput(List.of(shown), 1, isTold ? source.polarity() : Polarity.AUTO, workers);
    Labels labels = source.labels().on(window);
    return new TrainingImage(input, labels, false, Labels.NONE, workers);
  }

  /** A real image with another gamma, and at times with shading, more blur or more noise. */
  private static Raster vary(Raster image, SceneRandom random) {
    double low = Quantiles.of(image.values, 0.01);
    double range = Quantiles.of(image.values, 0.99) - low + 1e-6;
    double gamma = random.factor(0.3);
    Raster varied = image.map(value -> Math.pow(Math.max(0, (value - low) / range + 0.05), gamma));
    float[] values =
        random.chance(0.17)
            ? new GaussianFilter(varied, random.nextDouble(0.4, 1.4)).smooth(varied.values)
            : varied.values;
    double noise = random.chance(0.3) ? random.nextDouble(0.13) : 0;
    double slopeX = random.chance(0.25) ? random.nextGaussian() / WINDOW : 0;
    double slopeY = slopeX * random.nextGaussian();
    image.box.forEach(
        (x, y, i) ->
            values[i] +=
                (float)
                    (slopeX * x + slopeY * y + (noise > 0 ? noise * random.nextGaussian() : 0)));
    return new Raster(image.box, values);
  }

  /** Makes the pixels beyond a random line missing, as padding is. */
  private static void cutOff(Raster image, SceneRandom random) {
    double angle = random.chance(0.5) ? random.nextDouble(7) : random.nextInt(4) * Math.PI / 2;
    double u = Math.cos(angle) / image.box.width;
    double v = Math.sin(angle) / image.box.height;
    double limit = random.nextDouble(0.1, 0.45) + (Math.cos(angle) + Math.sin(angle)) / 2;
    image.box.forEach((x, y, i) -> image.values[i] += u * x + v * y > limit ? Float.NaN : 0);
  }
}
