package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Gaussian;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.grid.Samples;

/**
 * Brings rough outlines near enough to their edges for the refinement to feel them: each grows or
 * shrinks, a layer of pixels at a time, to half-way between its level and that of its surroundings.
 */
public final class Snapper {
  /** How far an outline may move, as a share of its radius, and at the least, in pixels. */
  private static final double REACH = 0.6;

  private static final int LEAST_REACH = 4;

  /** The least difference of the levels, in deviations of the surroundings, to move at all. */
  private static final double CLEAR = 4;

  /** From the quartiles' distance to the deviation of a normal distribution. */
  private static final double QUARTILES = 1.349;

  private Snapper() {}

  /**
   * Labels 1, 2 and so on, none of them absent, moved unless frozen. None vanishes or takes from
   * another.
   */
  public static Runs snap(Runs given, Samples samples, Set<Integer> frozen) {
    Labels moved = given.pixels();
    List<Box> bounds = given.bounds();
    for (int label = 1; label <= bounds.size(); label++) {
      Box own = bounds.get(label - 1);
      int reach = (int) Math.max(LEAST_REACH, REACH * Math.min(own.width, own.height) / 2);
      Labels near = moved.on(own.grow(2 * reach + 1));
      if (!frozen.contains(label) && snap(near, label, reach, samples.bridged)) {
        near.box
            .intersect(moved.box)
            .forEach((x, y, i) -> moved.values[moved.box.index(x, y)] = near.at(x, y));
      }
    }
    return new Runs(moved);
  }

  private static boolean snap(Labels near, int label, int reach, Raster image) {
    Box box = near.box;
    Raster raw = image.on(box.grow(3));
    float[] values = new Raster(raw.box, new Gaussian(raw, 1).smooth(raw.values)).on(box).values;
    Labels mask = near.map(k -> k == label ? 1 : 0);
    Labels halo = mask.spread(0, 2 * reach);
    Labels rim = mask.map(k -> 1 - k).spread(0, 2 * reach);

    float[] inside = new float[values.length];
    float[] outside = new float[values.length];
    box.forEach(
        (x, y, i) -> {
          inside[i] = mask.values[i] == 1 && rim.values[i] == 1 ? values[i] : Float.NaN;
          outside[i] = near.values[i] == 0 && halo.values[i] == 1 ? values[i] : Float.NaN;
        });
    // An outline that is too wide holds background, and one too narrow leaves object outside. The
    // quartiles that lie furthest apart are the least mixed.
    boolean bright =
        Quantiles.of(inside, 0.75) + Quantiles.of(inside, 0.25) > 2 * Quantiles.of(outside, 0.5);
    double level = Quantiles.of(inside, bright ? 0.75 : 0.25);
    double ground = Quantiles.of(outside, bright ? 0.25 : 0.75);
    double spread = 2 * Math.abs(Quantiles.of(outside, 0.5) - ground) / QUARTILES;
    if (!(Math.abs(level - ground) > CLEAR * spread)) {
      return false;
    }
    for (int step = 0; step < reach; step++) {
      List<Integer> flips = new ArrayList<>();
      for (int i = box.width; i < values.length - box.width; i++) {
        boolean belongs = Math.abs(values[i] - level) < Math.abs(values[i] - ground);
        int wanted = belongs ? label : 0;
        if (near.values[i] == label - wanted && touches(near, i, wanted)) {
          flips.add(i);
        }
      }
      flips.forEach(i -> near.values[i] = label - near.values[i]);
    }
    return Arrays.stream(near.values).anyMatch(k -> k == label);
  }

  private static boolean touches(Labels labels, int pixel, int label) {
    int width = labels.box.width;
    return IntStream.of(-1, 1, -width, width)
        .anyMatch(step -> labels.values[pixel + step] == label);
  }
}
