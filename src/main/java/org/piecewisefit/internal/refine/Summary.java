package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.result.Stop;

/** Gathers the sections' fits into one report. */
final class Summary {
  private Summary() {}

  static void report(List<SectionFit> fits, Findings findings) {
    List<CurveFit> curves = new ArrayList<>();
    List<PieceFit> pieces = new ArrayList<>();
    for (SectionFit fit : fits) {
      curves.addAll(fit.curves());
      fit.parts.keySet().forEach(label -> pieces.add(fit.shading.fit(label)));
    }
    findings.blur =
        Quantiles.median(
            fits,
            fit -> fit.sketch.optics.area ? fit.sketch.optics.blur : 0,
            fit -> fit.sketch.selectors.isEmpty() ? 1e-9 : 1);
    findings.smoothing = median(curves, CurveFit::smoothing);
    findings.curveKnots = median(curves, CurveFit::spacing);
    findings.surfaceKnots = median(pieces, PieceFit::spacing);
    boolean converged = fits.stream().allMatch(fit -> fit.converged);
    findings.stop = curves.isEmpty() ? Stop.NO_EDGE : converged ? Stop.CONVERGED : Stop.ROUND_LIMIT;
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return Quantiles.median(items, value, item -> 1);
  }
}
