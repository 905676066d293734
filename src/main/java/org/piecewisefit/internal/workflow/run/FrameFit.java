package org.piecewisefit.internal.workflow.run;

import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.measure.volume.MeasuredVolume;

/** The fit in 3D of one frame. */
public final class FrameFit {
  /** The frame's number, from 1. */
  public final int frame;

  public final MeasuredVolume fit;

  /** By channel and then by object, the values that were measured. */
  final Map<Integer, Map<Integer, Intensities>> measured = new HashMap<>();

  FrameFit(int frame, MeasuredVolume fit) {
    this.frame = frame;
    this.fit = fit;
  }

  /** The values of a channel that was measured, within one object. */
  public Intensities intensities(int channel, int body) {
    return measured.get(channel).get(body);
  }
}
