package org.piecewisefit.training;

import ij.Prefs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkInput;
import org.piecewisefit.internal.detect.network.Targets;
import org.piecewisefit.internal.detect.network.Trainer;
import org.piecewisefit.internal.detect.network.TrainingImage;
import org.piecewisefit.internal.detect.network.UNet;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.TrainedDetector;

/**
 * Makes the network's built-in weights. The arguments are the file to write, the steps of each
 * cycle, such as 26000,9000, and folders of labelled images. Half of the crops come from those, and
 * half from drawn scenes.
 */
public final class TrainNetwork {
  private static final long SEED = 1;

  /** The mean distance of the network's outlines from published ones, in resampled pixels. */
  private static final double OUTLINE_ERROR = 1;

  private static final double MAX_RATE = 0.005;

  /** After this many steps the weights are written, and this many new images are prepared. */
  private static final int ROUND_STEPS = 500;

  private static final int ROUND_IMAGES = 700;

  /** The share of the images that are shown at a wrong scale, to teach which scale is right. */
  private static final double WRONG_SCALE = 0.14;

  /** The standard deviation of the logarithm of the other images' scale. */
  private static final double SCALE_SPREAD = 0.27;

  /** The largest side of the part of an image that is prepared, in resampled pixels. */
  private static final int WINDOW = 200;

  /** Each set, listed as often as the square root of its number of images. */
  private final List<List<Source>> sets = new ArrayList<>();

  private final Workers workers;

  /** An image with its labels and their typical diameter. */
  private record Source(Raster image, Labels labels, double diameter, Polarity polarity) {
    static Source of(LabelledImage labelled) {
      Raster image = labelled.samples().data;
      Labels labels = new Labels(image.box);
      System.arraycopy(labelled.labels(), 0, labels.values, 0, labels.values.length);
      double diameter = Targets.diameter(Targets.areas(labels));
      return new Source(
          image,
          labels,
          Double.isNaN(diameter) ? NetworkInput.DIAMETER : diameter,
          labelled.polarity());
    }
  }

  private TrainNetwork(Workers workers) {
    this.workers = workers;
  }

