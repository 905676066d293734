package org.piecewisefit.internal.fit.evolution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Minimises a function that need not be continuous, by differential evolution. Each member moves
 * towards one of the best, plus the difference of two others ("current to p-best", with a random
 * step factor).
 */
public final class DifferentialEvolution {
  /** The number of members per unknown. */
  private static final double MEMBERS = 3.5;

  /** The share of the population that counts as the best. */
  private static final double ELITE = 0.2;

  private static final double LEAST_STEP = 0.4;
  private static final double MOST_STEP = 0.9;
  private static final double CROSSOVER = 0.9;

  private static final int MOST_GENERATIONS = 2000;

  /** The search ends once this many generations have gained less than {@link #GAIN}. */
  private static final int PATIENCE = 100;

  private static final double GAIN = 1e-3;

  /** The best member. */
  public final double[] best;

  /**
   * Whether the search ended because it made no more progress, and not at the limit of generations.
   */
  public final boolean converged;

  /**
   * Searches.
   *
   * @param member makes one of the first generation
   */
  public DifferentialEvolution(
      ToDoubleFunction<double[]> cost,
      Function<Random, double[]> member,
      long seed,
      Workers workers) {
    Random random = new Random(seed);
    double[][] population = new double[(int) (MEMBERS * member.apply(random).length) + 10][];
    Arrays.setAll(population, k -> member.apply(random));
    double[] costs = Arrays.stream(population).mapToDouble(cost).toArray();
    double mark = Double.POSITIVE_INFINITY;
    int stale = 0;
    for (int generation = 0; generation < MOST_GENERATIONS && stale < PATIENCE; generation++) {
      workers.checkCancelled();
      int[] ranking = ranking(costs);
      for (int k = 0; k < population.length; k++) {
        double[] leader = population[ranking[random.nextInt((int) (ELITE * ranking.length))]];
        double[] trial = trial(population, population[k], leader, random);
        double value = cost.applyAsDouble(trial);
        // Ties are accepted, so that members can cross flat parts of the function.
        if (value <= costs[k]) {
          population[k] = trial;
          costs[k] = value;
        }
      }
      stale = costs[ranking[0]] < (1 - GAIN) * mark ? 0 : stale + 1;
      mark = stale == 0 ? costs[ranking[0]] : mark;
    }
    best = population[ranking(costs)[0]];
    converged = stale >= PATIENCE;
  }

  private static double[] trial(
      double[][] population, double[] own, double[] leader, Random random) {
    double[] one = population[random.nextInt(population.length)];
    double[] other = population[random.nextInt(population.length)];
    double step = LEAST_STEP + (MOST_STEP - LEAST_STEP) * random.nextDouble();
    double[] trial = own.clone();
    for (int i = 0; i < trial.length; i++) {
      if (random.nextDouble() < CROSSOVER) {
        trial[i] += step * (leader[i] - own[i] + one[i] - other[i]);
      }
    }
    return trial;
  }

  private static int[] ranking(double[] costs) {
    return IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> costs[k]))
        .mapToInt(k -> k)
        .toArray();
  }
}
