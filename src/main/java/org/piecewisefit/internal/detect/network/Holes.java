package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Fills the holes of objects. The network reads only local contrast, so it may take a nucleolus for
 * a hole. A true hole falls to the background: the jump into it is that of the outer outline.
 */
final class Holes {
  /** A hole has this share of the outer jump. */
  private static final double MIN_DEPTH = 0.88;

  /** A jump is measured between these distances from its outline, in pixels. */
  private static final int NEAR = 2;

  private static final int FAR = 6;

  private final int label;
  private final Labels all;
  private final float[] values;

  private Holes(int label, Labels all, Raster image) {
    this.label = label;
    this.all = all;
    values = image.on(all.box).values;
  }

  /**
   * Fills the holes that do not fall to the background. In the others, only an object like the one
   * round them stays: the network may take the hole itself for one of the opposite polarity.
   */
  static LabelRuns fill(
      LabelRuns labels, List<Population.Member> objects, Raster image, Workers workers) {
    List<LabelRuns> layers = new ArrayList<>();
    layers.add(labels);
    workers
        .map(
            objects,
            object -> {
              Labels near = labels.on(object.bounds.grow(FAR).intersect(image.box));
              Set<Integer> unlike =
                  objects.stream()
                      .filter(
                          other ->
                              other.score < object.score
                                  && object.bounds.contains(other.bounds)
                                  && !(other.contrast.isClear && other.jump * object.jump > 0))
                      .map(other -> other.label)
                      .collect(Collectors.toSet());
              return new Holes(object.label, near.map(k -> unlike.contains(k) ? 0 : k), image)
                  .fillings(object.bounds, !unlike.isEmpty());
            })
        .forEach(layers::addAll);
    return layers.size() > 1 ? LabelRuns.overlay(labels.box, layers, workers) : labels;
  }

  /**
   * For each hole that is filled, or is to be cleared, its new labels, and {@link Labels#NONE}
   * elsewhere.
   */
  private List<LabelRuns> fillings(Box bounds, boolean clears) {
    LabelRuns parts = new LabelRuns(all.map(k -> k == label ? 0 : 1)).components();
    List<Box> boxes = parts.bounds();
    IntPredicate isHole = part -> part > 0 && bounds.contains(boxes.get(part - 1).grow(1));
    int[] holes = IntStream.rangeClosed(1, boxes.size()).filter(isHole).toArray();
    double outer =
        holes.length == 0 ? Double.NaN : jump(parts, part -> part > 0 && !isHole.test(part));
    List<LabelRuns> fillings = new ArrayList<>();
    for (int hole : holes) {
      boolean isFilled = jump(parts, part -> part == hole) / outer < MIN_DEPTH;
      if (isFilled || clears) {
        Labels filling = parts.pixels();
        Arrays.setAll(
            filling.values,
            i ->
                filling.values[i] == hole && all.values[i] >= 0
                    ? (isFilled ? label : all.values[i])
                    : Labels.NONE);
        fillings.add(new LabelRuns(filling));
      }
    }
    return fillings;
  }

  /** The jump from the background in some parts to the object. */
  private double jump(LabelRuns parts, IntPredicate isChosen) {
    Labels chosen = parts.pixels().map(part -> isChosen.test(part) ? 1 : 0);
    Labels object = all.map(k -> k == label ? 1 : 0);
    return levelBeside(chosen, i -> all.values[i] == label)
        - levelBeside(object, i -> chosen.values[i] > 0 && all.values[i] == 0);
  }

  /**
   * The median of some pixels in the band round a mask. In a small hole, the band begins at the
   * mask.
   */
  private double levelBeside(Labels mask, IntPredicate counts) {
    double level = levelBeside(mask, NEAR, counts);
    return Double.isNaN(level) ? levelBeside(mask, 0, counts) : level;
  }

  private double levelBeside(Labels mask, int gap, IntPredicate counts) {
    int[] near = mask.spread(0, gap).values;
    int[] far = mask.spread(0, FAR).values;
    float[] band = new float[values.length];
    for (int i = 0; i < band.length; i++) {
      band[i] = far[i] > 0 && near[i] == 0 && counts.test(i) ? values[i] : Float.NaN;
    }
    return Quantiles.of(band, 0.5);
  }
}
