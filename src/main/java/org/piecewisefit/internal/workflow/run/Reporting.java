package org.piecewisefit.internal.workflow.run;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.result.Region;

/** Which regions of a fit are reported, and what is measured of them. Immutable. */
public final class Reporting {
  /** All regions, with no further channel. */
  public static final Reporting PLAIN =
      new Reporting(region -> true, Collections.emptyList(), CellRequest.NONE, false);

  public final Predicate<Region> filter;
  public final List<Integer> channels;
  public final CellRequest cells;

  /** Whether the reconstruction has all that the image shows, and not the pieces alone. */
  public final boolean hasDetail;

  public Reporting(
      Predicate<Region> filter, List<Integer> channels, CellRequest cells, boolean hasDetail) {
    this.hasDetail = hasDetail;
    this.filter = filter;
    this.channels = channels;
    this.cells = cells;
  }

  /** The same for other regions. */
  public Reporting of(Predicate<Region> other) {
    return new Reporting(other, channels, cells, hasDetail);
  }

  /**
   * The channels of the reconstruction. With its detail, that of a colour image has the three
   * colours.
   */
  public FittedChannels pictured(FittedChannels fitted) {
    return hasDetail ? fitted.inColour() : fitted;
  }
}
