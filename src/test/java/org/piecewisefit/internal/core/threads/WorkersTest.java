package org.piecewisefit.internal.core.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.piecewisefit.settings.Monitor;

/** Nested jobs, and jobs that fail. */
@Timeout(60)
class WorkersTest {
  @Test
  void nestedJobsKeepTheirOrderAndTheLimitOfThreads() {
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    try (Workers workers = new Workers(3, Monitor.NONE)) {
      List<List<Integer>> numbers =
          workers.map(
              Workers.indices(50),
              a ->
                  workers.map(
                      Workers.indices(20),
                      b -> {
                        most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                        Thread.yield();
                        busy.decrementAndGet();
                        return 20 * a + b;
                      }));
      assertThat(numbers.stream().flatMap(List::stream)).isEqualTo(Workers.indices(1000));
    }
    assertThat(most).hasValueBetween(1, 3);
  }

  @Test
  void theJobsOfALoneJobRunTogether() {
    Phaser both = new Phaser(2);
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      workers.forEach(List.of(0), a -> workers.forEach(List.of(0, 1), b -> meet(both)));
    }
    assertThat(both.getPhase()).isEqualTo(1);
  }

  @Test
  void aHelpersFailureReachesTheCaller() {
    Thread caller = Thread.currentThread();
    Phaser both = new Phaser(2);
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      assertThatThrownBy(
              () ->
                  workers.forEach(
                      List.of(0, 1),
                      k -> {
                        meet(both);
                        if (Thread.currentThread() != caller) {
                          throw new IllegalStateException("broken");
                        }
                      }))
          .hasMessage("broken");
      assertThat(workers.map(List.of(1, 2), k -> 2 * k)).containsExactly(2, 4);
    }
  }

  private static void meet(Phaser both) {
    try {
      both.awaitAdvanceInterruptibly(both.arrive());
    } catch (InterruptedException e) {
      throw new AssertionError("the other job never ran", e);
    }
  }
}
