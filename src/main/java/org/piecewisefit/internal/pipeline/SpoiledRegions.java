package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneLine;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.scene.SceneRenderer;
import org.piecewisefit.internal.core.scene.SceneRenderer.Source;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.result.Flag;

/** Finds the regions whose start is a better outline than their fit. */
final class SpoiledRegions {
  /**
   * The least jump times the square root of the outline's length, in standard deviations of the
   * noise.
   */
  private static final double SIGNIFICANT = 8;

  /** The least jump as a share of the median region's. */
  private static final double FAINT = 0.05;

  /** The least overlap of a region with its start, as a share of the smaller of the two areas. */
  private static final double STAYED = 0.3;

  /**
   * A fit whose IoU with its start is less than this has to explain the pixels in which they
   * differ.
   */
  private static final double NEAR = 0.75;

  /** The most structure that it may leave in their residual, as a share of its jump. */
  private static final double EXPLAINED = 0.05;

  /**
   * For a shorter move from a given outline that limit is higher. It rises evenly with the IoU, up
   * to this.
   */
  private static final double UNSUITED = 0.35;

  /**
   * A person's outline that is this near the fitted one, in edge widths, lies on the same blurred
   * edge. It is not rough, however much the area of a thin object depends on it.
   */
  private static final double SAME_EDGE = 1.3;

  /**
   * An object is thin if its outline's length times the edge width is more than this share of its
   * area.
   */
  private static final double THIN = 0.33;

  /**
   * An outline may have enclosed two objects. One that gains more parts than this has broken up.
   */
  private static final int NEW_PARTS = 1;

  /** The least area of such a part, in pixels. A thin tip leaves single ones. */
  private static final int LEAST_PART = 5;

  private final Scene scene;
  private final Samples samples;
  private final LabelRuns start;
  private final LabelRuns fitted;
  private final SceneRenderer renderer;

  /** By label, the mean size of the jump and of any line, NaN where there is none. */
  private final float[] jumps;

  /** By label, the length of the border. */
  private final double[] lengths;

  /** By label, that length times the width of the edge. */
  private final double[] edgeAreas;

  /**
   * The same for a round rim, and zero for a step. Such a rim ends about so far beyond a start at
   * half its height, which counts as no move.
   */
  private final double[] rimAreas;

  private SpoiledRegions(Scene scene, Samples samples, LabelRuns start, LabelRuns fitted) {
    this.scene = scene;
    this.samples = samples;
    this.start = start;
    this.fitted = fitted;
    jumps = new float[start.areas().length];
    lengths = new double[jumps.length];
    edgeAreas = new double[jumps.length];
    rimAreas = new double[jumps.length];
    List<Source> sources = new ArrayList<>();
    for (SceneRegion region : scene.regions) {
      sources.addAll(Source.of(0, region, region.psf, Box.PLANE));
      measure(region);
      if (region.psf.thickness(region.outline).isPresent()) {
        rimAreas[region.label] = edgeAreas[region.label];
      }
    }
    renderer = new SceneRenderer(sources, 1);
    for (int k = 0; k < jumps.length; k++) {
      jumps[k] /= (float) lengths[k];
    }
  }

  /**
   * The labels whose fit is good in no channel. One that vanished, moved away or has almost no jump
   * has {@link Flag#NO_EDGE}. One that moved far to an edge that does not suit the model, or a
   * given one that broke up, has {@link Flag#UNREFINED}.
   */
  static Map<Integer, Flag> of(
      List<FittedScene> scenes,
      LabelRuns start,
      boolean isGiven,
      List<Samples> channels,
      Workers workers) {
    LabelRuns fitted = LabelRuns.of(start.box, scenes.get(0).scene::labels, workers);
    Map<Integer, Flag> spoiled =
        new SpoiledRegions(scenes.get(0).scene, channels.get(0), start, fitted).find(isGiven);
    for (int c = 1; c < scenes.size(); c++) {
      Map<Integer, Flag> own =
          new SpoiledRegions(scenes.get(c).scene, channels.get(c), start, fitted).find(isGiven);
      spoiled.keySet().retainAll(own.keySet());
      spoiled.replaceAll((label, flag) -> flag == Flag.NO_EDGE ? own.get(label) : flag);
    }
    return spoiled;
  }

