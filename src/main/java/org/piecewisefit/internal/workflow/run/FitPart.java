package org.piecewisefit.internal.workflow.run;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.result.Region;

/**
 * The fit of a plane, or of a window in which objects were mended, before any filter. Immutable.
 */
final class FitPart {
  /** The fit in each of the fitted channels. */
  final List<MeasuredFit> channels;

  /** The regions of the first that belong to the plane. */
  final List<Region> regions;

  FitPart(List<MeasuredFit> channels, Predicate<Region> belongs) {
    this.channels = channels;
    regions = channels.get(0).regions().stream().filter(belongs).collect(Collectors.toList());
  }

  /** The regions of some parts, in their order. */
  static List<Region> regions(List<FitPart> parts) {
    return parts.stream().flatMap(part -> part.regions.stream()).collect(Collectors.toList());
  }
}
