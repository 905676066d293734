package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.result.Stop;

/** Gathers the clusters' fits into one scene and one report. */
final class Summary {
  private Summary() {}

  static Scene of(List<ClusterFit> fits, Field background, Box image, Findings findings) {
    Labels labels = new Labels(image);
    List<Part> parts = new ArrayList<>();
    List<CurveFit> curves = new ArrayList<>();
    List<PieceFit> pieces = new ArrayList<>();
    for (ClusterFit fit : fits) {
      Labels own = fit.shape.partition.labels;
      own.box
          .intersect(image)
          .forEach((x, y, i) -> labels.values[image.index(x, y)] += Math.max(0, own.at(x, y)));
      parts.addAll(fit.parts);
      curves.addAll(fit.curves());
      fit.shape.layers.keySet().forEach(label -> pieces.add(fit.shading.fit(label)));
    }
    findings.blur = median(fits, fit -> fit.shape.optics.area ? fit.shape.optics.blur : 0);
    findings.smoothing = median(curves, CurveFit::smoothing);
    findings.curveKnots = median(curves, CurveFit::spacing);
    findings.surfaceKnots = median(pieces, PieceFit::spacing);
    boolean converged = fits.stream().allMatch(fit -> fit.converged);
    findings.stop = curves.isEmpty() ? Stop.NO_EDGE : converged ? Stop.CONVERGED : Stop.ROUND_LIMIT;
    return new Scene(background, parts, labels);
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return Quantiles.median(items, value, item -> 1);
  }
}
