package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.choice.ContenderIndex;
import org.piecewisefit.internal.detect.choice.Suppression;

/**
 * The three fitted networks, and their use. One tells whether a candidate is a clump. One gives a
 * candidate a first score from its own features, and one a second score that adds its {@link
 * Context}. Immutable.
 */
public final class Scorer implements Screening {
  /** The least clump score at which a candidate is split. */
  public static final double CLUMP = 0.13;

  /** The least second score of an object. */
  private static final double OBJECT = 0.33;

  /**
   * Objects of the other polarity are kept if they have this share of the evidence of the first.
   */
  private static final double MINORITY = 0.25;

  /**
   * From this {@link Candidate#extent} on, a candidate is the background, with a margin for error.
   */
  static final double BACKGROUND = 1.15;

  /** The least score of an object, as a share of the mean score of the objects. */
  private static final double DOUBTFUL = 0.58;

  private final Perceptron clump;
  private final Perceptron first;
  private final Perceptron second;

  public Scorer(Perceptron clump, Perceptron first, Perceptron second) {
    this.clump = clump;
    this.first = first;
    this.second = second;
  }

  /** The networks that the plugin is built with. */
  static Scorer load() {
    return new Scorer(
        Perceptron.load("clump-score.txt"),
        Perceptron.load("first-score.txt"),
        Perceptron.load("second-score.txt"));
  }

  @Override
  public boolean isPlausible(Candidate candidate) {
    return first.score(candidate.features) > Context.PLAUSIBLE;
  }

  /** The objects by their first scores alone. */
  List<Scored> chooseWithoutContext(List<Candidate> candidates, UnaryOperator<Scored> hinted) {
    return disjoint(
        candidates.stream()
            .map(c -> hinted.apply(new Scored(c, first.score(c.features))))
            .collect(Collectors.toList()));
  }

  /** The score of a candidate without its context. */
  Scored firstScore(Candidate candidate) {
    return new Scored(candidate, first.score(candidate.features));
  }

  @Override
  public boolean isClump(Candidate candidate) {
    return clump.score(candidate.features) > CLUMP;
  }

  /**
   * The objects among some plausible candidates. Within a polarity, the best comes first.
   *
   * @param hinted applies the user's hints to each of a candidate's two scores
   * @param anyContrast whether a jump below the typical one is not to count against a candidate
   */
  public List<Scored> choose(
      List<Candidate> candidates,
      UnaryOperator<Scored> hinted,
      boolean anyContrast,
      Workers workers) {
    List<Scored> once = new ArrayList<>();
    candidates.forEach(c -> once.add(hinted.apply(new Scored(c, first.score(c.features)))));
    List<Scored> twice = secondScores(once, new Context(once, anyContrast), hinted, workers);
    Map<Boolean, List<Scored>> byPolarity =
        twice.stream().collect(Collectors.partitioningBy(s -> s.candidate.sign > 0));
    List<Scored> bright = disjoint(byPolarity.get(true));
    List<Scored> dark = disjoint(byPolarity.get(false));
    // Both sides of one edge score alike. The one with less of the area and of the frame is the
    // object.
    boolean twoSides = Math.min(extent(bright), extent(dark)) > 2 - BACKGROUND;
    boolean brightLeads =
        twoSides ? extent(bright) <= extent(dark) : evidence(bright) >= evidence(dark);
    return brightLeads ? combine(bright, dark) : combine(dark, bright);
  }

  /**
   * A candidate may score less because it lies within another, as a nucleolus does. That loss is
   * undone in so far as the container loses its own score, as a bright patch of the shading does. A
   * gain stays, since it may come from a ground.
   */
  private List<Scored> secondScores(
      List<Scored> once, Context context, UnaryOperator<Scored> hinted, Workers workers) {
    ToDoubleBiFunction<Scored, Optional<Scored>> score =
        (own, container) ->
            hinted.apply(new Scored(own.candidate, second.score(context.features(own, container))))
                .score;
    Map<Scored, Double> secondOfContainer = new ConcurrentHashMap<>();
    return workers.map(
        once,
        own -> {
          Optional<Scored> container = context.container(own.candidate);
          double within = score.applyAsDouble(own, container);
          if (!container.isPresent()) {
            return new Scored(own.candidate, within);
          }
          double loss = Math.max(0, score.applyAsDouble(own, Optional.empty()) - within);
          double kept =
              secondOfContainer.computeIfAbsent(
                      container.get(), c -> score.applyAsDouble(c, context.container(c.candidate)))
                  / container.get().score;
          return new Scored(own.candidate, within + loss * Math.max(0, 1 - kept));
        });
  }

  /** What looks like the background is an object only if nothing else of its polarity is. */
  private static List<Scored> disjoint(List<Scored> all) {
    List<Scored> small = new ArrayList<>(all);
    small.removeIf(scored -> scored.candidate.extent >= BACKGROUND);
    List<Scored> chosen = Suppression.disjoint(small, OBJECT);
    return withoutDoubtful(chosen.isEmpty() ? Suppression.disjoint(all, OBJECT) : chosen);
  }

  /**
   * The F1 score is greatest if an object is kept when its probability exceeds about half of that
   * score (Lipton et al. 2014). The mean of the objects' scores estimates it.
   */
  private static List<Scored> withoutDoubtful(List<Scored> objects) {
    double mean = objects.stream().mapToDouble(scored -> scored.score).average().orElse(0);
    return objects.stream()
        .filter(scored -> scored.score > DOUBTFUL * mean)
        .collect(Collectors.toList());
  }

  private static double extent(List<Scored> objects) {
    return objects.stream().mapToDouble(scored -> scored.candidate.extent).max().orElse(0);
  }

  /**
   * The objects of the polarity with more evidence, and perhaps those of the other. An edge is
   * explained only once, so a hole, a gap or the far side of an edge is not an object as well.
   */
  private static List<Scored> combine(List<Scored> major, List<Scored> minor) {
    ContenderIndex<Scored> index = new ContenderIndex<>(major);
    List<Scored> apart = new ArrayList<>(minor);
    apart.removeIf(
        s -> index.near(s.envelope()).stream().anyMatch(m -> m.candidate.touches(s.candidate)));
    List<Scored> all = new ArrayList<>(major);
    if (evidence(apart) > MINORITY * evidence(major)) {
      all.addAll(apart);
    }
    return all;
  }

  /** The length of the outlines, each weighted by how far its score exceeds the least. */
  private static double evidence(List<Scored> objects) {
    return objects.stream().mapToDouble(s -> (s.score - OBJECT) * s.candidate.outline).sum();
  }
}
