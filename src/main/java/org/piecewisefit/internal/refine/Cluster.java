package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.spline.Patches;

/**
 * Regions of the start that touch. They are fitted in one {@link Section} for each patch, so that
 * time and memory follow the patch however far the regions reach.
 */
final class Cluster {
  final int number;
  final Box bounds;
  final Patches patches;

  /** The fits of those sections in which it has a pixel. */
  final List<SectionFit> fits = new ArrayList<>();

  Cluster(int number, Box bounds, double patch) {
    this.number = number;
    this.bounds = bounds;
    patches = new Patches(bounds, patch);
  }
}
