package org.piecewisefit.internal.ui.dialog;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.settings.Settings;

/**
 * Fits a tiny image in the background, so that Java has loaded the engine when a preview needs it.
 */
public final class WarmUp {
  private static final int SIDE = 40;

  private WarmUp() {}

  public static void start() {
    Thread thread = new Thread(WarmUp::fit, "Piecewise Fit warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void fit() {
    Random noise = new Random(1);
    float[] disc = new float[SIDE * SIDE];
    new Box(0, 0, SIDE, SIDE)
        .forEach(
            (x, y, i) ->
                disc[i] =
                    noise.nextFloat()
                        + (float) (20 / (1 + Math.exp(Math.hypot(x - 20, y - 20) - 9))));
    new PiecewiseFit(Settings.builder().split(true).threads(1).build())
        .fit(ArrayImgs.floats(disc, SIDE, SIDE));
  }
}
