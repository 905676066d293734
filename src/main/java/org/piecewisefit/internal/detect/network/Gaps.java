package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Opens the gaps between objects that are too narrow for the network's scale. The refinement moves
 * a shared border, but cannot make two of it. So beside a neighbour, the pixels of a flat object
 * that are nearer to the background's level than to its own become background.
 */
final class Gaps {
  /** How far a gap reaches into an object: as a share of its diameter, and at least, in pixels. */
  private static final double REACH = 0.08;

  private static final int MIN_REACH = 2;

  /** The background's level is this quantile of the pixels in and round the object. */
  private static final double DARKEST = 0.02;

  /** An object is flat if it stands out by this many times the range of its values' middle half. */
  private static final double FLAT = 4;

  private Gaps() {}

  static LabelRuns open(
      LabelRuns labels, List<Population.Member> objects, Raster image, Workers workers) {
    List<LabelRuns> layers = new ArrayList<>();
    layers.add(labels);
    workers
        .map(objects, object -> gap(object, labels, image))
        .forEach(gap -> gap.ifPresent(layers::add));
    return layers.size() > 1 ? LabelRuns.overlay(labels.box, layers, workers) : labels;
  }

  /** Zero in the gap, and {@link Labels#NONE} elsewhere. */
  private static Optional<LabelRuns> gap(Population.Member object, LabelRuns labels, Raster image) {
    ObjectContrast contrast = object.contrast;
    Box box = object.bounds.grow(1).intersect(image.box);
    Labels all = labels.on(box);
    Labels others = all.map(label -> label > 0 && label != object.label ? 1 : 0);
    // An object that has no background beside it is taken to be bright.
    if (!(contrast.isClear || Double.isNaN(contrast.jump))
        || Arrays.stream(others.values).sum() == 0) {
      return Optional.empty();
    }
    float[] values = image.on(box).values;
    double level = contrast.inside.getAverage();
    double jump = level - Quantiles.of(values, contrast.jump < 0 ? 1 - DARKEST : DARKEST);
    if (!(Math.abs(jump) > FLAT * (contrast.inside.getMax() - contrast.inside.getMin()))) {
      return Optional.empty();
    }
    int[] near = others.spread(0, (int) Math.max(MIN_REACH, REACH * object.diameter)).values;
    Labels gap = new Labels(box);
    Arrays.setAll(
        gap.values,
        i ->
            all.values[i] == object.label && near[i] > 0 && (level - values[i]) / jump > 0.5
                ? 0
                : Labels.NONE);
    return Optional.of(new LabelRuns(gap));
  }
}
