package org.piecewisefit.internal.io.batch;

import org.piecewisefit.settings.Monitor;

/** Where a batch reports what it does. */
public interface BatchLog {
  /** Reports a result. */
  void print(String line);

  /** Reports a warning or a failure. */
  void printError(String line);

  /** The monitor of one input, counted from 0. */
  Monitor monitor(int input, int inputs);
}
