package org.piecewisefit.training;

import ij.Prefs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkInput;
import org.piecewisefit.internal.detect.network.Trainer;
import org.piecewisefit.internal.detect.network.TrainingImage;
import org.piecewisefit.internal.detect.network.UNet;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.TrainedDetector;

/**
 * Makes the network's built-in weights, in cycles of the learning rate. The arguments are the file
 * to write, the number of the cycle, its steps, and folders of labelled images. Cycle 1 starts from
 * random weights. A later one goes on from the file, at a lower rate.
 */
public final class TrainNetwork {
  /** The mean distance of the network's outlines from published ones, in resampled pixels. */
  private static final double OUTLINE_ERROR = 1;

  private static final double MAX_RATE = 0.005;

  /** After this many steps the weights are written, and views of this many images are prepared. */
  private static final int ROUND_STEPS = 500;

  private static final int ROUND_IMAGES = 640;
  private static final int VIEWS = 2;

  /** The shares of the images that are real, and that are a {@link RandomScene}. */
  private static final double REAL = 0.42;

  private static final double SCENES = 0.35;

  /** Views up to this side, in pixels, have a batch of their own, whose crops are small. */
  private static final int SMALL_SIDE = 48;

  /** Each set, listed as often as the square root of its number of images. */
  private final List<List<RandomViews>> sets = new ArrayList<>();

  private final Workers workers;

  private TrainNetwork(Workers workers) {
    this.workers = workers;
  }

  public static void main(String[] args) throws IOException {
    // ImageJ would blur in threads of its own, which keep the program from ending.
    Prefs.setThreads(1);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Monitor.NONE)) {
      TrainNetwork training = new TrainNetwork(workers);
      for (String folder : Arrays.asList(args).subList(3, args.length)) {
        List<RandomViews> set =
            LabelledImage.read(Path.of(folder)).stream()
                .map(image -> new RandomViews(image, true))
                .toList();
        for (int k = 0; k * k < set.size(); k++) {
          training.sets.add(set);
        }
      }
      training.train(Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]));
    }
  }

  private void train(Path file, int cycle, int steps) throws IOException {
    SceneRandom random = new SceneRandom(cycle);
    UNet network =
        cycle == 1
            ? UNet.random(NetworkInput.planeCount(1), random)
            : Network.of(TrainedDetector.read(file)).weightsFor(1);
    Trainer trainer = new Trainer(network, steps, MAX_RATE / cycle, random);
    for (int done = 0; done < steps; ) {
      Map<Boolean, List<TrainingImage>> byIsSmall =
          workers.map(random.longs(ROUND_IMAGES).boxed().toList(), this::views).stream()
              .flatMap(List::stream)
              .collect(Collectors.partitioningBy(view -> view.longerSide() <= SMALL_SIDE));
      int count = Math.min(ROUND_STEPS, steps - done);
      double loss = 0;
      for (int k = 0; k < count; k++) {
        List<List<TrainingImage>> batches =
            Trainer.batches(() -> pick(byIsSmall.get(false), random));
        batches.add(Trainer.batch(() -> pick(byIsSmall.get(true), random)));
        loss += trainer.step(batches, workers) / count;
      }
      done += count;
      new Network(network, 0, Double.NaN, OUTLINE_ERROR, EnumSet.allOf(Border.class))
          .encode()
          .write(file);
      Duration used = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
      System.out.printf(
          "step %d, loss %.4f, %d s of processor time%n", done, loss, used.toSeconds());
    }
  }

  private static TrainingImage pick(List<TrainingImage> all, SceneRandom random) {
    return all.get(random.nextInt(all.size()));
  }

  /** Some views of a random image, real or drawn. */
  private List<TrainingImage> views(long seed) {
    SceneRandom random = new SceneRandom(seed);
    double kind = random.nextDouble();
    if (kind < REAL) {
      List<RandomViews> set = sets.get(random.nextInt(sets.size()));
      return set.get(random.nextInt(set.size())).take(VIEWS, random, workers);
    }
    LabelledImage drawn =
        kind < REAL + SCENES
            ? RandomScene.draw(random.nextLong())
            : RandomSpecimen.draw(random.nextLong());
    return new RandomViews(drawn, false).take(VIEWS, random, workers);
  }
}
