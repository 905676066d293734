package org.piecewisefit.internal.workflow.run;

import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Monitor;

/** Combines the progress of several fits, which may run at once, into their mean. */
public final class SharedProgress {
  private final Workers whole;
  private final double[] shares;
  private double sum;

  public SharedProgress(Workers whole, int fits) {
    this.whole = whole;
    shares = new double[fits];
  }

  /** The monitor of one fit, counted from 0. */
  public Monitor of(int fit) {
    return whole.part(share -> advance(fit, share));
  }

  private synchronized void advance(int fit, double share) {
    sum += share - shares[fit];
    shares[fit] = share;
    whole.progress(Math.min(1, sum / shares.length));
  }
}
