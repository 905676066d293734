package org.piecewisefit.internal.stack;

import org.piecewisefit.result.Report;

/** What is kept of a plane's fit once its curves and its pictures have been written. */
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
