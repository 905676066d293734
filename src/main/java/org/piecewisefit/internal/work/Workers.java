package org.piecewisefit.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.piecewisefit.settings.Monitor;

/** The threads of one fit, with its progress and its cancellation. */
public final class Workers implements AutoCloseable {
  private final Monitor monitor;
  private final ExecutorService pool;

  public Workers(int threads, Monitor monitor) {
    this.monitor = monitor;
    pool = Executors.newFixedThreadPool(threads, task -> new Thread(task, "Piecewise Fit"));
  }

  /** Throws a {@code CancellationException} if the fit was cancelled or its thread interrupted. */
  public void checkCancelled() {
    if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was cancelled");
    }
  }

  public void progress(double share) {
    checkCancelled();
    monitor.progress(share);
  }

  /**
   * Does a job for each item, while progress goes from {@code from} to {@code to}. No job may
   * change what another reads, so that the number of threads never matters.
   */
  public <T> void forEach(List<T> items, Consumer<T> job, double from, double to) {
    List<Future<?>> jobs = new ArrayList<>();
    for (T item : items) {
      jobs.add(pool.submit(() -> job.accept(item)));
    }
    try {
      for (int k = 0; k < jobs.size(); k++) {
        jobs.get(k).get();
        progress(from + (to - from) * (k + 1) / jobs.size());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      checkCancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw (RuntimeException) e.getCause();
    }
  }

  /** Ends the threads and waits for them. */
  @Override
  public void close() {
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
