package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.scene.SceneRenderer;
import org.piecewisefit.internal.core.scene.SceneRenderer.Light;
import org.piecewisefit.internal.core.scene.SceneRenderer.Source;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.piece.WeightedPixels;

/**
 * Fits the background to the pixels that no object covers, and gives each section its pixels
 * without the light of other clusters. It uses the sections as they were when it was made.
 */
final class BackgroundEstimator {
  /** The coverage by objects at which a pixel's weight for the background falls to zero. */
  private static final float MOST_COVERAGE = 0.03f;

  private final Raster data;

  /** Whether the pieces have been fitted yet. */
  private final boolean piecesFitted;

  private final SceneRenderer renderer;

  BackgroundEstimator(Raster data, List<SectionSolver> fits, int channel, boolean piecesFitted) {
    this.data = data;
    this.piecesFitted = piecesFitted;
    List<Source> sources = new ArrayList<>();
    for (SectionSolver fit : fits) {
      PartitionSnapshot snapshot = fit.snapshot();
      Box own = snapshot.labels.box.intersect(fit.section.core);
      int group = fit.section.cluster.number;
      snapshot.outlines.forEach(
          (k, outline) -> {
            SceneRegion region =
                fit.channels.get(channel).region(k, outline, Double.NaN, unused -> Double.NaN);
            sources.addAll(Source.of(group, region, region.psf, own));
          });
    }
    renderer = new SceneRenderer(sources, 1);
  }

  /** Fits the background to the pixels that objects leave free. */
  void background(PieceFit fit, Workers workers) {
    fit.fit(data.box, this::backgroundPixels, workers);
    fit.releaseSolver();
  }

  /** The pixels as they would be with no cluster but the section's own. */
  Observation observation(Section section, ScalarField background) {
    Box window = section.labels.box;
    Light others =
        renderer.on(window, source -> piecesFitted && source.group != section.cluster.number);
    float[] level = background.render(window, 1);
    return new Observation(window, alone(section, others, level), background, level);
  }

  private float[] alone(Section section, Light others, float[] level) {
    Box window = section.labels.box;
    float[] alone = new float[level.length];
    Arrays.fill(alone, Float.NaN);
    BitSet owned = section.owned;
    float[] values = data.values;
    float[] light = others.light;
    float[] coverage = others.coverage;
    Box seen = window.intersect(section.reach).intersect(data.box);
    for (int y = seen.y0; y < seen.y1(); y++) {
      int offset = data.box.index(seen.x0, y) - window.index(seen.x0, y);
      for (int i = window.index(seen.x0, y), end = i + seen.width; i < end; i++) {
        if (owned.get(i)) {
          alone[i] = values[i + offset] - (light[i] - coverage[i] * level[i]);
        }
      }
    }
    return alone;
  }

  /** The model's values at the pixels of a box. */
  Raster model(Box box, ScalarField background) {
    return renderer.render(box, background);
  }

  private WeightedPixels backgroundPixels(Box box) {
    Light all = renderer.on(box, source -> true);
    WeightedPixels pixels = new WeightedPixels(box, new float[box.size()]);
    Arrays.fill(pixels.needed, 1);
    float[] values = data.on(box).values;
    float[] coverage = all.coverage;
    float[] weights = pixels.weights;
    float[] targets = pixels.targets;
    for (int i = 0; i < values.length; i++) {
      float share = coverage[i];
      if (!Float.isNaN(values[i]) && share < 0.9f) {
        // The tiny weight defines a background even where every pixel is partly covered.
        weights[i] = (share < MOST_COVERAGE ? 1 - share * (1 / MOST_COVERAGE) : 0) + 1e-9f;
        targets[i] = piecesFitted ? (values[i] - all.light[i]) / (1 - share) : values[i];
      }
    }
    return pixels;
  }
}
