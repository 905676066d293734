package org.piecewisefit.internal.core.threads;

import java.util.concurrent.Semaphore;
import org.piecewisefit.settings.Monitor;

/**
 * The monitor of work that runs beside other work, within one number of threads. Each running
 * thread holds a permit. So while one fit is in a serial stage, or has ended, another may use more
 * threads.
 */
public interface SharedThreads extends Monitor {
  /** The permits that no thread holds. */
  Semaphore permits();

  /** The permits of a monitor; more than can be used if it shares no threads. */
  static Semaphore of(Monitor monitor) {
    return monitor instanceof SharedThreads
        ? ((SharedThreads) monitor).permits()
        : new Semaphore(Integer.MAX_VALUE / 2);
  }
}
