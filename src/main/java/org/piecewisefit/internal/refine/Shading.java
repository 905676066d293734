package org.piecewisefit.internal.refine;

import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.Spline;
import org.piecewisefit.settings.Settings;

/** The pieces of one cluster's regions. */
final class Shading {
  /** The least coverage from which a pixel speaks for a piece. */
  private static final float FAINT = 0.01f;

  private final Map<Integer, PieceFit> fits = new HashMap<>();
  private final Map<Integer, Spline> pieces = new HashMap<>();

  /** Pieces that are still zero. */
  Shading(Shape shape, double finest, Settings settings) {
    shape.layers.forEach(
        (label, layer) -> {
          double area = 0;
          for (float coverage : layer.coverage) {
            area += coverage;
          }
          fits.put(label, new PieceFit(layer.box, area, finest, settings));
          pieces.put(label, Spline.constant(layer.box, 0));
        });
  }

  Spline piece(int label) {
    return pieces.get(label);
  }

  /** The data less the model, and zero where there are no data. */
  float[] residual(Shape shape, Backdrop backdrop) {
    float[] residual = new float[backdrop.data.length];
    for (int i = 0; i < residual.length; i++) {
      residual[i] = backdrop.data[i] - backdrop.level[i];
    }
    shape.layers.forEach(
        (label, layer) -> {
          float[] values = piece(label).render(layer.box, 1);
          layer.forEach(
              (pixel, own, share) ->
                  residual[pixel] -= share * (values[own] - backdrop.level[pixel]));
        });
    for (int i = 0; i < residual.length; i++) {
      residual[i] = Float.isNaN(residual[i]) ? 0 : residual[i];
    }
    return residual;
  }

  /** Refits each piece in turn, and returns the new residual. */
  float[] refit(Shape shape, Backdrop backdrop, float[] weights) {
    float[] residual = residual(shape, backdrop);
    shape.layers.forEach((label, layer) -> refit(label, layer, weights, residual));
    return residual;
  }

  private void refit(int label, Layer layer, float[] pixelWeights, float[] residual) {
    float[] before = piece(label).render(layer.box, 1);
    float[] weights = new float[before.length];
    float[] targets = new float[before.length];
    boolean[] seen = {false};
    layer.forEach(
        (pixel, own, share) -> {
          if (share > FAINT && pixelWeights[pixel] > 0) {
            weights[own] = pixelWeights[pixel] * share * share;
            targets[own] = before[own] + residual[pixel] / share;
            seen[0] = true;
          }
        });
    if (seen[0]) {
      Box box = layer.box;
      pieces.put(label, fits.get(label).fit(box, layer.coverage, weights, targets));
      float[] after = piece(label).render(box, 1);
      layer.forEach((pixel, own, share) -> residual[pixel] -= share * (after[own] - before[own]));
    }
  }
}