  private Map<Integer, Flag> find(boolean isGiven) {
    int[] before = start.areas();
    int[] after = new int[before.length];
    int[] both = new int[before.length];
    start.forEachWith(
        fitted,
        start.box,
        (pixels, began, ended) -> {
          if (began != Labels.NONE) {
            after[ended] += pixels;
            both[began] += began == ended ? pixels : 0;
          }
        });
    double faint = FAINT * Quantiles.of(jumps, 0.5);
    double noise = NoiseEstimates.fromSecondDifferences(samples.bridged);
    List<Box> startBounds = start.bounds();
    List<Box> fittedBounds = fitted.bounds();
    Map<Integer, Flag> spoiled = new TreeMap<>();
    List<Integer> far = new ArrayList<>();
    int[] startParts = start.partCounts(LEAST_PART);
    int[] fittedParts = fitted.partCounts(LEAST_PART);

    for (int k : start.distinct()) {
      boolean stayed = both[k] > STAYED * Math.min(before[k], after[k]);
      double least = Math.max(faint, SIGNIFICANT * noise / Math.sqrt(lengths[k]));
      if (!(stayed && jumps[k] > least)) {
        spoiled.put(k, Flag.NO_EDGE);
        continue;
      }
      double rim = Math.min(rimAreas[k], after[k] - both[k]);
      double iou = both[k] / (before[k] + after[k] - both[k] - rim);
      boolean isFar = iou < NEAR;
      if (isFar) {
        far.add(k);
      }
      int moved = before[k] + after[k] - 2 * both[k];
      Box bounds = startBounds.get(k - 1).union(fittedBounds.get(k - 1));
      boolean brokeUp = fittedParts[k] > startParts[k] + NEW_PARTS;
      if ((isGiven && (brokeUp || (isFar && isSameEdge(k, moved, after[k]))))
          || ((isFar || isGiven) && leavesStructure(k, bounds, iou))) {
        spoiled.put(k, Flag.UNREFINED);
      }
    }

    if (isGiven) {
      distrust(far, spoiled);
    }
    return spoiled;
  }

  /** If many moves from a person's outlines are wrong, no far one can be trusted. */
  private static void distrust(List<Integer> far, Map<Integer, Flag> spoiled) {
    if (2 * Collections.frequency(spoiled.values(), Flag.UNREFINED) > far.size()) {
      far.forEach(k -> spoiled.put(k, Flag.UNREFINED));
    }
  }

  /**
   * Whether a thin object, whose fit has some area, has only moved some pixels within its blurred
   * edge.
   */
  private boolean isSameEdge(int label, int moved, int area) {
    return moved < SAME_EDGE * edgeAreas[label] && edgeAreas[label] > THIN * area;
  }

  /** Whether the fit leaves too much structure for a move with some IoU. */
  private boolean leavesStructure(int label, Box bounds, double iou) {
    double limit = EXPLAINED + (UNSUITED - EXPLAINED) * Math.max(0, iou - NEAR) / (1 - NEAR);
    return structure(label, bounds) > limit * jumps[label];
  }

  /**
   * The root of the covariance of neighbouring residuals, where a region's start and its fit
   * differ. It is lowered by its standard error, so white noise adds little.
   */
  private double structure(int label, Box bounds) {
    Box box = bounds.grow(1);
    float[] residual = samples.data.on(box).values;
    float[] model = renderer.render(box, scene.background).values;
    int[] began = start.on(box).values;
    int[] ended = fitted.on(box).values;
    double squares = 0;
    DoubleSummaryStatistics products = new DoubleSummaryStatistics();
    for (int i = 0; i < model.length; i++) {
      residual[i] -= model[i];
      float product =
          (began[i] == label) != (ended[i] == label)
              ? residual[i] * (residual[i - 1] + residual[i - box.width]) / 2
              : Float.NaN;
      if (!Float.isNaN(product)) {
        products.accept(product);
        squares += product * product;
      }
    }
    return Math.sqrt(
        Math.max(0, products.getAverage() - Math.sqrt(squares) / (double) products.getCount()));
  }

  private void measure(SceneRegion region) {
    for (Segment at : region.outline.segments(Double.MAX_VALUE)) {
      if (start.box.contains(at.x, at.y) && at.neighbour != Labels.NONE) {
        double jump = region.piece.value(at.x, at.y) - scene.piece(at.neighbour).value(at.x, at.y);
        jumps[region.label] += (float) (at.length * (Math.abs(jump) + lineHeight(region, at)));
        lengths[region.label] += at.length;
        edgeAreas[region.label] += at.length * region.psf.width();
      }
    }
  }

  private static double lineHeight(SceneRegion region, Segment at) {
    SceneLine line = region.lines.get(at.neighbour);
    return line == null
        ? 0
        : Math.abs(line.strength.value(at.x, at.y)) / (Math.sqrt(2 * Math.PI) * region.psf.width());
  }
}