  public static void main(String[] args) throws IOException {
    // ImageJ would blur in threads of its own, which keep the program from ending.
    Prefs.setThreads(1);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Monitor.NONE)) {
      TrainNetwork training = new TrainNetwork(workers);
      for (String folder : Arrays.asList(args).subList(2, args.length)) {
        List<Source> set =
            LabelledImage.read(Path.of(folder)).stream()
                .map(Source::of)
                .map(TrainNetwork::withPolarity)
                .toList();
        for (int k = 0; k * k < set.size(); k++) {
          training.sets.add(set);
        }
      }
      String[] cycles = args[1].split(",", -1);
      for (int cycle = 0; cycle < cycles.length; cycle++) {
        training.train(cycle, Integer.parseInt(cycles[cycle]), Path.of(args[0]));
      }
    }
  }

  /** One cycle of the learning rate. A later one goes on from the file, at a lower rate. */
  private void train(int cycle, int steps, Path file) throws IOException {
    Random random = new Random(SEED + cycle);
    UNet network =
        cycle == 0
            ? UNet.random(NetworkInput.planeCount(1), random)
            : Network.of(TrainedDetector.read(file)).weightsFor(1);
    Trainer trainer = new Trainer(network, steps, MAX_RATE / (1 + cycle), random);
    long start = System.nanoTime();
    for (int done = 0; done < steps; ) {
      List<TrainingImage> images =
          workers.map(random.longs(ROUND_IMAGES).boxed().toList(), this::prepare);
      int count = Math.min(ROUND_STEPS, steps - done);
      double loss = 0;
      for (int k = 0; k < count; k++) {
        loss += trainer.step(choice -> images.get(choice.nextInt(images.size())), workers) / count;
      }
      done += count;
      new Network(network, 0, Double.NaN, OUTLINE_ERROR, EnumSet.allOf(Border.class))
          .encode()
          .write(file);
      System.out.printf(
          "step %d, loss %.4f, %.0f s%n", done, loss, (System.nanoTime() - start) / 1e9);
    }
  }

  /** A random part of a random image, at a random scale. Small ones are mostly passed over. */
  private TrainingImage prepare(long seed) {
    Random random = RandomScene.random(seed);
    double kind = random.nextDouble();
    boolean isWrongScale = random.nextDouble() < WRONG_SCALE;
    while (true) {
      Source source = kind < 0.5 ? real(random) : drawn(kind < 0.82, random);
      double right = NetworkInput.DIAMETER / source.diameter;
      double scale =
          isWrongScale
              ? Math.pow(2, random.nextDouble(-3.5, 1.2))
              : Math.min(
                  NetworkInput.MAX_SCALE, right * Math.exp(SCALE_SPREAD * random.nextGaussian()));
      Box box = window(source.image.box, (int) (WINDOW / scale), random);
      boolean isLarge = box.size() * scale * scale > random.nextDouble(30 * 30, 80 * 80);
      if (isLarge && (!isWrongScale || Math.abs(Math.log(scale / right)) > 0.6)) {
        boolean isTold =
            source.polarity != Polarity.AUTO && (kind >= 0.5 || random.nextInt(3) == 0);
        Raster image = vary(source.image.on(box), kind < 0.5, scale, random);
        // Most objects without a hint are shown as they are, since bright ones are more common.
        Raster shown =
            !isTold && random.nextDouble() < (kind < 0.5 ? 0.25 : 0.45)
                ? image.map(value -> -value)
                : image;
        NetworkInput input =
            new NetworkInput(
                List.of(shown), scale, isTold ? source.polarity : Polarity.AUTO, workers);
        return new TrainingImage(input, source.labels.on(box), !isWrongScale, workers);
      }
    }
  }

  private Source real(Random random) {
    List<Source> set = sets.get(random.nextInt(sets.size()));
    return set.get(random.nextInt(set.size()));
  }

  /** A drawn scene with a background. The two sides of one long edge are no objects to learn. */
  private static Source drawn(boolean isSpecimen, Random random) {
    while (true) {
      LabelledImage scene =
          isSpecimen ? RandomSpecimen.draw(random.nextLong()) : RandomScene.draw(random.nextLong());
      if (isSpecimen || Arrays.stream(scene.labels()).anyMatch(label -> label == 0)) {
        return Source.of(scene);
      }
    }
  }

  private static Box window(Box box, int side, Random random) {
    int width = Math.min(side, box.width);
    int height = Math.min(side, box.height);
    return new Box(
        random.nextInt(box.width - width + 1),
        random.nextInt(box.height - height + 1),
        width,
        height);
  }

  /** A real image with another gamma, and at times with more blur or noise. */
  private static Raster vary(Raster image, boolean isReal, double scale, Random random) {
    if (!isReal) {
      return image;
    }
    double low = Quantiles.of(image.values, 0.01);
    double range = Quantiles.of(image.values, 0.99) - low + 1e-6;
    double gamma = Math.exp(0.3 * random.nextGaussian());
    Raster varied = image.map(value -> Math.pow(Math.max(0, (value - low) / range + 0.05), gamma));
    if (random.nextInt(6) == 0) {
      varied =
          new Raster(
              image.box,
              new GaussianFilter(varied, random.nextDouble(0.4, 1.5) / scale)
                  .smooth(varied.values));
    }
    double noise =
        random.nextInt(4) == 0 ? random.nextDouble(0.12) / Math.min(1, Math.sqrt(scale)) : 0;
    return noise > 0 ? varied.map(value -> value + noise * random.nextGaussian()) : varied;
  }

  /** Gives a real image the polarity of its objects, if they are clearly brighter or darker. */
  private static Source withPolarity(Source source) {
    float[] inside = source.image.values.clone();
    float[] outside = inside.clone();
    for (int i = 0; i < inside.length; i++) {
      (source.labels.values[i] > 0 ? outside : inside)[i] = Float.NaN;
    }
    double level = Quantiles.of(inside, 0.5);
    Polarity polarity =
        level > Quantiles.of(outside, 0.85)
            ? Polarity.BRIGHT
            : level < Quantiles.of(outside, 0.15) ? Polarity.DARK : Polarity.AUTO;
    return new Source(source.image, source.labels, source.diameter, polarity);
  }
}
