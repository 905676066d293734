package org.piecewisefit.tools;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;

/** Measures the time, and optionally the peak memory, of each of the three stages of one fit. */
final class Trial implements Monitor {
  /** How often the memory is sampled during a fit. */
  private static final int WEIGHINGS = 40;

  /** When the start, the refinement and the measurement ended, in seconds. */
  private final double[] ends = new double[3];

  private final long[] heaps = new long[3];
  private final PiecewiseFit engine;
  private final Drawing image;
  private long zero;
  private volatile double done;

  Trial(Workload workload, Drawing image, int threads) {
    this.image = image;
    engine =
        new PiecewiseFit(Settings.builder().model(workload.model()).threads(threads).build(), this);
  }

  /** Fits the image and measures the time. */
  Fit run() {
    zero = System.nanoTime();
    done = 0;
    return engine.fit(image.img());
  }

  double seconds() {
    return ends[2];
  }

  /** The seconds of each stage. */
  String stages() {
    return String.format("%.2f + %.2f + %.2f", ends[0], ends[1] - ends[0], ends[2] - ends[1]);
  }

  /** Fits again while a thread collects the garbage; returns the most megabytes of each stage. */
  String weigh() throws InterruptedException {
    long base = live();
    long pause = (long) (1e9 * seconds() / WEIGHINGS);
    ScheduledExecutorService scales = Executors.newSingleThreadScheduledExecutor();
    scales.scheduleWithFixedDelay(() -> note(live() - base), pause, pause, TimeUnit.NANOSECONDS);
    Fit fit = run();
    scales.shutdown();
    scales.awaitTermination(1, TimeUnit.MINUTES);
    note(live() - base);
    Reference.reachabilityFence(fit);
    return String.format("%d / %d / %d", heaps[0] >> 20, heaps[1] >> 20, heaps[2] >> 20);
  }

  /** The first report ends the start, and the last but one the refinement. */
  @Override
  public void progress(double share) {
    double now = (System.nanoTime() - zero) / 1e9;
    ends[0] = done == 0 ? now : ends[0];
    ends[share < 1 ? 1 : 2] = now;
    done = share;
  }

  private void note(long bytes) {
    int stage = done == 0 ? 0 : done < Pipeline.REFINED ? 1 : 2;
    heaps[stage] = Math.max(heaps[stage], bytes);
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
