package org.piecewisefit.internal.core.threads;

import org.piecewisefit.settings.Monitor;

/** The monitor of work that runs in the threads of some larger work. */
public interface SharedThreads extends Monitor {
  ThreadPool pool();
}
