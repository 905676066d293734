package org.piecewisefit.settings;

/** Follows a fit, and can stop it. Its methods are called from any of the fit's threads. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor NONE = new Monitor() {};

  /** Reports the share of the work that is done, from 0 to 1. */
  default void progress(double share) {}

  /** Once this is true, the fit soon ends with a {@code CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
