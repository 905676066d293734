package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Trains a network on random crops, for a number of steps that is known in advance. The result does
 * not depend on the number of threads.
 */
public final class Trainer {
  /** A step takes this many batches, which run in parallel, of this many crops. */
  private static final int BATCHES = 4;

  private static final int CROPS = 3;

  /** The side of a crop, in pixels: about four objects. */
  private static final int SIDE = 96;

  /** The steps over which the learning rate rises at first. It then falls linearly to zero. */
  private static final double WARM_UP = 20;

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

  /** The share of the steps that have been taken. */
  public double progress() {
    return (double) step / steps;
  }

  /**
   * Takes the next step, and returns the loss before it.
   *
   * @param images chooses the image for a crop; it may be called from several threads
   */
  public double step(Function<Random, TrainingImage> images, Workers workers) {
    long[] seeds = random.longs(BATCHES).toArray();
    double[] losses = new double[BATCHES];
    List<List<float[][]>> gradients =
        workers.map(
            Workers.indices(BATCHES),
            k -> {
              Random choice = new Random(seeds[k]);
              Batch batch = new Batch(CROPS, SIDE, network.inputs());
              for (int place = 0; place < CROPS; place++) {
                images.apply(choice).crop(batch, place, choice);
              }
              List<float[][]> gradient = network.gradient(batch.input, batch::gradient, workers);
              losses[k] = batch.loss;
              return gradient;
            });
    double rate = maxRate * Math.min((step + 1) / WARM_UP, 1) * (steps - step) / steps;
    step++;
    workers.forEach(
        Workers.indices(optimisers.size()),
        layer -> {
          float[][] sum = gradients.get(0).get(layer);
          gradients.subList(1, BATCHES).forEach(each -> Matrices.add(sum, 1, each.get(layer)));
          optimisers.get(layer).step(sum, rate, DECAY);
        });
    return Arrays.stream(losses).sum() / BATCHES;
  }
}
