package org.piecewisefit.internal.detect;

import java.util.List;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Settings;

/** Finds the regions of an image to whole pixels. The refinement then places their borders. */
public interface Detector {
  /**
   * Detects the regions that some channels share.
   *
   * @param channels all have values at the same pixels, of which there is at least one
   * @param hints the polarity, the diameter and whatever else the user has said
   * @return a detection for each mixture of the channels that was searched, the clearest first
   */
  List<Detection> detect(List<Samples> channels, Settings hints, Workers workers);
}
