package org.piecewisefit.internal.core.threads;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.piecewisefit.settings.Monitor;

/** The threads of one fit, with its progress and its cancellation. */
public final class Workers implements AutoCloseable {
  private final Monitor monitor;
  private final ThreadPool pool;

  /**
   * The number of further threads that may run. A thread that waits for others releases its permit.
   */
  private final Semaphore idle;

  private final Thread owner = Thread.currentThread();
  private double reported;

  /** Prepares for at most {@code count} running threads, including the calling one. */
  public Workers(int count, Monitor monitor) {
    this.monitor = monitor;
    idle = new Semaphore(count - 1);
    // Work that shares no threads is limited by its count alone.
    pool =
        monitor instanceof SharedThreads
            ? ((SharedThreads) monitor).pool()
            : new ThreadPool(Integer.MAX_VALUE / 2);
  }

  /**
   * The monitor of a part of this work that has workers of its own. It has this work's cancellation
   * and threads.
   */
  public Monitor part(DoubleConsumer progress) {
    return new SharedThreads() {
      @Override
      public void progress(double share) {
        progress.accept(share);
      }

      @Override
      public boolean isCancelled() {
        return Workers.this.isCancelled();
      }

      @Override
      public ThreadPool pool() {
        return pool;
      }
    };
  }

  /** Whether the fit was cancelled, or its thread interrupted. */
  public boolean isCancelled() {
    return monitor.isCancelled() || owner.isInterrupted();
  }

  /** Throws a {@code CancellationException} if it was. */
  public void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("the fit was cancelled");
    }
  }

  /** The share of the fit that was last reported done. */
  public synchronized double progress() {
    return reported;
  }

  /** Reports the share of the fit that is done, unless more was reported before. */
  public synchronized void progress(double share) {
    checkCancelled();
    if (share > reported) {
      reported = share;
      monitor.progress(share);
    }
  }

  /**
   * Does a job for each item, with whichever threads are free; a job may call this too. No job may
   * change what another reads, so that the number of threads never matters.
   */
  public <T> void forEach(List<T> items, Consumer<T> job) {
    if (items.size() == 1) {
      checkCancelled();
      job.accept(items.get(0));
      return;
    }
    JobBatch<T> batch = new JobBatch<>(items, job);
    try {
      batch.work();
    } finally {
      batch.awaitHelpers();
    }
    if (batch.failure instanceof Error) {
      throw (Error) batch.failure;
    } else if (batch.failure != null) {
      throw (RuntimeException) batch.failure;
    }
  }

  /** As {@link #forEach}, with each job's result, in the order of the items. */
  public <T, R> List<R> map(List<T> items, Function<T, R> job) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    forEach(indices(items.size()), k -> results.set(k, job.apply(items.get(k))));
    return results;
  }

  /** As {@link #map}, and moves the progress on to a share of the fit as the jobs are done. */
  public <T, R> List<R> map(List<T> items, Function<T, R> job, double until) {
    double from = progress();
    AtomicInteger done = new AtomicInteger();
    return map(
        items,
        item -> {
          R result = job.apply(item);
          progress(from + (until - from) * done.incrementAndGet() / items.size());
          return result;
        });
  }

  /** The numbers from 0 up to a count, as items. */
  public static List<Integer> indices(int count) {
    List<Integer> indices = new ArrayList<>(count);
    for (int k = 0; k < count; k++) {
      indices.add(k);
    }
    return indices;
  }

  /** Ends the threads and waits for them, unless they are those of some larger work. */
  @Override
  public void close() {
    if (!(monitor instanceof SharedThreads)) {
      pool.close();
    }
  }

  private boolean tryAcquire() {
    if (!idle.tryAcquire()) {
      return false;
    }
    if (pool.permits.tryAcquire()) {
      return true;
    }
    idle.release();
    return false;
  }

  private void release() {
    idle.release();
    pool.permits.release();
  }

  /**
   * The jobs of one call. A thread that takes a job also starts a helper thread, if a permit is
   * free.
   */
  private final class JobBatch<T> {
    volatile Throwable failure;
    private final List<T> items;
    private final Consumer<T> job;
    private final AtomicInteger next = new AtomicInteger();
    private final Queue<CompletableFuture<Void>> helpers = new ConcurrentLinkedQueue<>();

    JobBatch(List<T> items, Consumer<T> job) {
      this.items = items;
      this.job = job;
    }

    void work() {
      try {
        for (int k = next.getAndIncrement(); k < items.size(); k = next.getAndIncrement()) {
          checkCancelled();
          if (k + 1 < items.size() && tryAcquire()) {
            helpers.add(CompletableFuture.runAsync(this::help, pool.executor));
          }
          job.accept(items.get(k));
        }
      } finally {
        next.set(items.size());
      }
    }

    void awaitHelpers() {
      if (!helpers.isEmpty()) {
        release();
        while (!helpers.isEmpty()) {
          helpers.remove().join();
        }
        idle.acquireUninterruptibly();
        pool.permits.acquireUninterruptibly();
      }
    }

    private void help() {
      try {
        work();
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        release();
      }
    }
  }
}
