package org.piecewisefit.internal.detect;

import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Settings;

/** A detector that can also outline one object at which the user points. */
public interface ObjectPicker extends Detector {
  /**
   * The likeliest object at one pixel, even if {@link #detect} would leave it out.
   *
   * @param taken the objects that are known already
   * @return 1 in the object and 0 elsewhere; none if there is no object
   */
  Optional<Labels> objectAt(
      List<Samples> channels, int x, int y, Labels taken, Settings hints, Workers workers);
}
