package org.piecewisefit.internal.pipeline;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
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
import org.piecewisefit.internal.core.threads.Workers;

/** Finds the given regions for which a refinement found no edge. */
final class EdgelessRegions {
  /**
   * The least jump times the square root of the outline's length, in standard deviations of the
   * noise.
   */
  private static final double SIGNIFICANT = 8;

  /** The least jump as a share of the median region's. */
  private static final double FAINT = 0.05;

  /** The least overlap of a region with its start, as a share of the smaller of the two areas. */
  private static final double KEPT = 0.3;

  private EdgelessRegions() {}

  /**
   * The labels whose region, in every channel, vanished, moved away, or has almost no jump. Labels
   * run from 1 without gaps.
   */
  static Set<Integer> of(
      List<FittedScene> scenes, LabelRuns start, List<Samples> channels, Workers workers) {
    Set<Integer> edgeless = of(scenes.get(0).scene, start, channels.get(0), workers);
    for (int c = 1; c < scenes.size(); c++) {
      edgeless.retainAll(of(scenes.get(c).scene, start, channels.get(c), workers));
    }
    return edgeless;
  }

  private static Set<Integer> of(Scene scene, LabelRuns start, Samples samples, Workers workers) {
    int[] before = start.areas();
    int count = before.length - 1;
    int[] after = new int[count + 1];
    int[] both = new int[count + 1];
    start.forEachWith(
        LabelRuns.of(start.box, scene::labels, workers),
        start.box,
        (pixels, began, ended) -> {
          if (began != Labels.NONE) {
            after[ended] += pixels;
            both[began] += began == ended ? pixels : 0;
          }
        });
    float[] jumps = new float[count + 1];
    double[] lengths = new double[count + 1];
    measure(scene, start.box, jumps, lengths);
    double faint = FAINT * Quantiles.of(jumps, 0.5);
    double noise = NoiseEstimates.fromSecondDifferences(samples.bridged);
    Set<Integer> edgeless = new TreeSet<>();
    for (int k = 1; k <= count; k++) {
      boolean stayed = both[k] > KEPT * Math.min(before[k], after[k]);
      if (!(stayed && jumps[k] > faint && jumps[k] * Math.sqrt(lengths[k]) > SIGNIFICANT * noise)) {
        edgeless.add(k);
      }
    }
    return edgeless;
  }

  /**
   * By label: the mean size of the jump and of any line, NaN where there is none, and the border's
   * length.
   */
  private static void measure(Scene scene, Box image, float[] jumps, double[] lengths) {
    for (SceneRegion region : scene.regions) {
      for (Segment at : region.outline.segments(Double.MAX_VALUE)) {
        if (image.contains(at.x, at.y) && at.neighbour != Labels.NONE) {
          double other = scene.piece(at.neighbour).value(at.x, at.y);
          jumps[region.label] +=
              (float)
                  (at.length
                      * (Math.abs(region.piece.value(at.x, at.y) - other)
                          + lineHeight(region, at)));
          lengths[region.label] += at.length;
        }
      }
    }
    for (int k = 0; k < jumps.length; k++) {
      jumps[k] /= (float) lengths[k];
    }
  }

  private static double lineHeight(SceneRegion region, Segment at) {
    SceneLine line = region.lines.get(at.neighbour);
    return line == null
        ? 0
        : Math.abs(line.strength.value(at.x, at.y)) / (Math.sqrt(2 * Math.PI) * region.psf.width());
  }
}
