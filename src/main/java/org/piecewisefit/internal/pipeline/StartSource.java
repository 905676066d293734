package org.piecewisefit.internal.pipeline;

import java.util.function.Supplier;

/** Gives a fit its detected start. It may keep an earlier one, or show the new one. */
public interface StartSource {
  /** Always runs the detector. */
  StartSource DETECTOR = Supplier::get;

  DetectedStart of(Supplier<DetectedStart> detector);
}
