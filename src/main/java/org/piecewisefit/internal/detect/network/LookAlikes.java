package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Polarity;

/**
 * Finds the objects of a lesson that the user has left unmarked, by what a network in training
 * sees.
 *
 * <p>This is learning from positive and unlabelled examples (Elkan and Noto 2008). If the marked
 * objects are a fair sample of all, the network's output has the same distribution on both. So the
 * unmarked area on which it exceeds a quantile of its values on marked objects tells how much is
 * missing. That much is taken, where the output is highest.
 */
public final class LookAlikes {
  /** The quantile. It is low, since the network soon prefers the objects that it is shown. */
  private static final double QUANTILE = 0.25;

  /**
   * The factor on the missing area. To leave out some background does less harm than to teach an
   * object as background.
   */
  private static final double EXCESS = 1.3;

  /**
   * If less than this share of the marked area is missing, the image is taken as complete. What is
   * left is then what the network most needs to unlearn.
   */
  private static final double MIN_MISSING = 0.25;

  /** Parts that are thinner than twice this are the rims of marked objects. In resampled pixels. */
  private static final double RADIUS = 2;

  private LookAlikes() {}

  /** For each pixel of some channels, the network's belief that it lies in an object. */
  public static Raster inside(Network network, List<Raster> channels, Workers workers) {
    Level level = Level.of(channels, NetworkInput.scale(network.diameter), workers);
    Raster inside = new Raster(level.image);
    workers.forEach(
        level.cores(Collections.singletonList(level.image)),
        core -> Tile.of(network, level, core, Polarity.AUTO, workers).paintInside(inside));
    return inside;
  }

  /**
   * One on the unmarked objects of an image, and zero elsewhere.
   *
   * @param marked the user's objects; zero only where an object may have been left unmarked
   * @param scale the factor by which the network enlarges the image
   */
  public static Labels of(Raster inside, Labels marked, double scale) {
    float[] objects = where(inside, marked, label -> label > 0);
    double reference = Quantiles.of(objects, QUANTILE);
    float[] free = where(inside, marked, label -> label == 0);
    double missing =
        IntStream.of(above(inside, marked, reference, scale).values).sum() / (1 - QUANTILE);

    double share = Math.min(0.9, EXCESS * missing / Quantiles.count(free));
    return missing > MIN_MISSING * Quantiles.count(objects)
        ? above(inside, marked, Quantiles.of(free, 1 - share), scale)
        : new Labels(marked.box);
  }

  /** Whether a network takes most of the marked objects' area for objects. */
  public static boolean areSeen(Raster inside, Labels marked) {
    return Quantiles.of(where(inside, marked, label -> label > 0), 0.5) > Prediction.ONE / 2.0;
  }

  /** The values at the pixels with some labels; NaN elsewhere. */
  private static float[] where(Raster inside, Labels labels, IntPredicate isWanted) {
    float[] values = new float[labels.values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = isWanted.test(labels.values[i]) ? inside.values[i] : Float.NaN;
    }
    return values;
  }

  /** The unmarked pixels above a threshold, after a morphological opening. */
  private static Labels above(Raster inside, Labels marked, double threshold, double scale) {
    Labels high = new Labels(marked.box);
    Arrays.setAll(high.values, i -> marked.values[i] == 0 && inside.values[i] > threshold ? 1 : 0);
    float[] depths = DistanceTransform.toBackground(high).values;
    double radius = RADIUS / scale;
    Labels cores = new Labels(marked.box);
    Arrays.setAll(cores.values, i -> depths[i] > radius ? 1 : high.values[i] > 0 ? 0 : Labels.NONE);
    return cores.spread(0, (int) Math.ceil(2 * radius)).map(label -> Math.max(0, label));
  }
}
