package org.piecewisefit.internal.workflow.run;

import org.piecewisefit.result.Stop;

/** What is kept of a frame's fit in 3D after it has been written and dropped. Immutable. */
public final class FrameSummary {
  /** Its sizes are calibrated volumes. */
  public final Totals totals;

  public final double lateralBlur;
  public final double axialBlur;
  public final double tails;
  public final double noise;
  public final Stop stop;

  FrameSummary(FrameFit frame) {
    totals = new Totals(frame.position);
    frame.fit.bodies().forEach(body -> totals.add(body.volume(), body.mean(), body.isCut()));
    lateralBlur = frame.fit.lateralBlur();
    axialBlur = frame.fit.axialBlur();
    tails = frame.fit.tails;
    noise = frame.fit.noise();
    stop = frame.fit.stop();
  }
}
