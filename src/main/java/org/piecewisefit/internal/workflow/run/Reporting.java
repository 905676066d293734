package org.piecewisefit.internal.workflow.run;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.piecewisefit.result.Region;

/** Which regions of a fit are reported, and what is measured of them. Immutable. */
public final class Reporting {
  /** All regions, with no further channel. */
  public static final Reporting PLAIN =
      new Reporting(region -> true, Collections.emptyList(), CellRequest.NONE);

  public final Predicate<Region> filter;
  public final List<Integer> channels;
  public final CellRequest cells;

  public Reporting(Predicate<Region> filter, List<Integer> channels, CellRequest cells) {
    this.filter = filter;
    this.channels = channels;
    this.cells = cells;
  }

  /** The same for other regions. */
  public Reporting of(Predicate<Region> other) {
    return new Reporting(other, channels, cells);
  }
}
