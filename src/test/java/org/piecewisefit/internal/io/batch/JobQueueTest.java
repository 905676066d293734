package org.piecewisefit.internal.io.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Monitor;

class JobQueueTest {
  @Test
  void jobsRunSideBySideAndAreReportedInTheirOrder() {
    CompletableFuture<String> fromSecond = new CompletableFuture<>();
    List<String> reports = new ArrayList<>();
    try (JobQueue queue = new JobQueue(2)) {
      queue.start(
          1,
          Monitor.NONE,
          monitor -> "first, after " + fromSecond.orTimeout(1, TimeUnit.MINUTES).join(),
          result -> reports.add(result.get()));
      queue.start(
          1,
          Monitor.NONE,
          monitor -> fromSecond.complete("the second") ? "second" : "",
          result -> reports.add(result.get()));
      queue.drain();
    }
    assertThat(reports).containsExactly("first, after the second", "second");
  }

  @Test
  void jobsUseNoMoreThreadsTogetherThanTheQueueHas() {
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Runnable step =
        () -> {
          most.accumulateAndGet(busy.incrementAndGet(), Math::max);
          Thread.yield();
          busy.decrementAndGet();
        };
    try (JobQueue queue = new JobQueue(3)) {
      for (int k = 0; k < 10; k++) {
        queue.start(1, Monitor.NONE, monitor -> repeat(step, 200, monitor), Supplier::get);
      }
      queue.drain();
    }
    assertThat(most).hasValueBetween(1, 3);
  }

  @Test
  @Timeout(60)
  void aJobWithOneSlotUsesTheThreadsThatAreFree() {
    Phaser all = new Phaser(3);
    try (JobQueue queue = new JobQueue(3)) {
      queue.start(
          1,
          Monitor.NONE,
          monitor -> repeat(all::arriveAndAwaitAdvance, 3, monitor),
          Supplier::get);
      queue.drain();
    }
    assertThat(all.getPhase()).isEqualTo(1);
  }

  /** Runs the steps as a fit does that is a part of a stack's. */
  private static int repeat(Runnable step, int times, Monitor monitor) {
    try (Workers stack = new Workers(1, monitor);
        Workers fit = new Workers(3, stack.part(share -> {}))) {
      fit.forEach(Workers.indices(times), k -> step.run());
    }
    return times;
  }
}
