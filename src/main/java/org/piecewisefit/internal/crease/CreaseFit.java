package org.piecewisefit.internal.crease;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.piece.Outliers;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.piece.Pixels;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Settings;

/**
 * Problem A, in which the pieces are their own selectors: fits each piece to the samples at which
 * it shows, gives each sample to the piece that now shows there, and repeats.
 *
 * <p>Blur rounds a crease alike on both sides and does not move it, so it is not modelled.
 */
public final class CreaseFit {
  private static final int MOST_ROUNDS = 30;

  /** The fit has converged once the creases move by less than this, in pixels, on average. */
  private static final double STILL = 0.01;

  /**
   * At first the samples this many mesh widths from a crease hardly count. Those on its wrong side
   * would bend a piece to them, and hold the crease where it is.
   */
  private static final double CLEARANCE = 3;

  private static final float DOUBTFUL = 1e-3f;

  /** The least knot spacing, and the least side of a facet, in mesh widths. */
  private static final double FINEST = 10;

  private static final double SMALLEST = 5;

  private CreaseFit() {}

  /** The scene of samples of which at least one has a value. */
  public static Scene fit(Samples samples, Settings settings, Workers workers, Findings findings) {
    Box image = samples.data.box;
    Raster data = Outliers.clip(samples, samples.bridged, settings.loss());
    CreaseStart start = new CreaseStart(data, samples.mesh, settings, workers);
    findings.envelope = start.envelope;
    int sign = start.envelope == Envelope.MAX ? 1 : -1;
    double smallest = Math.pow(SMALLEST * samples.mesh, 2);
    Labels facets = start.labels.within(samples.bridged).without(smallest).components();
    Partition partition = new Partition(facets.padded(2));
    List<Box> bounds = partition.labels.bounds();
    SortedMap<Integer, PieceFit> fits = new TreeMap<>();
    bounds.forEach(
        box -> fits.put(fits.size() + 1, new PieceFit(box, FINEST * samples.mesh, settings)));
    findings.stop = Stop.ROUND_LIMIT;
    int clearance = (int) Math.ceil(CLEARANCE * samples.mesh);
    for (int round = 0; round < MOST_ROUNDS && findings.stop == Stop.ROUND_LIMIT; round++) {
      workers.progress(0.4 + 0.5 * round / MOST_ROUNDS);
      Labels before = Flats.mergeOne(partition, samples.mesh);
      data = Outliers.clip(samples, refit(fits, before, clearance, data, workers), settings.loss());
      partition =
          new Partition(before)
              .with(
                  pair ->
                      difference(fits.get(pair.high).piece(), fits.get(pair.low).piece(), sign));
      double length = partition.borders().values().stream().mapToDouble(Flats::length).sum();
      if (before.differences(partition.labels) <= STILL * length || round == MOST_ROUNDS / 2) {
        Stop end = partition.selectors.isEmpty() ? Stop.NO_EDGE : Stop.CONVERGED;
        findings.stop = clearance == 0 ? end : findings.stop;
        clearance = 0;
        fits.values().forEach(PieceFit::trust);
      }
    }
    partition = partition.relabelled(partition.labels.without(smallest));
    findings.surfaceKnots = Quantiles.median(fits.values(), PieceFit::spacing, fit -> 1);
    findings.curveKnots = findings.surfaceKnots;
    return Scene.sharp(partition, k -> k == 0 ? (x, y) -> 0 : fits.get(k).piece(), image);
  }

  /** Refits the pieces, and returns the model at the pixels. */
  private static Raster refit(
      SortedMap<Integer, PieceFit> fits,
      Labels labels,
      int clearance,
      Raster data,
      Workers workers) {
    Raster model = new Raster(data.box);
    List<Box> bounds = labels.bounds();
    for (int k = 0; k < bounds.size(); k++) {
      int label = k + 1;
      Box box = bounds.get(k).grow(1);
      Labels own = labels.on(box);
      Labels near = own.map(other -> other > 0 && other != label ? 1 : 0).spread(0, clearance);
      Pixels pixels = new Pixels(box, new float[box.size()]);
      box.forEach(
          (x, y, i) -> {
            pixels.needed[i] = own.values[i] == label ? 1 : 0;
            pixels.targets[i] = data.at(x, y);
            float weight = near.values[i] > 0 ? DOUBTFUL : 1;
            pixels.weights[i] = Float.isNaN(pixels.targets[i]) ? 0 : pixels.needed[i] * weight;
          });
      float[] values = fits.get(label).fit(pixels, workers).render(box, 1);
      box.forEach(
          (x, y, i) -> {
            if (pixels.weights[i] > 0) {
              model.values[data.box.index(x, y)] = values[i];
            }
          });
    }
    return model;
  }

  private static Field difference(Field high, Field low, int sign) {
    return (x, y) -> sign * (high.value(x, y) - low.value(x, y));
  }
}
