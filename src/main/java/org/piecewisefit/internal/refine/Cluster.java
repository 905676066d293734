package org.piecewisefit.internal.refine;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.Patches;

/**
 * Regions of the start that touch each other. A cluster is fitted in one {@link Section} for each
 * of its patches, so that time and memory follow the patch however large the regions are.
 */
final class Cluster {
  final int number;
  final Box bounds;
  final Patches patches;

  Cluster(int number, Box bounds, double patch) {
    this.number = number;
    this.bounds = bounds;
    patches = new Patches(bounds, patch);
  }
}
