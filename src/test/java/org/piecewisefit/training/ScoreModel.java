package org.piecewisefit.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.piecewisefit.internal.detect.objects.Candidate;
import org.piecewisefit.internal.detect.objects.Context;
import org.piecewisefit.internal.detect.objects.Perceptron;
import org.piecewisefit.internal.detect.objects.Scored;
import org.piecewisefit.internal.detect.objects.Scorer;
import org.piecewisefit.testing.Models;

/** The networks, fitted to some examples. */
final class ScoreModel {
  private static final List<Integer> UNITS = List.of(80, 32);
  private static final int STEPS = 70_000;

  /** The share of the rows that comes from drawn scenes. Real sets share the rest equally. */
  private static final double DRAWN_SHARE = 0.6;

  /** The overlaps at which the score that is to be learned is 0 and 1. */
  private static final double WORTHLESS = 0.3;

  private static final double PERFECT = 0.97;

  final List<float[][]> firstLayers;
  final List<float[][]> secondLayers;
  private final Perceptron first;
  private final Scorer scorer;

  ScoreModel(List<Example> examples, Perceptron clump) {
    firstLayers =
        PerceptronFit.fit(sampler(examples, e -> rows(e, ScoreModel::target)), UNITS, STEPS);
    first = new Perceptron(firstLayers);
    secondLayers = PerceptronFit.fit(sampler(examples, this::secondRows), UNITS, STEPS);
    scorer = new Scorer(clump, first, new Perceptron(secondLayers));
  }

  /** The layers of the network that tells clumps. */
  static List<float[][]> fitClumps(List<Example> examples) {
    return PerceptronFit.fit(
        sampler(examples, e -> rows(e, truth -> truth)), List.of(40), STEPS / 3);
  }

  /** The objects that the detector would choose with these networks. */
  List<Scored> choose(Example example) {
    List<Candidate> plausible = example.candidates().stream().filter(scorer::isPlausible).toList();
    return scorer.choose(plausible, scored -> scored, false, Models.oneThread());
  }

  private List<Scored> plausible(Example example) {
    return example.candidates().stream()
        .map(candidate -> new Scored(candidate, first.score(candidate.features)))
        .filter(scored -> scored.score > Context.PLAUSIBLE)
        .toList();
  }

  private static float target(float overlap) {
    return (float) Math.max(0, Math.min(1, (overlap - WORTHLESS) / (PERFECT - WORTHLESS)));
  }

  private static List<PerceptronFit.Row> rows(Example example, UnaryOperator<Float> target) {
    List<PerceptronFit.Row> rows = new ArrayList<>();
    for (int k = 0; k < example.truths().length; k++) {
      Candidate candidate = example.candidates().get(k);
      PerceptronFit.Row row =
          new PerceptronFit.Row(candidate.features, target.apply(example.truths()[k]));
      rows.addAll(weighted(row, candidate, example));
    }
    return rows;
  }

  /** A large candidate counts several times: if it is wrongly chosen, it displaces many objects. */
  private static List<PerceptronFit.Row> weighted(
      PerceptronFit.Row row, Candidate candidate, Example example) {
    double displaced = example.objects() * candidate.area / example.pixels();
    return Collections.nCopies(1 + (int) Math.min(5, displaced), row);
  }

  private List<PerceptronFit.Row> secondRows(Example example) {
    Map<Candidate, Float> targets = new HashMap<>();
    example.candidates().forEach(c -> targets.put(c, target(example.truths()[targets.size()])));
    List<Scored> plausible = plausible(example);
    Context context = new Context(plausible, false);
    return plausible.stream()
        .flatMap(
            s ->
                weighted(
                    new PerceptronFit.Row(context.features(s), targets.get(s.candidate)),
                    s.candidate,
                    example)
                    .stream())
        .toList();
  }

  /**
   * Draws rows. A row's chance falls with the number of objects in its image, so that crowded
   * images do not outweigh those with a single object.
   */
  private static Function<Random, PerceptronFit.Row> sampler(
      List<Example> examples, Function<Example, List<PerceptronFit.Row>> rowsOf) {
    List<List<PerceptronFit.Row>> rows = examples.parallelStream().map(rowsOf).toList();
    Map<String, Double> totals = new HashMap<>();
    double[] weights = new double[examples.size()];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = Math.pow(rows.get(k).size(), 0.4);
      totals.merge(examples.get(k).set(), weights[k], Double::sum);
    }
    List<List<PerceptronFit.Row>> slots = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      String set = examples.get(k).set();
      double share =
          set.equals(RandomScene.SET) ? DRAWN_SHARE : (1 - DRAWN_SHARE) / (totals.size() - 1);
      slots.addAll(
          Collections.nCopies((int) (200_000 * share * weights[k] / totals.get(set)), rows.get(k)));
    }
    return random -> {
      List<PerceptronFit.Row> image = slots.get(random.nextInt(slots.size()));
      return image.get(random.nextInt(image.size()));
    };
  }
}
