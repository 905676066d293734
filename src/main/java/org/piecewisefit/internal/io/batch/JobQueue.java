package org.piecewisefit.internal.io.batch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.piecewisefit.internal.core.threads.SharedThreads;
import org.piecewisefit.internal.core.threads.ThreadPool;
import org.piecewisefit.settings.Monitor;

/**
 * Runs jobs side by side, and reports them in the order in which they came. Only the jobs
 * themselves run on other threads than the caller's.
 *
 * <p>There is a slot for each thread, and a job takes as many as its memory calls for. Whatever
 * their slots, the jobs share all threads.
 */
final class JobQueue implements AutoCloseable {
  private final Semaphore freeSlots;
  private final ThreadPool pool;
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private volatile boolean closed;

  JobQueue(int threads) {
    freeSlots = new Semaphore(threads);
    pool = new ThreadPool(threads);
  }

  /** Waits until a slot is free. */
  void awaitSlot() {
    freeSlots.acquireUninterruptibly();
    freeSlots.release();
    reportFinished();
  }

  /**
   * Starts a job as soon as so many slots are free.
   *
   * @param report gets the job's result, or throws what the job threw
   */
  <T> void start(
      int slots, Monitor monitor, Function<Monitor, T> job, Consumer<Supplier<T>> report) {
    freeSlots.acquireUninterruptibly(slots);
    Entry entry = new Entry(monitor);
    CompletableFuture<T> result = pool.submit(() -> job.apply(entry));
    entry.done = result.whenComplete((value, failure) -> freeSlots.release(slots));
    entry.report = () -> report.accept(() -> join(result));
    add(entry);
  }

  /** Runs an action once all earlier jobs have been reported. */
  void then(Runnable report) {
    Entry entry = new Entry(Monitor.NONE);
    entry.report = report;
    add(entry);
  }

  /** Waits for all jobs, and reports them. */
  void drain() {
    while (!waiting.isEmpty()) {
      reportFirst();
    }
  }

  /** Cancels the jobs that have not been reported, and waits until they have ended. */
  @Override
  public void close() {
    closed = true;
    pool.close();
  }

  private void add(Entry entry) {
    waiting.add(entry);
    reportFinished();
  }

  private void reportFinished() {
    while (!waiting.isEmpty() && waiting.element().done.isDone()) {
      reportFirst();
    }
    if (!waiting.isEmpty()) {
      waiting.element().first = true;
    }
  }

  private void reportFirst() {
    Entry entry = waiting.remove();
    entry.first = true;
    entry.report.run();
  }

  private static <T> T join(CompletableFuture<T> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw (RuntimeException) e.getCause();
    }
  }

  /** A job in the queue, and its monitor. Only the first shows its progress. */
  private final class Entry implements SharedThreads {
    CompletableFuture<?> done = CompletableFuture.completedFuture(true);
    Runnable report;
    volatile boolean first;
    private final Monitor monitor;
    private final Thread caller = Thread.currentThread();

    Entry(Monitor monitor) {
      this.monitor = monitor;
    }

    @Override
    public void progress(double share) {
      if (first) {
        monitor.progress(share);
      }
    }

    @Override
    public ThreadPool pool() {
      return pool;
    }

    @Override
    public boolean isCancelled() {
      return closed || caller.isInterrupted() || monitor.isCancelled();
    }
  }
}
