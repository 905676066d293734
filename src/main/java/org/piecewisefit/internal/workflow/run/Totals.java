package org.piecewisefit.internal.workflow.run;

import org.piecewisefit.internal.workflow.input.Position;

/** The number of a plane's regions, and the sums of their areas in pixels and of their means. */
public final class Totals {
  public final Position position;
  public int regions;
  public double area;
  public double sumOfMeans;

  public Totals(Position position) {
    this.position = position;
  }

  /** Counts a region. */
  public void add(double ownArea, double mean) {
    regions++;
    area += ownArea;
    sumOfMeans += mean;
  }
}
