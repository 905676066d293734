package org.piecewisefit.internal.workflow.run;

import org.piecewisefit.internal.workflow.input.Position;

/**
 * The number of a position's regions, and the sums of their sizes and of their means. A size is an
 * area in pixels, or a calibrated volume.
 */
public final class Totals {
  public final Position position;
  public int regions;
  public double size;
  public double sumOfMeans;

  public Totals(Position position) {
    this.position = position;
  }

  /** Counts a region. */
  public void add(double regionSize, double mean) {
    regions++;
    size += regionSize;
    sumOfMeans += mean;
  }
}
