package org.piecewisefit.internal.measure.tracks;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The costs of the links into one frame. Each is the negative logarithm of a likelihood ratio: that
 * a track goes on, or divides, against that it ends and the objects are new. So a link is worth
 * making if its cost is below zero. The chances were chosen on two movies of the Cell Tracking
 * Challenge, at several frame rates. Immutable.
 */
final class LinkCosts {
  /**
   * The degrees of freedom of the changes' distributions. Their heavy tails allow for rare large
   * changes.
   */
  private static final double FREEDOM = 4;

  /**
   * The chances in one frame that an object appears or vanishes: within the image, and at its edge.
   */
  private static final double TURNOVER = 0.005;

  private static final double TURNOVER_AT_EDGE = 0.15;

  /** The chances that a track divides, and the factor for each frame in which it was missed. */
  private static final double DIVISION = 0.05;

  private static final double MISSED = 0.3;

  /**
   * In diameters: the scale of a step before any is known, its least value, and what a cut or a
   * division adds to it.
   */
  private static final double FIRST_STEP = 0.25;

  private static final double LEAST_STEP = 0.04;
  private static final double UNSURE_STEP = 0.2;

  /** For the logarithm of the size: the first two of those, and what a division and a cut add. */
  private static final double FIRST_GROWTH = 0.15;

  private static final double LEAST_GROWTH = 0.03;
  private static final double UNSURE_GROWTH = 0.25;

  private static final double CUT_GROWTH = 0.5;

  /**
   * The scales of the logarithms of the daughters' ratio of sizes, and of their distance in their
   * mother's diameters.
   */
  private static final double ASYMMETRY = 0.25;

  private static final double SEPARATION = 0.3;

  /** The usual value of that distance. Two discs that share the area of a third touch at 0.7. */
  private static final double APART = 0.85;

  /**
   * The chance that a size or a brightness says nothing of the one before, as in mitosis or after a
   * wrong outline.
   */
  private static final double SUDDEN = 0.5;

  /** The width of a population's range, in its standard deviations. */
  private static final double RANGE = 4;

  final double[] shift;

  /** The change of brightness that all objects share. */
  final double brightening;

  private final int frame;

  /** The typical one of the objects. */
  private final double diameter;

  private final double[] extent;
  private final double persistence;
  private final double step;
  private final double growth;
  private final double flicker;

  /**
   * The number of objects for each unit of area or volume, and the ranges of their sizes'
   * logarithms and of their brightness.
   */
  private final double density;

  private final double sizeRange;
  private final double brightnessRange;

  /** The logarithm of the constant of the t distribution, by its number of dimensions. */
  private final double[] constants =
      IntStream.rangeClosed(0, 3)
          .mapToDouble(
              k ->
                  Gamma.logGamma((FREEDOM + k) / 2)
                      - Gamma.logGamma(FREEDOM / 2)
                      - k / 2.0 * Math.log(FREEDOM * Math.PI))
          .toArray();

  LinkCosts(Neighbours next, double[] extent, Changes changes, double[] shift, double brightening) {
    this.extent = extent;
    this.shift = shift;
    this.brightening = brightening;
    frame = next.all.get(0).frame;
    diameter = next.diameter;
    persistence = changes.persistence;
    step = Math.hypot(changes.distance(FIRST_STEP * next.diameter), LEAST_STEP * next.diameter);
    growth = Math.hypot(changes.size(FIRST_GROWTH), LEAST_GROWTH);
    density = next.all.size() / Arrays.stream(extent).reduce(1, (a, b) -> a * b);
    sizeRange = RANGE * Math.hypot(deviation(next, object -> Math.log(object.size)), UNSURE_GROWTH);
    double spread = deviation(next, object -> object.brightness);
    flicker = Math.hypot(changes.brightness(spread / 2), LEAST_GROWTH * spread) + Float.MIN_NORMAL;
    brightnessRange = RANGE * Math.hypot(spread, flicker);
  }

  double[] expected(TrackEnd end) {
    return end.expected(frame, shift, persistence);
  }

