package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Trains a network on random crops, for a number of steps that is known in advance. The result does
 * not depend on the number of threads.
 */
public final class Trainer {
  /** A usual step takes this many batches, of this many crops. */
  private static final int BATCHES = 4;

  private static final int CROPS = 3;

  /** The largest side of a crop, in pixels: about five objects. */
  private static final int SIDE = 96;

  /**
   * The share of the steps over which the learning rate rises at first, and their most. It then
   * falls linearly to zero.
   */
  private static final double WARM_UP = 0.1;

  private static final double MAX_WARM_UP = 20;

  /** The weight decay, for each unit of the learning rate. */
  private static final double DECAY = 0.04;

  private final UNet network;
  private final List<Muon> optimisers = new ArrayList<>();
  private final int steps;
  private final double maxRate;
  private final Random random;
  private int step;

  /** Prepares to change a network in place. */
  public Trainer(UNet network, int steps, double maxRate, Random random) {
    this.network = network;
    this.steps = steps;
    this.maxRate = maxRate;
    this.random = random;
    network.layers.forEach(layer -> optimisers.add(new Muon(layer.weights)));
  }

  /** The batches of a usual step, from some random choice of images. More may be added. */
  public static List<List<TrainingImage>> batches(Supplier<TrainingImage> choice) {
    List<List<TrainingImage>> batches = new ArrayList<>();
    while (batches.size() < BATCHES) {
      batches.add(batch(choice));
    }
    return batches;
  }

  /** One batch, from some random choice of images. */
  public static List<TrainingImage> batch(Supplier<TrainingImage> choice) {
    return Stream.generate(choice).limit(CROPS).collect(Collectors.toList());
  }

  /** The share of the steps that have been taken. */
  public double progress() {
    return (double) step / steps;
  }

  /**
   * Takes the next step, and returns the loss before it.
   *
   * @param batches each gives a crop of each of its images. They run in parallel
   */
  public double step(List<List<TrainingImage>> batches, Workers workers) {
    long[] seeds = random.longs(batches.size()).toArray();
    double[] losses = new double[seeds.length];
    List<List<float[][]>> gradients =
        workers.map(
            Workers.indices(seeds.length),
            k -> {
              Batch batch = crop(batches.get(k), new Random(seeds[k]));
              List<float[][]> gradient =
                  network.gradient(
                      batch.input,
                      logits -> {
                        batch.scoreObjects(logits);
                        return batch.gradient(logits);
                      },
                      workers);
              losses[k] = batch.loss;
              return gradient;
            });
    double rate =
        maxRate
            * Math.min((step + 1) / Math.min(MAX_WARM_UP, WARM_UP * steps), 1)
            * (steps - step)
            / steps;
    step++;
    workers.forEach(
        Workers.indices(optimisers.size()),
        layer -> {
          float[][] sum = gradients.get(0).get(layer);
          gradients.subList(1, seeds.length).forEach(each -> Matrices.add(sum, 1, each.get(layer)));
          optimisers.get(layer).step(sum, rate, DECAY);
        });
    return Arrays.stream(losses).sum() / losses.length;
  }

  private Batch crop(List<TrainingImage> images, Random choice) {
    int longest = images.stream().mapToInt(TrainingImage::longerSide).max().getAsInt();
    Batch batch = new Batch(images.size(), Math.min(SIDE, UNet.roundUp(longest)), network.inputs());
    for (int place = 0; place < images.size(); place++) {
      images.get(place).crop(batch, place, choice);
    }
    return batch;
  }
}
