package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Judges the objects of an image by each other. The network sees only an object's neighbourhood, so
 * where that holds nothing else it may take debris or texture for the objects. Immutable.
 */
final class Population {
  /** An object needs this share of the typical score, and one that is unusual needs the second. */
  private static final double USUAL_SCORE = 0.4;

  private static final double UNUSUAL_SCORE = 0.85;

  /** The same for a faint object of a taught network, whose scores run from a half to one. */
  private static final double FAINT_TAUGHT_SCORE = 0.93;

  /**
   * A lone object needs this score, since shading alone may give one weak candidate. Among n
   * objects it is divided by the fourth root of n.
   */
  private static final double LONE_SCORE = 0.5;

  /**
   * Among clear objects, one with less than this share of the typical jump is faint, and unusual.
   */
  private static final double FAINT = 0.3;

  /**
   * So is a whole object whose diameter differs by this factor from the typical one, unless it is
   * clear and not faint, as a micronucleus is.
   */
  private static final double SIZE_FACTOR = 2;

  /**
   * The objects have a polarity if this share of them is clearly bright, or clearly dark. The few
   * that are clearly the opposite are then dust, lettering or gaps.
   */
  private static final double PREVAILING = 0.75;

  /** The objects that are kept. */
  final List<Member> members;

  /** Their polarity. It is {@code AUTO} if there is none to tell it by. */
  final Polarity polarity;

  /** What they were judged by; none if there was no object. */
  final Optional<Typical> typical;

  /**
   * Keeps the objects of a taught network, but for faint ones of which it is less sure than usual.
   * A small lesson shows too little of the background.
   */
  Population(List<Member> all, Settings hints) {
    members = new ArrayList<>(all);
    Typical usual = typical(all);
    members.removeIf(
        own -> isFaint(own, usual, hints) && own.score < FAINT_TAUGHT_SCORE * usual.score);
    polarity = polarity(members);
    typical = Optional.empty();
  }

  /**
   * Keeps those that suit the user's hints and the typical object.
   *
   * @param known the typical object of a slide, if this is a tile of one
   */
  Population(List<Member> all, Settings hints, Optional<Typical> known) {
    members = new ArrayList<>(all);
    members.removeIf(own -> sign(hints.polarity()) * own.jump < 0);
    typical = known.isPresent() || members.isEmpty() ? known : Optional.of(typical(members));
    members.removeIf(own -> own.score < leastScore(own, typical.get(), hints));
    double least = LONE_SCORE / Math.pow(members.size(), 0.25);
    members.removeIf(own -> own.score < least);
    polarity = hints.polarity() == Polarity.AUTO ? polarity(members) : hints.polarity();
    members.removeIf(own -> own.contrast.isClear && sign(polarity) * own.jump < 0);
  }

  /** The least size of a member's jump; NaN if there is none. */
  double weakestJump() {
    return members.stream()
        .mapToDouble(own -> Math.abs(own.jump))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /** 2 for a dark object among both kinds, and 1 for any other. */
  int kind(Member member) {
    return polarity == Polarity.BOTH && member.jump < 0 ? 2 : 1;
  }

  /** With a least jump from the user, faintness is nothing unusual. */
  private static boolean isFaint(Member own, Typical typical, Settings hints) {
    return !hints.minJump().isPresent() && Math.abs(own.jump) < FAINT * Math.abs(typical.jump);
  }

  private static double leastScore(Member own, Typical typical, Settings hints) {
    boolean isFaint = isFaint(own, typical, hints);
    boolean isOddSized =
        Math.abs(Math.log(own.diameter / typical.diameter)) > Math.log(SIZE_FACTOR);
    if (isFaint && isOddSized) {
      // It is like the objects in nothing, as a stain in the background or a JPEG's block is.
      return Double.POSITIVE_INFINITY;
    }
    boolean isSimilar = own.contrast.isClear && own.jump * typical.jump > 0;
    return (isFaint || (isOddSized && !own.isCut && !isSimilar) ? UNUSUAL_SCORE : USUAL_SCORE)
        * typical.score;
  }

  /** Medians in which sure objects count far more, and each by its width. */
  private static Typical typical(List<Member> members) {
    ToDoubleFunction<Member> weight = own -> Math.pow(own.score, 3) * own.diameter;
    return new Typical(
        Quantiles.median(members, own -> own.score, weight),
        Quantiles.median(members, own -> own.diameter, weight),
        Quantiles.median(members, own -> own.contrast.isClear ? own.jump : 0, weight),
        members.stream().mapToDouble(weight).sum());
  }

  private static Polarity polarity(List<Member> members) {
    long count = members.stream().filter(own -> !Double.isNaN(own.jump)).count();
    for (Polarity one : new Polarity[] {Polarity.BRIGHT, Polarity.DARK}) {
      long clear =
          members.stream().filter(own -> own.contrast.isClear && sign(one) * own.jump > 0).count();
      if (clear > 0 && clear >= PREVAILING * count) {
        return one;
      }
    }
    return count == 0 ? Polarity.AUTO : Polarity.BOTH;
  }

  private static int sign(Polarity polarity) {
    return polarity == Polarity.BRIGHT ? 1 : polarity == Polarity.DARK ? -1 : 0;
  }

  /** One object, by its label in the image. */
  static final class Member {
    final int label;
    final double score;
    final double diameter;
    final ObjectContrast contrast;

    /** Whether it reaches the image's frame. */
    final boolean isCut;

    final Box bounds;

    /** In the image's unit; NaN if other objects surround it. */
    final double jump;

    Member(int label, Candidate candidate, LabelRuns labels, Box bounds, Samples image) {
      this.label = label;
      this.bounds = bounds;
      contrast = new ObjectContrast(labels, label, bounds, image.bridged);
      jump = image.scale * contrast.jump;
      isCut = !labels.box.contains(bounds.grow(1));
      score = candidate.score();
      diameter = ObjectSizes.diameter(candidate.size());
    }
  }
}
