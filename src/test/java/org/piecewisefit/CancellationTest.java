package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;

/** Progress, and stopping a fit. */
class CancellationTest {
  private static final Drawing IMAGE =
      Drawing.camera(80, 80, 1, onRamp(disc(40, 40, 20), 100)).noisy(3, 1);

  @Test
  void progressRisesToOne() {
    List<Double> shares = new CopyOnWriteArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double share) {
            shares.add(share);
          }
        };
    new PiecewiseFit(Settings.defaults(), monitor).fit(IMAGE.img());
    assertThat(shares).hasSizeGreaterThan(3).isSorted().endsWith(1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 5, 9})
  void aCancelledFitEndsAtOnceAndLeavesNoThread(int pollsBefore) {
    AtomicInteger polls = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return polls.getAndIncrement() >= pollsBefore;
          }
        };
    assertThatThrownBy(() -> new PiecewiseFit(Settings.defaults(), monitor).fit(IMAGE.img()))
        .isInstanceOf(CancellationException.class);
    assertThat(polls.get()).isLessThan(pollsBefore + 6);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(t -> t.getName().equals("Piecewise Fit"));
  }

  @Test
  void anInterruptCancelsAndTheNextFitWorks() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Fits.of(IMAGE)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Fits.of(IMAGE).curves()).hasSize(1);
  }
}
