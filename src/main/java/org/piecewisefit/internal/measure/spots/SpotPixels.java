package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * The pixels round one spot, without the light of the others, and the terms of their ground.
 * Immutable.
 */
final class SpotPixels {
  /** They lie within so many widths of the spot. */
  private static final double SEEN = 3.3;

  /** The terms of the plane. */
  private static final int PLANE = 3;

  /** A step that changes by less than this over the pixels needs no term. */
  private static final float FLAT = 0.02f;

  final int groundTerms;

  /** Chi-squared with no spot. */
  final double costWithout;

  private final SpotWindow window;
  private final Box box;

  /** By pixel, its index in the window, and its value. */
  private final int[] indices;

  private final double[] targets;
  private final List<float[]> steps = new ArrayList<>();

  /** Takes them from an image on a window. */
  SpotPixels(GaussianSpot spot, double leastWidth, SpotWindow window, Raster image) {
    this.window = window;
    double reach = SEEN * Math.max(1, leastWidth / spot.width());
    box = spot.within(reach).intersect(window.box);
    IntStream.Builder seen = IntStream.builder();
    box.forEach(
        (x, y, i) -> {
          if (window.weights[window.box.index(x, y)] > 0
              && spot.squaredDistance(x + 0.5, y + 0.5) < reach * reach) {
            seen.add(window.box.index(x, y));
          }
        });
    indices = seen.build().toArray();
    targets = Arrays.stream(indices).mapToDouble(i -> image.values[i]).toArray();
    for (float[] step : window.steps) {
      if (Arrays.stream(indices).anyMatch(i -> Math.abs(step[i] - step[indices[0]]) > FLAT)) {
        steps.add(step);
      }
    }
    groundTerms = PLANE + steps.size();
    LeastSquares alone = equations(Collections.emptyList());
    costWithout = alone.misfit(alone.solve());
  }

  /** The equations for the ground, and then for a step of each of some spots. */
  LeastSquares equations(List<GaussianSpot> spots) {
    LeastSquares equations = new LeastSquares(groundTerms + GaussianSpot.PARAMETERS * spots.size());
    double[] row = new double[equations.size()];
    for (int n = 0; n < indices.length; n++) {
      int x = window.box.x(indices[n]);
      int y = window.box.y(indices[n]);
      row[0] = 1;
      row[1] = (x - box.x0) / (double) box.width;
      row[2] = (y - box.y0) / (double) box.height;
      for (int k = PLANE; k < groundTerms; k++) {
        row[k] = steps.get(k - PLANE)[indices[n]];
      }
      double residual = targets[n];
      for (int k = 0; k < spots.size(); k++) {
        residual -= spots.get(k).value(x, y, row, groundTerms + GaussianSpot.PARAMETERS * k);
      }
      equations.add(row, residual, window.weights[indices[n]]);
    }
    // No step is higher than the range of the image, which is one.
    for (int k = PLANE; k < groundTerms; k++) {
      equations.addPrior(k, 0, 1);
    }
    return equations;
  }
}
