package org.piecewisefit.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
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
}
