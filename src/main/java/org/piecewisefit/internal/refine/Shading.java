package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.piece.Pixels;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Settings;

/** The pieces of one section's regions. */
final class Shading {
  /** The least coverage from which a pixel speaks for a piece. */
  private static final float FAINT = 0.05f;

  /** The doubt in a grey pixel of an edge, as a share of the jump, for its border may be off. */
  private static final double DOUBT = 0.06;

  private final Map<Integer, PieceFit> fits = new HashMap<>();

  private boolean trusted;

  /** Pieces that are still zero. */
  Shading(Sketch sketch, double finest, Settings settings) {
    sketch.outlines.forEach(
        (label, outline) -> {
          Box box = sketch.optics.bounds(outline).intersect(sketch.labels.box);
          fits.put(label, new PieceFit(box, finest, settings));
        });
  }

  PieceFit fit(int label) {
    return fits.get(label);
  }

  /** Takes note that the borders are about right. */
  void trust() {
    trusted = true;
    fits.values().forEach(PieceFit::trust);
  }

  void rest() {
    fits.values().forEach(PieceFit::rest);
  }

  Field piece(int label) {
    return fits.get(label).piece();
  }

  /** The data less the model, and zero where there are no data. */
  float[] residual(Shape shape, Backdrop backdrop) {
    float[] residual = new float[backdrop.data.length];
    for (int i = 0; i < residual.length; i++) {
      residual[i] = backdrop.data[i] - backdrop.level[i];
    }
    shape.layers.forEach((label, layer) -> layer.subtract(piece(label), backdrop.level, residual));
    for (int i = 0; i < residual.length; i++) {
      residual[i] = Float.isNaN(residual[i]) ? 0 : residual[i];
    }
    return residual;
  }

  /** Refits each piece against the others as they were, whose {@link #residual} is given. */
  void refit(Shape shape, Backdrop backdrop, float[] residual, float[] weights, Workers workers) {
    workers.forEach(
        new ArrayList<>(shape.layers.keySet()),
        label -> {
          Layer layer = shape.layers.get(label);
          float[] before = piece(label).render(layer.box, 1);
          Pixels pixels = new Pixels(layer.box, layer.coverage);
          layer.forEach(
              (pixel, own, share) -> {
                if (share > FAINT && weights[pixel] > 0) {
                  pixels.weights[own] =
                      weight(
                          weights[pixel],
                          share,
                          before[own] - backdrop.data[pixel] + residual[pixel]);
                  pixels.targets[own] = before[own] + residual[pixel] / share;
                }
              });
          fit(label).fit(pixels, workers);
        });
  }

  /**
   * A pixel's weight for a piece. Least squares would take the coverage squared, but a piece then
   * bends to the grey pixels of an edge that is out of place, and holds it there. So at first they
   * hardly count, and later only as far as noise or texture outweigh the doubt in them.
   *
   * @param gap the piece less the model there
   */
  private float weight(float ofPixel, float share, float gap) {
    float square = share * share;
    if (!trusted) {
      return ofPixel * square * square * square * square;
    }
    double doubt = share < 1 ? 4 * DOUBT * DOUBT * gap * gap * share / (1 - share) : 0;
    return (float) (square / (1 / ofPixel + doubt));
  }
}
