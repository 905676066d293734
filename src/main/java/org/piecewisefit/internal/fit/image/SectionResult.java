package org.piecewisefit.internal.fit.image;

import java.util.Collections;
import java.util.SortedMap;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.scene.SceneRegion;

/** The finished fit of one section, in one channel. Immutable. */
final class SectionResult {
  final Section section;
  final PartitionSnapshot snapshot;
  final Psf psf;

  /** By label, the regions with their standard errors. */
  final SortedMap<Integer, SceneRegion> regions;

  /** The weight of this section's blur in a median over sections. */
  final double blurWeight;

  SectionResult(
      Section section,
      PartitionSnapshot snapshot,
      Psf psf,
      SortedMap<Integer, SceneRegion> regions,
      double blurWeight) {
    this.section = section;
    this.snapshot = snapshot;
    this.psf = psf;
    this.regions = Collections.unmodifiableSortedMap(regions);
    this.blurWeight = blurWeight;
  }
}
