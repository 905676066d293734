package org.piecewisefit.internal.fit.image;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.Observation;

/**
 * Moves a point sample to the other side of a border if its value shows clearly that it belongs
 * there, and the border misses it only narrowly. The border then passes through the sample, as in
 * Theorem 3.2 of the paper.
 */
final class PointRelabeller {
  /**
   * How far from the border a sample may lie, in mesh widths. Further away, its value is taken for
   * noise.
   */
  private static final double MOST_DISTANCE = 0.25;

  /** How much its squared residual has to fall, in variances of the noise. */
  private static final double LEAST_GAIN = 25;

  private PointRelabeller() {}

  static Labels labels(ForwardModel model, Section section) {
    Observation observation = model.observation;
    Box window = observation.window;
    float[] residual = model.residual.clone();
    window.forEach(
        (x, y, i) -> residual[i] = Float.isNaN(observation.data[i]) ? Float.NaN : residual[i]);
    double enough = LEAST_GAIN * Math.pow(NoiseEstimates.robustDeviation(residual), 2);
    Labels labels = model.regions().partition.labels.copy();
    model
        .regions()
        .partition
        .selectors
        .forEach(
            (pair, selector) -> {
              ScalarField low = model.piece(pair.low);
              ScalarField high = model.piece(pair.high);
              selector.forEachTrusted(
                  (x, y, unused) -> {
                    int label = labels.at(x, y);
                    if ((label == pair.low || label == pair.high)
                        && section.isMovable(window.index(x, y))
                        && Math.abs(selector.field.value(x + 0.5, y + 0.5))
                            < MOST_DISTANCE * section.clusters.samples.mesh) {
                      double value = observation.data[window.index(x, y)];
                      double gain =
                          Math.pow(value - low.value(x + 0.5, y + 0.5), 2)
                              - Math.pow(value - high.value(x + 0.5, y + 0.5), 2);
                      if (Math.abs(gain) > enough) {
                        labels.values[window.index(x, y)] = gain > 0 ? pair.high : pair.low;
                      }
                    }
                  });
            });
    return labels;
  }
}
