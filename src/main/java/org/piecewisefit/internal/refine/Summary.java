package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.spline.Spline;
import org.piecewisefit.result.Stop;

/** Gathers the clusters' fits into one scene and one report. */
final class Summary {
  private Summary() {}

  static Scene of(List<ClusterFit> fits, Spline background, Findings findings) {
    List<Part> parts = new ArrayList<>();
    List<CurveFit> curves = new ArrayList<>();
    for (ClusterFit fit : fits) {
      fit.shape.layers.forEach(
          (label, layer) ->
              parts.add(
                  new Part(label, layer.outline, fit.shading.piece(label), fit.shape.optics)));
      curves.addAll(fit.curves());
    }
    findings.blur = median(fits, fit -> fit.shape.optics.area ? fit.shape.optics.blur : 0);
    findings.smoothing = median(curves, CurveFit::smoothing);
    findings.curveKnots = median(curves, CurveFit::spacing);
    findings.surfaceKnots = median(parts, part -> part.piece.spacing());
    findings.backgroundKnots = background.spacing();
    long moving = fits.stream().filter(fit -> !fit.converged).count();
    findings.stop = fits.isEmpty() ? Stop.NO_EDGE : moving > 0 ? Stop.ROUND_LIMIT : Stop.CONVERGED;
    return new Scene(background, parts);
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return Quantiles.median(items, value, item -> 1);
  }
}
