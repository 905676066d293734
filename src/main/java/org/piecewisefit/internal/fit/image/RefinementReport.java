package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.scene.FitReport;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.section.BorderFit;
import org.piecewisefit.result.Stop;

/** Summarises the fits of all sections, by medians. */
final class RefinementReport {
  private RefinementReport() {}

  static FitReport of(List<SectionSolver> fits, int channel, double backgroundKnots) {
    List<BorderFit> curves = new ArrayList<>();
    List<PieceFit> pieces = new ArrayList<>();
    for (SectionSolver fit : fits) {
      fit.snapshot().selectors.keySet().forEach(k -> fit.borderFit(k).ifPresent(curves::add));
      fit.snapshot()
          .outlines
          .keySet()
          .forEach(label -> pieces.add(fit.channels.get(channel).pieces.of(label)));
    }
    double blur =
        Quantiles.median(
            fits,
            fit -> blur(fit.channels.get(channel).psf()),
            fit -> fit.snapshot().selectors.isEmpty() ? 1e-9 : 1);
    return FitReport.stopped(curves.isEmpty() ? Stop.NO_EDGE : worstStop(fits))
        .with(
            values -> {
              values.blur = blur;
              values.smoothing = median(curves, BorderFit::smoothing);
              values.curveKnots = median(curves, BorderFit::spacing);
              values.surfaceKnots = median(pieces, PieceFit::spacing);
              values.backgroundKnots = backgroundKnots;
            });
  }

  private static double blur(Psf psf) {
    return psf.integratesArea() ? psf.blur() : 0;
  }

  /** A fit has converged only if every section has. */
  private static Stop worstStop(List<SectionSolver> fits) {
    return Stream.of(Stop.ROUND_LIMIT, Stop.STALLED)
        .filter(stop -> fits.stream().anyMatch(fit -> fit.stop() == stop))
        .findFirst()
        .orElse(Stop.CONVERGED);
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return Quantiles.median(items, value, item -> 1);
  }
}
