package org.piecewisefit.internal.piece;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.spline.Patches;
import org.piecewisefit.internal.spline.ScalarField;
import org.piecewisefit.internal.spline.WeightedPoint;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Settings;

/**
 * Fits one smooth piece, again and again as its region changes. A large one is blended from
 * patches, each with knots and a smoothing of its own.
 */
public final class PieceFit {
  /** How far a region may grow past the box of its knots before they are laid anew, in pixels. */
  private static final int KNOT_MARGIN = 8;

  /** How many times coarser than they may be the knots are, until the region is trusted. */
  private static final double EARLY_KNOT_FACTOR = 2;

  private final double finest;
  private final Settings settings;
  private double knotFactor = EARLY_KNOT_FACTOR;
  private Box bounds;
  private Patches patches;
  private PatchFit[] fits;
  private Map<Integer, ScalarField> splines;
  private ScalarField piece;

  /**
   * A piece that is still zero.
   *
   * @param bounds about where the region lies
   * @param finest the least knot spacing, below which the piece could imitate an edge
   */
  public PieceFit(Box bounds, double finest, Settings settings) {
    this.finest = finest;
    this.settings = settings;
    layOut(bounds);
  }

  /**
   * Allows the finest knots, once the region is about right. Before that, such a piece would bend
   * to the pixels on the wrong side of its border, and keep them there.
   */
  public PieceFit allowFinestKnots() {
    knotFactor = 1;
    return this;
  }

  /** The piece as of the last fit. */
  public ScalarField piece() {
    return piece;
  }

  /** Fits anew. A patch with no data stays as it was. */
  public ScalarField fit(WeightedPixels pixels, Workers workers) {
    return pixels.hasData() ? fit(pixels.box, pixels::within, workers) : piece;
  }

  /** Fits anew to the pixels of a box, which are asked for patch by patch. */
  public ScalarField fit(Box box, Function<Box, WeightedPixels> pixels, Workers workers) {
    if (!bounds.grow(KNOT_MARGIN).contains(box)) {
      layOut(box);
    }
    workers.forEach(
        patches.reaching(box),
        k -> {
          WeightedPixels own = pixels.apply(patches.reach(k).intersect(box));
          if (own.hasData()) {
            splines.put(k, fits[k].fit(own, knotFactor));
          }
        });
    piece = patches.blend(splines);
    return piece;
  }

  /** Frees what only speeds the next fit and gives the {@link #variance}. */
  public void releaseSolver() {
    Arrays.stream(fits).forEach(PatchFit::releaseSolver);
  }

  /** The median knot spacing, in pixels; NaN before there were data. */
  public double spacing() {
    return Quantiles.median(splines.keySet(), k -> fits[k].spacing(), k -> 1);
  }

  /**
   * The variance of a weighted sum of the piece's values near its data, if the weights of those
   * were one over their variances.
   */
  public double variance(List<WeightedPoint> points) {
    return patches.variance(points, (k, own) -> splines.containsKey(k) ? fits[k].variance(own) : 0);
  }

  private void layOut(Box box) {
    bounds = box;
    patches = new Patches(box, settings.patch());
    fits = new PatchFit[patches.count()];
    Arrays.setAll(fits, k -> new PatchFit(patches.bounds(k), finest, settings.surfaceKnots()));
    splines = new ConcurrentHashMap<>();
    piece = patches.blend(splines);
  }
}
