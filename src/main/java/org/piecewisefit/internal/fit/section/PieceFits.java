package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.CoverageMask;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.Objective;
import org.piecewisefit.internal.fit.objective.PieceTerm;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.piece.WeightedPixels;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Fits the pieces of one section by penalised least squares. Each piece is fitted with the others
 * held at their previous values (a block Jacobi step).
 */
public final class PieceFits implements TermFit {
  /** The least coverage at which a pixel is used to fit a piece. */
  private static final float LEAST_COVERAGE = 0.05f;

  /** The error of a half-covered pixel that a misplaced border causes, as a share of the jump. */
  private static final double BORDER_ERROR = 0.06;

  private final Map<Integer, PieceFit> fits = new HashMap<>();
  private final PieceFit.Kind kind;
  private boolean bordersPlaced;

  /**
   * Prepares pieces that are zero.
   *
   * @param bounds by label, the pixels that the region covers
   * @param finestKnots the least knot spacing, in pixels
   */
  public PieceFits(Map<Integer, Box> bounds, double finestKnots, Settings settings) {
    boolean areObjects = settings.model() == Model.JUMP && settings.sampling() == Sampling.AREA;
    kind = areObjects ? PieceFit.Kind.OBJECT : PieceFit.Kind.PLAIN;
    bounds.forEach((label, box) -> fits.put(label, new PieceFit(box, kind, finestKnots, settings)));
  }

  /** The fit of one region's piece. */
  public PieceFit of(int label) {
    return fits.get(label);
  }

  /** Allows finer knots and uses partly covered pixels, now that the borders are about right. */
  public void markBordersPlaced() {
    bordersPlaced = true;
    fits.values().forEach(PieceFit::allowFinestKnots);
  }

  /** Frees the solvers' memory. Variances are then unknown until the next fit. */
  public void releaseSolvers() {
    fits.values().forEach(PieceFit::releaseSolver);
  }

  @Override
  public PieceTerm term() {
    Map<Integer, ScalarField> pieces = new HashMap<>();
    fits.forEach((label, fit) -> pieces.put(label, fit.piece()));
    return new PieceTerm(pieces);
  }

  @Override
  public PieceTerm fit(ForwardModel model, Objective objective, Workers workers) {
    workers.forEach(
        new ArrayList<>(model.regions().masks.keySet()),
        label -> of(label).fit(pixels(label, model, objective.weights), workers));

    return term();
  }

  /** For each pixel of a region, the value of the piece that would leave no residual there. */
  private WeightedPixels pixels(int label, ForwardModel model, float[] weights) {
    CoverageMask mask = model.regions().masks.get(label);
    float[] piece = model.parameters.pieces().render(label, mask.box);
    float[] data = model.observation.data;
    float[] residual = model.residual;
    WeightedPixels pixels = new WeightedPixels(mask.box, mask.coverage);
    float[] ownWeights = pixels.weights;
    float[] targets = pixels.targets;
    float[] shares = mask.coverage;
    mask.forEachSpan(
        (from, to, offset) -> {
          for (int i = from, pixel = from + offset; i < to; i++, pixel++) {
            if (shares[i] == 1) {
              ownWeights[i] = weights[pixel];
              targets[i] = piece[i] + residual[pixel];
            } else if (shares[i] > LEAST_COVERAGE && weights[pixel] > 0) {
              ownWeights[i] =
                  weight(weights[pixel], shares[i], piece[i] - data[pixel] + residual[pixel]);
              targets[i] = piece[i] + residual[pixel] / shares[i];
            }
          }
        });
    if (kind == PieceFit.Kind.OBJECT) {
      pixels.setBackground(
          new Raster(model.observation.window, model.observation.level).on(mask.box).values);
    }
    return pixels;
  }

  /**
   * A partly covered pixel's weight in the fit of a piece. Least squares would multiply it by the
   * squared coverage. A piece would then bend to explain a misplaced edge, and the border would no
   * longer move. So partly covered pixels hardly count at first. Later, their variance includes the
   * effect of a slightly misplaced border.
   *
   * @param difference the piece less the predicted pixel
   */
  private float weight(float ofPixel, float coverage, float difference) {
    float square = coverage * coverage;
    if (!bordersPlaced) {
      return ofPixel * square * square * square * square;
    }
    double variance =
        4 * BORDER_ERROR * BORDER_ERROR * difference * difference * coverage / (1 - coverage);
    return (float) (square / (1 / ofPixel + variance));
  }
}
