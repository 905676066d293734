package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.piecewisefit.internal.core.image.Quantiles;

/**
 * How much objects change from one frame to the next, as the recent links show it. Each is the
 * scale of a Student's t distribution. Immutable.
 */
final class Changes {
  /** Before any link is known. */
  static final Changes UNKNOWN = new Changes(Collections.emptyList());

  /** The number of links that are remembered, beside all of the latest frame. */
  private static final int REMEMBERED = 150;

  /** What is assumed at first counts as so many links. */
  private static final int PRIOR_LINKS = 3;

  /** The median of a distance in the plane and of an absolute value, in scales. */
  private static final double MEDIAN_DISTANCE = 1.29;

  private static final double MEDIAN_SIZE = 0.74;

  private static final double MAX_PERSISTENCE = 0.9;

  /** The share of an object's step that its next step repeats. */
  final double persistence;

  private final List<Observed> links;

  private Changes(List<Observed> links) {
    this.links = links;
    double product =
        links.stream()
            .mapToDouble(link -> MathArrays.linearCombination(link.step, link.before))
            .sum();
    double squares =
        links.stream()
            .mapToDouble(link -> MathArrays.linearCombination(link.before, link.before))
            .sum();
    persistence =
        squares > 0
            ? Math.max(0, Math.min(MAX_PERSISTENCE, product / squares))
                * links.size()
                / (links.size() + PRIOR_LINKS)
            : 0;
  }

  /** These, with the links of one more frame. */
  Changes with(List<Observed> latest) {
    List<Observed> all =
        new ArrayList<>(links.subList(Math.max(0, links.size() - REMEMBERED), links.size()));
    all.addAll(latest);
    return new Changes(all);
  }

  /** The scale of the distance from the expected place. */
  double distance(double prior) {
    return scale(
        link ->
            MathArrays.distance(link.step, MathArrays.scale(persistence, link.before))
                / MEDIAN_DISTANCE,
        prior);
  }

  /** The scale of the change in the logarithm of the size. */
  double size(double prior) {
    return scale(link -> Math.abs(link.size) / MEDIAN_SIZE, prior);
  }

  /** The scale of the change in brightness, beyond that of all objects. */
  double brightness(double prior) {
    return scale(link -> Math.abs(link.brightness) / MEDIAN_SIZE, prior);
  }

  private double scale(ToDoubleFunction<Observed> value, double prior) {
    return Quantiles.of(
        DoubleStream.concat(
                links.stream().mapToDouble(value),
                DoubleStream.generate(() -> prior).limit(PRIOR_LINKS))
            .toArray(),
        0.5);
  }

  /** The changes along one link. */
  static final class Observed {
    final double[] step;
    final double[] before;
    final double size;
    final double brightness;

    Observed(TrackEnd from, Sighting to, double[] shift, double brightening) {
      step = from.step(to, shift);
      before = from.velocity;
      size = Math.log(to.size / from.last.size);
      brightness = to.brightness - from.last.brightness - brightening;
    }
  }
}
