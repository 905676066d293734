package org.piecewisefit.internal.front;

import org.piecewisefit.result.Report;

/** What is kept of a plane's fit once its curves and its pictures have been written. */
public final class Digest {
  /** The plane's number among the slices and frames of its channel, from 1. */
  public final int plane;

  public final int regions;
  public final int curves;
  public final Report report;

  Digest(PlaneFit fitted) {
    plane = fitted.number;
    regions = fitted.fit.regions().size();
    curves = fitted.fit.curves().size();
    report = fitted.fit.report();
  }
}
