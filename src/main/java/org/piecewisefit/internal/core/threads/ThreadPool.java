package org.piecewisefit.internal.core.threads;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * The threads of a fit, or of a whole batch. Each running thread holds a permit. So while one fit
 * is in a serial stage, or has ended, another may use more threads.
 */
public final class ThreadPool implements AutoCloseable {
  /** The permits that no thread holds. */
  final Semaphore permits;

  final ExecutorService executor = Executors.newCachedThreadPool(this::newThread);
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  public ThreadPool(int count) {
    permits = new Semaphore(count);
  }

  /** Starts a job, which waits for a permit. */
  public <T> CompletableFuture<T> submit(Supplier<T> job) {
    return CompletableFuture.supplyAsync(
        () -> {
          permits.acquireUninterruptibly();
          try {
            return job.get();
          } finally {
            permits.release();
          }
        },
        executor);
  }

  /** Waits until all threads have ended. */
  @Override
  public void close() {
    executor.shutdown();
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "Piecewise Fit");
    threads.add(thread);
    return thread;
  }
}
