package org.piecewisefit.internal.refine;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.model.Residuals;
import org.piecewisefit.internal.spline.Field;

/**
 * Puts point samples on the side that their values prove, where the smooth border has missed them
 * by a hair. The border then passes through such a sample, as Theorem 3.2 has it.
 */
final class Verdicts {
  /** How far on the wrong side a sample may lie, in mesh widths. Further off, it is noise. */
  private static final double HAIR = 0.25;

  /** By how many variances of the noise the squared residual has to fall. */
  private static final double PROOF = 25;

  private Verdicts() {}

  static Labels labels(Shape shape, Shading shading, Backdrop backdrop, Section section) {
    Box window = backdrop.window;
    float[] residual = shading.residual(shape, backdrop);
    window.forEach(
        (x, y, i) -> residual[i] = Float.isNaN(backdrop.data[i]) ? Float.NaN : residual[i]);
    double enough = PROOF * Math.pow(Residuals.robustDeviation(residual), 2);
    Labels labels = shape.partition.labels.copy();
    shape.partition.selectors.forEach(
        (pair, selector) -> {
          Field low = pair.low == 0 ? backdrop.background : shading.piece(pair.low);
          Field high = shading.piece(pair.high);
          selector.forEachTrusted(
              (x, y, unused) -> {
                int label = labels.at(x, y);
                if ((label == pair.low || label == pair.high)
                    && section.movable.get(window.index(x, y))
                    && Math.abs(selector.field.value(x + 0.5, y + 0.5))
                        < HAIR * section.all.samples.mesh) {
                  double value = backdrop.data[window.index(x, y)];
                  double lead =
                      Math.pow(value - low.value(x + 0.5, y + 0.5), 2)
                          - Math.pow(value - high.value(x + 0.5, y + 0.5), 2);
                  if (Math.abs(lead) > enough) {
                    labels.values[window.index(x, y)] = lead > 0 ? pair.high : pair.low;
                  }
                }
              });
        });
    return labels;
  }
}
