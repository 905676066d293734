package org.piecewisefit.training;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Padding;
import org.piecewisefit.internal.detect.choice.Suppression;
import org.piecewisefit.internal.detect.objects.Candidate;
import org.piecewisefit.internal.detect.objects.CandidateSearch;
import org.piecewisefit.internal.detect.objects.Perceptron;
import org.piecewisefit.internal.detect.objects.Scored;
import org.piecewisefit.internal.detect.objects.Scorer;
import org.piecewisefit.internal.detect.objects.Screening;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Models;

/**
 * The candidates of one labelled image, with a true value for each.
 *
 * @param truths each candidate's overlap with its true object, or its clumpiness
 * @param objects the number of true objects
 * @param pixels the area of the image
 */
record Example(
    String set, String name, List<Candidate> candidates, float[] truths, int objects, int pixels) {
  /** Every shape that could be split, with its clumpiness. */
  static Example ofClumps(LabelledImage image) {
    List<Candidate> shapes = new ArrayList<>();
    search(image, shape -> !shapes.add(shape));
    return of(image, shapes, Truth::clumpiness);
  }

  /** Every candidate that is found with a given clump score, with its overlap. */
  static Example ofObjects(LabelledImage image, Perceptron clump) {
    return of(
        image, search(image, shape -> clump.score(shape.features) > Scorer.CLUMP), Truth::overlap);
  }

  /** The F1 score of a choice of candidates, where a match needs an overlap above one half. */
  double f1(List<Scored> chosen) {
    Set<Candidate> kept = new HashSet<>();
    chosen.forEach(scored -> kept.add(scored.candidate));
    long matches =
        IntStream.range(0, truths.length)
            .filter(k -> truths[k] > 0.5 && kept.contains(candidates.get(k)))
            .count();
    return objects + chosen.size() == 0 ? 1 : 2.0 * matches / (objects + chosen.size());
  }

  /** The choice that knows the truth. */
  List<Scored> bestChoice() {
    return Suppression.disjoint(
        IntStream.range(0, truths.length)
            .mapToObj(k -> new Scored(candidates.get(k), truths[k]))
            .toList(),
        0.5);
  }

  private static Example of(
      LabelledImage image, List<Candidate> candidates, BiFunction<Truth, Candidate, Float> value) {
    Truth truth = new Truth(image);
    float[] truths = new float[candidates.size()];
    for (int k = 0; k < truths.length; k++) {
      truths[k] = value.apply(truth, candidates.get(k));
    }
    return new Example(
        image.set(), image.name(), candidates, truths, truth.objects(), image.labels().length);
  }

  private static List<Candidate> search(LabelledImage image, Predicate<Candidate> split) {
    Screening screening =
        new Screening() {
          @Override
          public boolean isPlausible(Candidate candidate) {
            return true;
          }

          @Override
          public boolean isClump(Candidate candidate) {
            return split.test(candidate);
          }
        };
    return CandidateSearch.find(
        Padding.remove(image.samples()),
        Settings.builder().polarity(image.polarity()).build(),
        screening,
        Models.oneThread());
  }
}
