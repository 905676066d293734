package org.piecewisefit.internal.workflow.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Report;

/**
 * The counts and the report of one plane's fit. It is kept after the fit itself has been written
 * and dropped.
 */
public final class PlaneSummary {
  /** The plane's number among the slices and frames of its channel, from 1. */
  public final int plane;

  public final Totals totals;
  public final int curves;
  public final Report report;

  /** That report, and those of any further channels that were fitted. */
  public final List<Report> reports;

  /** What those reports, and the measurements, warn of. */
  final List<String> warnings = new ArrayList<>();

  PlaneSummary(PlaneFit fitted) {
    plane = fitted.number;
    totals = new Totals(fitted.position);
    fitted
        .fit
        .regions()
        .forEach(
            region ->
                totals.add(region.geometry(1, 1).area(), region.mean(), fitted.isCut(region)));
    fitted
        .objects()
        .forEach(
            region ->
                totals.addParts(
                    fitted.cell(region).map(cell -> cell.area() / cell.nuclei()).orElse(0.0),
                    fitted.spots(region).size()));
    curves = fitted.fit.curves().size();
    report = fitted.fit.report();
    reports = fitted.fits.stream().map(Fit::report).collect(Collectors.toList());
    reports.forEach(own -> warnings.addAll(own.warnings()));
    warnings.addAll(fitted.warnings);
  }
}
