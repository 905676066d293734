package org.piecewisefit.internal.fit.crease;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FitReport;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.piece.OutlierClipping;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.piece.WeightedPixels;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;

/**
 * Fits an image that is the maximum or the minimum of smooth surfaces (Problem A of the paper). It
 * alternates between fitting each piece to its samples and giving each sample to the piece that is
 * visible there. The selector of a border is the difference of its two pieces.
 *
 * <p>Blur rounds a crease equally on both sides and does not move it, so blur is not modelled.
 */
public final class CreaseSolver {
  private static final int MOST_ROUNDS = 30;

  /** The fit has converged once the creases move by less than this, in pixels, on average. */
  private static final double NEGLIGIBLE_MOVE = 0.01;

  /**
   * At first, samples within this many mesh widths of a crease get a low weight. Otherwise a piece
   * would fit those on the wrong side, and the crease would not move.
   */
  private static final double CLEARANCE = 3;

  private static final float NEAR_CREASE_WEIGHT = 1e-3f;

  /** The least knot spacing, and the least side of a facet, in mesh widths. */
  private static final double FINEST = 10;

  private static final double SMALLEST = 5;

  private final Samples samples;
  private final Settings settings;
  private final Workers workers;
  private final SortedMap<Integer, PieceFit> fits = new TreeMap<>();
  private Raster data;
  private int clearance;

  /** The labels to which the pieces were last fitted; null if all patches are to be fitted anew. */
  private LabelRuns fitted;

  private CreaseSolver(Samples samples, Settings settings, Workers workers) {
    this.samples = samples;
    this.settings = settings;
    this.workers = workers;
    data = OutlierClipping.clip(samples, settings.loss(), workers);
    clearance = (int) Math.ceil(CLEARANCE * samples.mesh);
  }

  /** The scene of samples of which at least one has a value. */
  public static FittedScene fit(Samples samples, Settings settings, Workers workers) {
    return new CreaseSolver(samples, settings, workers).run();
  }

  private FittedScene run() {
    CreaseStart start = new CreaseStart(data, samples, settings, workers);

    int sign = start.envelope == Envelope.MAX ? 1 : -1;
    double smallest = Math.pow(SMALLEST * samples.mesh, 2);
    LabelRuns labels =
        start.labels.withoutSmallParts(smallest, workers).components().padded(2, workers);
    labels
        .bounds()
        .forEach(
            box ->
                fits.put(
                    fits.size() + 1,
                    new PieceFit(box, PieceFit.Kind.PLAIN, FINEST * samples.mesh, settings)));
    Function<LabelPair, ScalarField> selectors =
        pair -> difference(fits.get(pair.high).piece(), fits.get(pair.low).piece(), sign);
    // The pieces are still zero, so this only finds the borders.
    BorderUpdate update = new BorderUpdate(labels, selectors, workers);
    Stop stop = Stop.ROUND_LIMIT;
    for (int round = 0; round < MOST_ROUNDS && stop == Stop.ROUND_LIMIT; round++) {
      workers.progress(0.6 + 0.3 * round / MOST_ROUNDS);
      LabelRuns before = FalseCreases.merge(update, selectors, samples.mesh);
      refit(before);
      update = new BorderUpdate(before, selectors, workers);
      if (before.differences(update.labels, before.box) <= NEGLIGIBLE_MOVE * update.length()
          || round == MOST_ROUNDS / 2) {
        Stop end = update.borders.isEmpty() ? Stop.NO_EDGE : Stop.CONVERGED;
        stop = clearance == 0 ? end : stop;
        clearance = 0;
        fitted = null;
        fits.values().forEach(PieceFit::allowFinestKnots);
      }
    }
    double knots = Quantiles.median(fits.values(), PieceFit::spacing, fit -> 1);

    Partition partition =
        new Partition(update.labels.withoutSmallParts(smallest, workers).pixels());
    return new FittedScene(
        Scene.sharp(
            partition.withSelectors(selectors), k -> k == 0 ? (x, y) -> 0 : fits.get(k).piece()),
        FitReport.stopped(stop)
            .with(
                values -> {
                  values.envelope = start.envelope;
                  values.curveKnots = knots;
                  values.surfaceKnots = knots;
                }));
  }

  /** Refits the pieces in those patches where a label has changed. */
  private void refit(LabelRuns labels) {
    List<Box> bounds = labels.bounds();
    workers.forEach(
        Workers.indices(bounds.size()),
        k ->
            fits.get(k + 1).fit(bounds.get(k).grow(1), box -> pixels(labels, k + 1, box), workers));
    fitted = labels;
    if (settings.loss() == Loss.L1) {
      data = OutlierClipping.clip(samples, block -> model(labels.on(block)), workers);
      fitted = null;
    }
  }

  private Raster model(Labels labels) {
    Raster model = new Raster(labels.box);
    labels.box.forEach(
        (x, y, i) -> {
          if (labels.values[i] > 0) {
            model.values[i] = (float) fits.get(labels.values[i]).piece().value(x + 0.5, y + 0.5);
          }
        });
    return model;
  }

  private WeightedPixels pixels(LabelRuns labels, int label, Box box) {
    Box around = box.grow(clearance);
    if (fitted != null && fitted.differences(labels, around) == 0) {
      return WeightedPixels.NONE;
    }
    Labels own = labels.on(around);
    Labels near = own.map(other -> other > 0 && other != label ? 1 : 0).spread(0, clearance);
    WeightedPixels pixels = new WeightedPixels(box, new float[box.size()]);
    for (int y = box.y0, i = 0; y < box.y1(); y++) {
      for (int x = box.x0; x < box.x1(); x++, i++) {
        if (own.values[around.index(x, y)] == label) {
          pixels.needed[i] = 1;
          pixels.targets[i] = data.at(x, y);
          float weight = near.values[around.index(x, y)] > 0 ? NEAR_CREASE_WEIGHT : 1;
          pixels.weights[i] = Float.isNaN(pixels.targets[i]) ? 0 : weight;
        }
      }
    }
    return pixels;
  }

  private static ScalarField difference(ScalarField high, ScalarField low, int sign) {
    return (x, y) -> sign * (high.value(x, y) - low.value(x, y));
  }
}
