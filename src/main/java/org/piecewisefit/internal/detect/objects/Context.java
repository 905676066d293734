package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.piecewisefit.internal.detect.choice.ContenderIndex;
import org.piecewisefit.internal.detect.choice.Suppression;
import org.piecewisefit.settings.Polarity;

/**
 * Compares a candidate with the surest objects of its image, for its second score. They give a soft
 * prior on size, contrast, shape and polarity. They also tell whether the candidate lies within
 * another object, as a nucleolus does, or contains others, as a dish does. Near copies of the
 * candidate add their evidence. Immutable.
 */
public final class Context {
  /** The first score from which a candidate is scored again, and from which it may be sure. */
  public static final double PLAUSIBLE = 0.08;

  private static final double SURE = 0.3;

  /** The ratio of areas from which one object can contain another. */
  private static final double NESTING = 3;

  /** A part with more of a candidate than this is only a variant of it. */
  private static final double LARGEST_PART = 0.7;

  /** The intersection over union from which two candidates are variants of one object. */
  private static final double VARIANT = 0.7;

  /** The count of objects past which more of them are no further evidence. */
  private static final double MANY = 60;

  /**
   * So many sure objects decide the polarity, if the other has less than this share of their
   * evidence.
   */
  private static final int DECISIVE_COUNT = 10;

  private static final double NEGLIGIBLE_MINORITY = 0.05;

  private final ContenderIndex<Scored> all;
  private final ContenderIndex<Scored> sure;
  private final ContenderIndex<Scored> sureParts;
  private final Population bright;
  private final Population dark;

  /** The sure objects of the polarity with more evidence. */
  private final List<Scored> major;

  private final boolean anyContrast;

  /**
   * Finds the surest objects.
   *
   * @param anyContrast whether a jump below the typical one is not to count against a candidate
   */
  public Context(List<Scored> candidates, boolean anyContrast) {
    this.anyContrast = anyContrast;
    all = new ContenderIndex<>(candidates);
    List<Scored> chosen = Suppression.choose(candidates, SURE, Context::compete);
    sure = new ContenderIndex<>(chosen);
    List<Scored> parts =
        candidates.stream().filter(s -> s.candidate.isPart()).collect(Collectors.toList());
    sureParts = new ContenderIndex<>(Suppression.choose(parts, SURE, Context::compete));
    Map<Boolean, List<Scored>> bySign =
        chosen.stream().collect(Collectors.partitioningBy(s -> s.candidate.sign > 0));
    bright = new Population(bySign.get(true));
    dark = new Population(bySign.get(false));
    major = bySign.get(bright.evidence > dark.evidence);
  }

  /** The polarity that many sure objects leave no doubt of; else {@code AUTO}. */
  Polarity polarity() {
    Population leader = bright.evidence > dark.evidence ? bright : dark;
    boolean isClear =
        leader.count >= DECISIVE_COUNT
            && Math.min(bright.evidence, dark.evidence) < NEGLIGIBLE_MINORITY * leader.evidence;
    return !isClear ? Polarity.AUTO : leader == bright ? Polarity.BRIGHT : Polarity.DARK;
  }

