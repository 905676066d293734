package org.piecewisefit.internal.pipeline;

import java.util.HashSet;
import java.util.Set;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;

/** The objects that a user's start leaves out. The background would bend to them. */
final class Strangers {
  /** How far the light of an object that is left out reaches, in pixels. */
  private static final int HALO = 4;

  private Strangers() {}

  /** The samples without the objects that were found and that no given region touches. */
  static Samples leaveOut(Samples samples, Labels found, Labels given) {
    Set<Integer> known = new HashSet<>();
    found.box.forEach((x, y, i) -> known.add(given.values[i] > 0 ? found.values[i] : 0));
    Labels strangers =
        found.map(label -> label > 0 && !known.contains(label) ? 1 : 0).spread(0, HALO);
    Raster data = new Raster(found.box);
    found.box.forEach(
        (x, y, i) -> {
          boolean strange = strangers.values[i] > 0 && given.values[i] <= 0;
          data.values[i] = strange ? Float.NaN : samples.data.values[i];
        });
    return new Samples(data, samples.bridged, samples.offset, samples.scale, samples.mesh);
  }
}