  /** The distance from the expected place beyond which no link is tried. */
  double reach(TrackEnd end) {
    return 3 * Math.max(diameter, end.last.diameter()) + 12 * step(end);
  }

  double link(TrackEnd end, Sighting next) {
    boolean isCut = end.last.isCut || next.isCut;
    double wider = Math.sqrt(frame - end.last.frame);
    double likelihood =
        logDensity(
                MathArrays.distance(expected(end), next.centre),
                Math.hypot(step(end), isCut ? UNSURE_STEP * diameter : 0),
                extent.length)
            + logChange(
                Math.log(next.size / end.last.size),
                Math.hypot(wider * growth, isCut ? CUT_GROWTH : 0),
                sizeRange)
            + logChange(
                next.brightness - end.last.brightness - brightening,
                (isCut ? 2 : 1) * wider * flicker,
                brightnessRange);
    return ending(end) + beginning(next) - likelihood;
  }

  double division(TrackEnd end, Sighting one, Sighting other) {
    double width = end.last.isCut ? Math.max(diameter, end.last.diameter()) : end.last.diameter();
    double[] middle = MathArrays.scale(0.5, MathArrays.ebeAdd(one.centre, other.centre));
    double apart = MathArrays.distance(one.centre, other.centre);
    double unsure = end.last.isCut || one.isCut || other.isCut ? CUT_GROWTH : 0;
    // Either daughter may lie on either side, so the direction is spread over half of a circle or a
    // sphere.
    double directions = extent.length == 2 ? Math.PI * apart : 2 * Math.PI * apart * apart;
    double likelihood =
        Math.log(DIVISION)
            + logDensity(
                MathArrays.distance(expected(end), middle),
                Math.hypot(step(end), UNSURE_STEP * width),
                extent.length)
            + logDensity(Math.log(apart / (APART * width)), SEPARATION, 1)
            - Math.log(apart * directions)
            + logChange(
                Math.log((one.size + other.size) / end.last.size),
                Math.hypot(Math.hypot(growth, UNSURE_GROWTH), unsure),
                sizeRange)
            + logChange(
                Math.log(one.size / other.size),
                Math.hypot(Math.hypot(growth, ASYMMETRY), unsure),
                sizeRange)
            + logChange(one.brightness - other.brightness, 2 * flicker, brightnessRange);
    return ending(end) + beginning(one) + beginning(other) - likelihood;
  }

  /** A step grows faster with time than a random walk's, and slower than a straight run's. */
  private double step(TrackEnd end) {
    return step * Math.pow(frame - end.last.frame, 0.75);
  }

  /** The logarithm of the odds that a track has ended. */
  private double ending(TrackEnd end) {
    return Math.log(turnover(expected(end))) - end.missed * Math.log(MISSED);
  }

  /** The logarithm of the density of new objects that are like one. */
  private double beginning(Sighting object) {
    return Math.log(turnover(MathArrays.ebeSubtract(object.centre, shift)) * density);
  }

  /**
   * The chance that an object at a place comes or goes. Only the sides raise it, since all of a
   * flat stack is near its first or last slice.
   */
  private double turnover(double[] place) {
    double depth =
        Math.max(
            0,
            Math.min(
                Math.min(place[0], extent[0] - place[0]),
                Math.min(place[1], extent[1] - place[1])));
    return TURNOVER + TURNOVER_AT_EDGE / (1 + Math.pow(depth / step, 2));
  }

  /**
   * The logarithm of how much likelier a change of some feature is in one object than between two
   * that are drawn from its range.
   */
  private double logChange(double change, double scale, double range) {
    return Math.log(SUDDEN + (1 - SUDDEN) * range * Math.exp(logDensity(change, scale, 1)));
  }

  private double logDensity(double distance, double scale, int dimensions) {
    return constants[dimensions]
        - dimensions * Math.log(scale)
        - (FREEDOM + dimensions) / 2 * Math.log1p(Math.pow(distance / scale, 2) / FREEDOM);
  }

  private static double deviation(Neighbours objects, ToDoubleFunction<Sighting> value) {
    return Math.sqrt(StatUtils.variance(objects.all.stream().mapToDouble(value).toArray()));
  }
}
