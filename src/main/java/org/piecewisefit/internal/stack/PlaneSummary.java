package org.piecewisefit.internal.stack;

import org.piecewisefit.result.Report;

/**
 * The counts and the report of one plane's fit. It is kept after the fit itself has been written
 * and dropped.
 */
public final class PlaneSummary {
  /** The plane's number among the slices and frames of its channel, from 1. */
  public final int plane;

  public final int regions;
  public final int curves;
  public final Report report;

  PlaneSummary(PlaneFit fitted) {
    plane = fitted.number;
    regions = fitted.fit.regions().size();
    curves = fitted.fit.curves().size();
    report = fitted.fit.report();
  }
}
