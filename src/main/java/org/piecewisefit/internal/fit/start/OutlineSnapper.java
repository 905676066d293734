package org.piecewisefit.internal.fit.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Moves rough outlines near enough to their edges for the refinement to converge. Each grows or
 * shrinks, one layer of pixels at a time, to the grey level half-way between its inside and its
 * surroundings.
 */
public final class OutlineSnapper {
  /** How far an outline may move, as a share of its radius, and at the least, in pixels. */
  private static final double REACH = 0.6;

  private static final int LEAST_REACH = 4;

  /**
   * The least difference of those levels, in standard deviations of the surroundings, at which an
   * outline moves.
   */
  private static final double CLEAR = 4;

  /** An area is flat if its slope would take more than so many pixels to reach the background. */
  private static final double FLAT = 4;

  /**
   * An object is flat if most of its values, without a rim of this share of its radius, span less
   * than the second share of its jump.
   */
  private static final double RIM = 0.35;

  private static final double EVEN = 0.15;

  /** The interquartile range of a standard normal distribution. */
  private static final double QUARTILES = 1.349;

  /** The outline's label, and how far it may move. */
  private final int label;

  private final int reach;

  /** The labels around it, and the smoothed image on their box. */
  private final Labels near;

  private final float[] values;

  private OutlineSnapper(int label, Box bounds, Labels all, Raster image, Workers workers) {
    this.label = label;
    reach = (int) Math.max(LEAST_REACH, REACH * Math.min(bounds.width, bounds.height) / 2);
    near = all.on(bounds.grow(2 * reach + 1).intersect(all.box.grow(1)));
    values = Raster.of(near.box, block -> smooth(image, block), workers).values;
  }

  /**
   * Moves the outlines. Labels must run from 1 without gaps. No region vanishes or takes pixels
   * from another.
   */
  public static LabelRuns snap(
      LabelRuns given, Samples samples, IntFunction<Moves> moves, Workers workers) {
    Labels moved = given.pixels();
    List<Box> bounds = given.bounds();
    for (int label = 1; label <= bounds.size(); label++) {
      OutlineSnapper one =
          new OutlineSnapper(label, bounds.get(label - 1), moved, samples.bridged, workers);
      if (moves.apply(label) != Moves.NEVER && one.snap(moves.apply(label) == Moves.IF_FLAT)) {
        one.near
            .box
            .intersect(moved.box)
            .forEach((x, y, i) -> moved.values[moved.box.index(x, y)] = one.near.at(x, y));
      }
    }
    return Leftovers.remove(new LabelRuns(moved), given, workers);
  }

  private static Raster smooth(Raster image, Box block) {
    Raster raw = image.on(block.grow(3));
    return new Raster(raw.box, new GaussianFilter(raw, 1).smooth(raw.values)).on(block);
  }

  /** Moves the outline, and returns whether that is to be kept. */
  private boolean snap(boolean onlyIfFlat) {
    double[] inside = sample(i -> near.values[i] == label);
    Labels halo = near.map(k -> k == label ? 1 : 0).spread(0, 2 * reach);
    double[] outside = sample(i -> near.values[i] == 0 && halo.values[i] == 1);
    // An outline that is too wide holds background, and one too narrow leaves object outside. The
    // quartiles that lie furthest apart are the least mixed.
    boolean bright =
        Quantiles.of(inside, 0.75) + Quantiles.of(inside, 0.25) > 2 * Quantiles.of(outside, 0.5);
    double level = Quantiles.of(inside, bright ? 0.75 : 0.25);
    double background = Quantiles.of(outside, bright ? 0.25 : 0.75);
    double spread = 2 * Math.abs(Quantiles.of(outside, 0.5) - background) / QUARTILES;

    if (!(Math.abs(level - background) > CLEAR * spread)
        || (onlyIfFlat && !isFlat(level - background))) {
      return false;
    }
    IntStream candidates = IntStream.range(0, values.length);
    for (int step = 0; step < reach; step++) {
      int[] flips =
          candidates
              .filter(i -> flips(i, level, background) && !isDimPart(i, level, background, spread))
              .distinct()
              .toArray();
      Arrays.stream(flips).forEach(i -> near.values[i] = label - near.values[i]);
      candidates = Arrays.stream(flips).flatMap(this::neighbours);
    }
    return Arrays.stream(near.values).anyMatch(k -> k == label);
  }

  private boolean isFlat(double jump) {
    float[] depths = DistanceTransform.toBackground(near.map(k -> k == label ? 1 : 0)).values;
    double least =
        RIM * IntStream.range(0, depths.length).mapToDouble(i -> depths[i]).max().orElse(0);
    double[] core = sample(i -> depths[i] > least);
    return Quantiles.of(core, 0.8) - Quantiles.of(core, 0.2) < EVEN * Math.abs(jump);
  }

  private double[] sample(IntPredicate pixels) {
    float[] chosen = new float[values.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = pixels.test(i) ? values[i] : Float.NaN;
    }
    return Quantiles.sample(chosen);
  }

  /** Whether a pixel lies beside the outline, and has the value of the other side. */
  private boolean flips(int pixel, double level, double background) {
    int wanted = Math.abs(values[pixel] - level) < Math.abs(values[pixel] - background) ? label : 0;
    return near.values[pixel] == label - wanted
        && neighbours(pixel).anyMatch(next -> near.values[next] == wanted);
  }

  /**
   * Whether a pixel within the outline lies on a flat area that stands clear of the background. The
   * foot of a blurred edge is steeper.
   */
  private boolean isDimPart(int pixel, double level, double background, double spread) {
    if (near.values[pixel] != label) {
      return false;
    }
    int width = near.box.width;
    double height = Math.signum(level - background) * (values[pixel] - background);
    double slope =
        Math.hypot(
                values[pixel + 1] - values[pixel - 1],
                values[pixel + width] - values[pixel - width])
            / 2;
    return height > CLEAR * spread && height > FLAT * slope;
  }

  private IntStream neighbours(int pixel) {
    int width = near.box.width;
    return IntStream.of(pixel - 1, pixel + 1, pixel - width, pixel + width)
        .filter(next -> next >= 0 && next < values.length);
  }

  /** When an outline moves. */
  public enum Moves {
    /** It is rough. */
    ALWAYS,

    /** It is placed already, and texture would mislead it. */
    IF_FLAT,

    /**
     * It is to be kept; or it is placed on a round rim, which ends further out than the half-way
     * level.
     */
    NEVER
  }
}