  /**
   * The sure objects of the polarity with more evidence, without those that overlap better ones.
   */
  List<Candidate> surest() {
    return Suppression.disjoint(major, SURE).stream()
        .map(scored -> scored.candidate)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The candidate's own features, followed by those of its context. */
  public float[] features(Scored scored) {
    return features(scored, container(scored.candidate));
  }

  /** The same, if it lies in a given object or in none. */
  float[] features(Scored scored, Optional<Scored> container) {
    Candidate own = scored.candidate;
    Population population = population(own);
    DoubleStream.Builder more = DoubleStream.builder();
    more.add(Math.log(scored.score / (1.01 - scored.score)));
    for (int trait = 0; trait < Population.TRAITS.size(); trait++) {
      double deviation = population.deviation(own, trait);
      more.add(trait == 0 && anyContrast ? Math.max(0, deviation) : deviation);
    }
    double evidence = population.evidence + Double.MIN_NORMAL;
    more.add(evidence / (bright.evidence + dark.evidence + Double.MIN_NORMAL));
    more.add(population.confidence);
    more.add(population.peers(own) * Math.sqrt(own.area) / (evidence + Math.sqrt(own.area) / 10));
    more.add(logPeers(own));
    addContainer(own, container.orElse(new Scored(own, 0)), more);
    addNesting(own, more);
    addVariants(own, more);
    more.add(partsScore(own));
    double[] added = more.build().toArray();
    float[] features = Arrays.copyOf(own.features, own.features.length + added.length);
    for (int k = 0; k < added.length; k++) {
      features[own.features.length + k] = (float) added[k];
    }
    return features;
  }

  /** The surest of the much larger objects within which a candidate lies. */
  Optional<Scored> container(Candidate own) {
    Scored best = null;
    for (Scored other : sure.near(own.envelope)) {
      if (isMuchLarger(other.candidate.area, own.area)
          && (best == null || other.score > best.score)
          && own.overlap(other.candidate) >= own.area / 2) {
        best = other;
      }
    }
    return Optional.ofNullable(best);
  }

  /** A candidate may lie within one that is much larger or of the other polarity. */
  private static boolean compete(Scored one, Scored other) {
    return one.candidate.sign == other.candidate.sign
        && !isMuchLarger(Math.max(one.size(), other.size()), Math.min(one.size(), other.size()));
  }

  private static boolean isMuchLarger(double area, double than) {
    return area > NESTING * than;
  }

  private void addContainer(Candidate own, Scored container, DoubleStream.Builder more) {
    Candidate around = container.candidate;
    more.add(container.score).add(container.score * around.sign * own.sign);
    more.add(container.score * logPeers(around));
    more.add(container.score * Math.min(6, Math.log(around.area / own.area)));
    more.add(container.score * around.feature(Feature.IMAGE_SHARE));
    more.add(container.score * around.feature(Feature.BOX_SHARE));
    more.add(container.score * around.feature(Feature.FRAME_SHARE));
  }

  /** Adds the objects that it contains, and the surest one of about its size in its place. */
  private void addNesting(Candidate own, DoubleStream.Builder more) {
    double rival = 0;
    double match = 0;
    double contained = 0;
    double containedArea = 0;
    for (Scored other : sure.near(own.envelope)) {
      double area = other.candidate.area;
      double overlap = isMuchLarger(area, own.area) ? 0 : own.overlap(other.candidate);
      if (overlap < Math.min(area, own.area) / 2) {
        continue;
      }
      if (isMuchLarger(own.area, area)) {
        contained += other.candidate.sign == own.sign ? Population.certainty(other) : 0;
        containedArea += other.score * overlap / own.area;
      } else if (other.score > rival) {
        rival = other.score;
        match = overlap / (area + own.area - overlap);
      }
    }
    more.add(Math.log1p(Math.min(MANY, contained))).add(Math.min(1, containedArea));
    more.add(rival).add(match);
  }

  /**
   * Adds what the candidate's variants say, itself among them. Those at a finer level show a waist
   * that binning hides, and have a more exact outline.
   */
  private void addVariants(Candidate own, DoubleStream.Builder more) {
    int count = 0;
    double scores = 0;
    double waists = 0;
    double cuts = 0;
    double finerScore = 0;
    double finerWaist = 0;
    for (Scored scored : all.near(own.envelope)) {
      Candidate other = scored.candidate;
      if (isVariant(own, other)) {
        count++;
        scores += scored.score;
        waists += other.feature(Feature.WAIST);
        cuts += other.feature(Feature.CUT_SHARE);
        if (other.level < own.level) {
          finerScore = Math.max(finerScore, scored.score);
          finerWaist = Math.max(finerWaist, other.feature(Feature.WAIST));
        }
      }
    }
    more.add(Math.log(count)).add(scores / count).add(waists / count).add(cuts / count);
    more.add(finerScore).add(finerWaist);
  }

  private static boolean isVariant(Candidate own, Candidate other) {
    double least = VARIANT / (1 + VARIANT) * (own.area + other.area);
    return own.sign == other.sign
        && Math.min(own.area, other.area) > least
        && own.overlap(other) > least;
  }

  /** The mean, over a candidate's area, of the scores of the parts into which it could be split. */
  private double partsScore(Candidate own) {
    double sum = 0;
    for (Scored part : sureParts.near(own.envelope)) {
      if (part.candidate.sign == own.sign && part.candidate.area < LARGEST_PART * own.area) {
        sum += part.score * own.overlap(part.candidate);
      }
    }
    return Math.min(1, sum / own.area);
  }

  private double logPeers(Candidate candidate) {
    return Math.log1p(Math.min(MANY, population(candidate).peers(candidate)));
  }

  private Population population(Candidate candidate) {
    return candidate.sign > 0 ? bright : dark;
  }
}
