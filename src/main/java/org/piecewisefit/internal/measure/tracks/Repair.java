package org.piecewisefit.internal.measure.tracks;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;

/** New starts for some objects of a frame, from their outlines in an earlier one. Immutable. */
public final class Repair {
  /**
   * A refitted object may differ by this factor from the size that was expected, and have this
   * share of the jump.
   */
  private static final double SIZE = 1.6;

  private static final double JUMP = 0.3;

  /** An object that was too small must grow by this factor. */
  private static final double GAIN = 1.15;

  /** The numbers of the frame's objects that it replaces. */
  public final Set<Integer> replaced;

  /** A window of the frame, with the starts and the objects round them. */
  public final Labels start;

  /** By the label of each start, the object in the earlier frame. */
  private final Map<Integer, Region> earlier;

  /** The area that was found, if the repair is to enlarge that; else zero. */
  private final double found;

  /**
   * Whether the starts have outlines from the earlier frame. Otherwise they only regroup the pixels
   * of fitted objects.
   */
  private final boolean isRough;

  Repair(
      Set<Integer> replaced,
      Labels start,
      Map<Integer, Region> earlier,
      double found,
      boolean isRough) {
    this.isRough = isRough;
    this.found = found;
    this.replaced = replaced;
    this.start = start;
    this.earlier = earlier;
  }

  /** The labels of the starts that may lie far from their edges. */
  public Set<Integer> rough() {
    return isRough ? Collections.unmodifiableSet(earlier.keySet()) : Collections.emptySet();
  }

  /** Whether a region of a fit from the start is one of the new ones. */
  public boolean makes(Region region) {
    return earlier.containsKey(region.number());
  }

  /** Whether the image bears it out: each start has found an edge, and is about as it was. */
  public boolean isConfirmedBy(List<Region> fitted) {
    return earlier.size()
        == fitted.stream()
            .filter(this::makes)
            .filter(
                region -> {
                  Region before = earlier.get(region.number());
                  double area = region.geometry(1, 1).area();
                  double ratio = area / before.geometry(1, 1).area();
                  return region.flag() != Flag.NO_EDGE
                      && area > GAIN * found
                      && ratio < SIZE
                      && ratio > 1 / SIZE
                      && (!replaced.isEmpty() || region.jump() / before.jump() > JUMP);
                })
            .count();
  }
}
