package org.piecewisefit.tools;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;

/** Measures the time, and optionally the peak memory, of one fit. */
final class Trial {
  /** How often the memory is sampled during a fit. */
  private static final int WEIGHINGS = 40;

  private final PiecewiseFit engine;
  private final Drawing image;
  private double seconds;

  Trial(Workload workload, Drawing image, int threads) {
    this.image = image;
    engine = new PiecewiseFit(Settings.builder().model(workload.model()).threads(threads).build());
  }

  /** Fits the image and measures the time. */
  Fit run() {
    long begun = System.nanoTime();
    Fit fit = engine.fit(image.img());
    seconds = (System.nanoTime() - begun) / 1e9;
    return fit;
  }

  double seconds() {
    return seconds;
  }

  /** Fits again while a thread collects the garbage, and returns the most megabytes in use. */
  long weigh() throws InterruptedException {
    long base = live();
    long pause = (long) (1e9 * seconds / WEIGHINGS);
    AtomicLong most = new AtomicLong();
    ScheduledExecutorService scales = Executors.newSingleThreadScheduledExecutor();
    scales.scheduleWithFixedDelay(
        () -> most.accumulateAndGet(live(), Math::max), pause, pause, TimeUnit.NANOSECONDS);
    Fit fit = run();
    scales.shutdown();
    scales.awaitTermination(1, TimeUnit.MINUTES);
    long bytes = Math.max(most.get(), live()) - base;
    Reference.reachabilityFence(fit);
    return bytes >> 20;
  }

  /** The memory in use after a full garbage collection. */
  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
