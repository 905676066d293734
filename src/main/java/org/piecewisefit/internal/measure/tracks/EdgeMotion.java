package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.measure.tracks.VelocitySmoother.Estimator;

/**
 * The speed of one object's outline along its normal, from each frame to the next, in pixels for
 * each frame. It is positive outwards.
 *
 * <p>Each point is followed to the nearest point of the next outline, over a window of frames.
 * Those steps are split into harmonics along the outline. Each band of harmonics is smoothed in
 * time as far as its own data ask, so one that holds only noise is left out. Immutable.
 */
public final class EdgeMotion {
  /** The most steps in a window, and the fewest from which noise can be told from motion. */
  private static final int WINDOW = 15;

  private static final int MIN_STEPS = 3;

  private static final FastFourierTransformer FOURIER =
      new FastFourierTransformer(DftNormalization.STANDARD);

  public final List<SampledOutline> outlines;

  /**
   * By outline and point. They are NaN for the last outline, before a gap, and on the edge of the
   * image.
   */
  private final double[][] velocities;

  private final double[][] errors;

  /** Measures the outlines of one track, in the order of their frames. */
  public EdgeMotion(List<SampledOutline> outlines) {
    this.outlines = outlines;
    velocities =
        outlines.stream()
            .map(outline -> DoubleStream.generate(() -> Double.NaN).limit(outline.size()).toArray())
            .toArray(double[][]::new);
    errors = Stream.of(velocities).map(double[]::clone).toArray(double[][]::new);
    for (int first = 0, last = 0; last < outlines.size(); last++) {
      if (last + 1 == outlines.size()
          || outlines.get(last + 1).frame > outlines.get(last).frame + 1) {
        if (last - first < MIN_STEPS) {
          IntStream.range(first, last).forEach(this::subtract);
        } else {
          smooth(first, last);
        }
        first = last + 1;
      }
    }
  }

  public double velocity(int outline, int point) {
    return velocities[outline][point];
  }

  /** The standard error of a velocity. */
  public double error(int outline, int point) {
    return errors[outline][point];
  }

  /** The plain step of one outline, with the errors of two. */
  private void subtract(int outline) {
    double[] steps = steps(outline, outline, 1)[0];
    IntStream.range(0, steps.length)
        .forEach(
            k -> set(outline, k, steps[k], Math.sqrt(2) * outlines.get(outline).point(k).getZ()));
  }

  /** Smooths the steps between some outlines of successive frames. */
  private void smooth(int first, int last) {
    int length = Math.min(WINDOW, last - first);
    IntUnaryOperator windowOf =
        outline -> Math.max(first, Math.min(last - length, outline - length / 2));
    // By outline, then by twice the harmonic plus one for the imaginary part, then by step.
    List<double[][]> spectra =
        IntStream.range(first, last)
            .mapToObj(k -> spectrum(steps(k, windowOf.applyAsInt(k), length)))
            .collect(Collectors.toList());
    Map<Integer, List<double[]>> bands = new HashMap<>();
    spectra.forEach(
        own ->
            IntStream.range(0, own.length)
                .filter(k -> k != 1)
                .forEach(
                    k ->
                        bands
                            .computeIfAbsent(band(k / 2), unused -> new ArrayList<>())
                            .add(own[k])));
    VelocitySmoother smoother = new VelocitySmoother(length);
    Map<Integer, Estimator> estimators = new HashMap<>();
    // The windows overlap, so each step is in as many series as a window has steps.
    bands.forEach(
        (band, series) ->
            estimators.put(band, smoother.fit(series, (double) series.size() / length)));
    for (int outline = first; outline < last; outline++) {
      double[][] spectrum = spectra.get(outline - first);
      int step = outline - windowOf.applyAsInt(outline);
      double[][] parts = new double[2][spectrum.length];
      double variance = 0;
      for (int k = 0; k < spectrum.length; k++) {
        Estimator estimator = estimators.get(band(k / 2));
        parts[k % 2][k / 2] = spectrum.length * estimator.velocity(spectrum[k], step);
        variance += estimator.variances[step] / 2;
      }
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.INVERSE);
      for (int k = 0; k < spectrum.length; k++) {
        set(outline, k, parts[0][k], Math.sqrt(variance));
      }
    }
  }

  private void set(int outline, int point, double velocity, double error) {
    boolean isOnEdge = outlines.get(outline).isCut[point];
    velocities[outline][point] = isOnEdge ? Double.NaN : velocity;
    errors[outline][point] = isOnEdge ? Double.NaN : error;
  }

  /**
   * By step of a window and by point, how far the border moves outwards along the path of each
   * point of one outline.
   */
  private double[][] steps(int outline, int window, int length) {
    SampledOutline own = outlines.get(outline);
    double[][] steps = new double[length][own.size()];
    for (int k = 0; k < own.size(); k++) {
      Coordinate later = own.point(k);
      for (int step = outline - window; step < length; step++) {
        later = outlines.get(window + step + 1).nearest(later);
        steps[step][k] = later.getZ();
      }
      Coordinate earlier = own.point(k);
      for (int step = outline - window - 1; step >= 0; step--) {
        earlier = outlines.get(window + step).nearest(earlier);
        steps[step][k] = -earlier.getZ();
      }
    }
    // A point on a cut has no step of its own, and must not disturb the harmonics.
    for (double[] step : steps) {
      double mean =
          IntStream.range(0, step.length)
              .filter(k -> !own.isCut[k])
              .mapToDouble(k -> step[k])
              .average()
              .orElse(0);
      Arrays.setAll(step, k -> own.isCut[k] ? mean : step[k]);
    }
    return steps;
  }

  /**
   * The amplitudes of the harmonics below the Nyquist frequency, such that the real part of their
   * sum is the steps.
   */
  private static double[][] spectrum(double[][] steps) {
    int points = steps[0].length;
    double[][] spectrum = new double[points][steps.length];
    for (int step = 0; step < steps.length; step++) {
      Complex[] terms = FOURIER.transform(steps[step], TransformType.FORWARD);
      for (int k = 0; k < points; k++) {
        spectrum[k][step] =
            (k < 2 ? 1.0 : 2.0)
                / points
                * (k % 2 == 0 ? terms[k / 2].getReal() : terms[k / 2].getImaginary());
      }
    }
    return spectrum;
  }

  /** The low harmonics have a band each, and the others a quarter of an octave. */
  private static int band(int harmonic) {
    return harmonic == 0 ? -1 : (int) (4 * Math.log(harmonic) / Math.log(2) + 1e-9);
  }
}
