package org.piecewisefit.internal.fit.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Removes what a moving outline leaves behind: holes within its object, and small islands beside
 * it. The parts of an object that has broken up stay, and so do the parts and holes of its start.
 */
public final class Leftovers {
  /** A hole of up to so many pixels is filled even if the start had background there. */
  private static final int PINHOLE = 2;

  /** The greatest area of all islands, as a share of their object's. */
  private static final double ISLANDS = 0.1;

  private Leftovers() {}

  /** Moved labels without them; the same instance if there are none. */
  public static LabelRuns remove(LabelRuns moved, LabelRuns start, Workers workers) {
    LabelRuns solid = moved.without(holes(moved, start), workers);
    return solid.without(islands(solid, start), workers);
  }

  private static LabelRuns holes(LabelRuns moved, LabelRuns start) {
    LabelRuns gaps = moved.map(k -> k == 0 ? 1 : 0).components();
    int[] areas = gaps.areas();
    boolean[] isOld = new boolean[areas.length];
    gaps.forEachWith(
        start, gaps.box, (pixels, gap, before) -> isOld[Math.max(0, gap)] |= before <= 0);
    List<Box> bounds = gaps.bounds();
    IntPredicate isEnclosed =
        k -> Arrays.stream(moved.on(bounds.get(k - 1).grow(1)).values).distinct().count() == 2;
    return gaps.map(k -> k > 0 && (areas[k] <= PINHOLE || !isOld[k]) && isEnclosed.test(k) ? 1 : 0);
  }

  private static LabelRuns islands(LabelRuns moved, LabelRuns start) {
    int[] wholes = moved.areas();
    int[] before = Arrays.copyOf(start.partCounts(0), wholes.length);
    int[] largest = moved.largestParts().areas();
    LabelRuns parts = moved.components();
    int[] areas = parts.areas();
    int[] owners = parts.labelsIn(moved);
    IntPredicate isWhole = k -> before[k] == 1 && largest[k] > (1 - ISLANDS) * wholes[k];
    return parts.map(
        k -> k > 0 && isWhole.test(owners[k]) && areas[k] < largest[owners[k]] ? 1 : 0);
  }
}
