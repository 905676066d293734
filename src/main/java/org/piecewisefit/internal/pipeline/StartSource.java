package org.piecewisefit.internal.pipeline;

import java.util.function.Supplier;
import org.piecewisefit.internal.core.image.LabelRuns;

/** Gives a fit its detected start. It may keep an earlier one, or show the new one. */
public interface StartSource {
  /** Always runs the detector. */
  StartSource DETECTOR = Supplier::get;

  DetectedStart of(Supplier<DetectedStart> detector);

  /** Receives the regions that the detector has found in binned images, while it goes on. */
  default void offer(Supplier<LabelRuns> coarse) {}
}
