package org.piecewisefit.internal.workflow.run;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.piecewisefit.result.Region;

/** Which regions of a fit are reported, and in which channels they are measured. Immutable. */
public final class Reporting {
  /** All regions, with no further channel. */
  public static final Reporting PLAIN = new Reporting(region -> true, Collections.emptyList());

  final Predicate<Region> filter;
  public final List<Integer> channels;

  public Reporting(Predicate<Region> filter, List<Integer> channels) {
    this.filter = filter;
    this.channels = channels;
  }
}
