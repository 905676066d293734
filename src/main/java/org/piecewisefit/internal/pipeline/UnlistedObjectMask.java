package org.piecewisefit.internal.pipeline;

import java.util.HashSet;
import java.util.Set;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Marks as missing the objects for which the user gave no outline. The background would otherwise
 * be fitted to them.
 */
final class UnlistedObjectMask {
  /** The margin that is masked around such an object, in pixels. */
  private static final int MARGIN = 4;

  private UnlistedObjectMask() {}

  /** The samples without the objects that were found and that no given region touches. */
  static Samples apply(Samples samples, LabelRuns found, LabelRuns given, Workers workers) {
    Set<Integer> known = new HashSet<>();
    found.forEachWith(given, found.box, (pixels, own, theirs) -> known.add(theirs > 0 ? own : 0));
    LabelRuns unlisted = found.map(label -> label > 0 && !known.contains(label) ? 1 : 0);
    Raster data =
        Raster.of(
            found.box,
            block -> {
              int[] nearUnlisted =
                  unlisted.on(block.grow(MARGIN)).spread(0, MARGIN).on(block).values;
              int[] wanted = given.on(block).values;
              Raster part = samples.data.on(block);
              for (int i = 0; i < nearUnlisted.length; i++) {
                part.values[i] = nearUnlisted[i] > 0 && wanted[i] <= 0 ? Float.NaN : part.values[i];
              }
              return part;
            },
            workers);
    return new Samples(data, samples.bridged, samples.offset, samples.scale, samples.mesh);
  }
}
