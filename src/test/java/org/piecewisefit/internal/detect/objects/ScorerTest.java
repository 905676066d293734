package org.piecewisefit.internal.detect.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/** A spot within a large disc, scored by networks with one layer whose weights are set here. */
class ScorerTest {
  /**
   * Among the features of the context: the container's score, and the count of contained objects.
   */
  private static final int CONTAINER = 11;

  private static final int CONTAINED = 18;

  private static final Perceptron SURE =
      new Perceptron(List.<float[][]>of(weights(Feature.values().length)));

  private final List<Candidate> candidates = candidates();
  private final Candidate disc = nearest(40);
  private final Candidate spot = nearest(6);

  @Test
  void aSpotWithinAnObjectIsNoObject() {
    assertThat(choose(0)).containsExactly(disc);
  }

  @Test
  void aSpotWithinWhatTheContextRejectsIsAnObject() {
    assertThat(choose(-20)).containsExactly(spot);
  }

  /** Lying within another always counts against a candidate. Containing another has a weight. */
  private List<Candidate> choose(float ofContaining) {
    Scored any = new Scored(spot, 0.5);
    float[][] second = weights(new Context(List.of(any), false).features(any).length);
    second[spot.features.length + CONTAINER][0] = -10;
    second[spot.features.length + CONTAINED][0] = ofContaining;
    return new Scorer(SURE, SURE, new Perceptron(List.<float[][]>of(second)))
        .choose(List.of(disc, spot), scored -> scored, false, Models.oneThread()).stream()
            .map(scored -> scored.candidate)
            .toList();
  }

  /** No input has a weight, and the bias gives a score of 0.88. */
  private static float[][] weights(int inputs) {
    float[][] weights = new float[inputs + 1][1];
    weights[inputs][0] = 2;
    return weights;
  }

  private Candidate nearest(double radius) {
    return Collections.min(
        candidates, Comparator.comparingDouble(c -> Math.abs(c.area - Math.PI * radius * radius)));
  }

  private static List<Candidate> candidates() {
    Drawing image =
        Drawing.points(
                128,
                128,
                (x, y) ->
                    DoubleStream.of(40, 6)
                        .filter(radius -> Math.hypot(x - 64, y - 64) < radius)
                        .count())
            .noisy(0.02, 1);
    return CandidateSearch.find(
        Samples.read(image.img(), Samples.EVERYTHING),
        Settings.builder().polarity(Polarity.BRIGHT).build(),
        new Scorer(SURE, SURE, SURE),
        Models.oneThread());
  }
}
