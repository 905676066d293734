package org.piecewisefit.internal.stack;

import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.planes.Position;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;

/**
 * The counts and the report of one plane's fit. It is kept after the fit itself has been written
 * and dropped.
 */
public final class PlaneSummary {
  /** The plane's number among the slices and frames of its channel, from 1. */
  public final int plane;

  public final Position position;
  public final int regions;
  public final int curves;
  public final Report report;

  /** That report, and those of any further channels that were fitted. */
  public final List<Report> reports;

  /** Over the regions, the sum of their areas in pixels, and that of their means. */
  public final double area;

  public final double sumOfMeans;

  PlaneSummary(PlaneFit fitted) {
    plane = fitted.number;
    position = fitted.position;
    area = fitted.fit.regions().stream().mapToDouble(region -> region.geometry(1, 1).area()).sum();
    sumOfMeans = fitted.fit.regions().stream().mapToDouble(Region::mean).sum();
    regions = fitted.fit.regions().size();
    curves = fitted.fit.curves().size();
    report = fitted.fit.report();
    reports = fitted.fits.stream().map(Fit::report).collect(Collectors.toList());
  }
}
