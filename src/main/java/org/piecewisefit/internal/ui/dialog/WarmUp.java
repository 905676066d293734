package org.piecewisefit.internal.ui.dialog;

import java.util.Random;
import java.util.concurrent.CancellationException;
import net.imglib2.img.array.ArrayImgs;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/**
 * Fits a tiny image in the background while a dialog opens, so that Java has loaded the engine when
 * it is needed.
 */
final class WarmUp implements Monitor {
  private static final int SIDE = 40;

  private volatile boolean isStopped;

  void start() {
    Thread thread = new Thread(this::fit, "Piecewise Fit warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Ends it early. Once a real fit runs, it would only take processor time from that. */
  void stop() {
    isStopped = true;
  }

  @Override
  public boolean isCancelled() {
    return isStopped;
  }

  private void fit() {

    Random noise = new Random(1);
    float[] disc = new float[SIDE * SIDE];
    new Box(0, 0, SIDE, SIDE)
        .forEach(
            (x, y, i) ->
                disc[i] =
                    noise.nextFloat()
                        + (float) (20 / (1 + Math.exp(Math.hypot(x - 20, y - 20) - 9))));
    try {
      new PiecewiseFit(Settings.builder().threads(1).build(), this)
          .fit(ArrayImgs.floats(disc, SIDE, SIDE));
    } catch (CancellationException expected) {
      // It was stopped.
    }
  }
}
