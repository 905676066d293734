package org.piecewisefit.internal.pipeline;

import java.util.HashSet;
import java.util.Set;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.work.Workers;

/** The objects that a user's start leaves out. The background would bend to them. */
final class Strangers {
  /** How far the light of an object that is left out reaches, in pixels. */
  private static final int HALO = 4;

  private Strangers() {}

  /** The samples without the objects that were found and that no given region touches. */
  static Samples leaveOut(Samples samples, Runs found, Runs given, Workers workers) {
    Set<Integer> known = new HashSet<>();
    found.forEachWith(given, found.box, (pixels, own, theirs) -> known.add(theirs > 0 ? own : 0));
    Runs strangers = found.map(label -> label > 0 && !known.contains(label) ? 1 : 0);
    Raster data =
        Raster.of(
            found.box,
            block -> {
              int[] strange = strangers.on(block.grow(HALO)).spread(0, HALO).on(block).values;
              int[] wanted = given.on(block).values;
              Raster part = samples.data.on(block);
              for (int i = 0; i < strange.length; i++) {
                part.values[i] = strange[i] > 0 && wanted[i] <= 0 ? Float.NaN : part.values[i];
              }
              return part;
            },
            workers);
    return new Samples(data, samples.bridged, samples.offset, samples.scale, samples.mesh);
  }
}
