package org.piecewisefit.internal.fit.piece;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.spline.Patches;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Settings;

/**
 * Fits one smooth piece by penalised least squares, and fits it again as its region changes. A
 * large piece is blended from patches, each with its own knots and smoothing.
 */
public final class PieceFit {
  /** How far a region may grow past its knots before new ones are laid out, in pixels. */
  private static final int KNOT_MARGIN = 8;

  /** The factor on the least knot spacing until {@link #allowFinestKnots} is called. */
  private static final double EARLY_KNOT_FACTOR = 2;

  private final Kind kind;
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
  public PieceFit(Box bounds, Kind kind, double finest, Settings settings) {
    this.kind = kind;
    this.finest = finest;
    this.settings = settings;
    layOut(bounds);
  }

  /**
   * Allows the finest knots. Call it once the borders are about right. Before that, a flexible
   * piece would fit the pixels on the wrong side of its border, and the border would not move.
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
            splines.put(k, fits[k].fit(own, knotFactor, workers));
          }
        });
    piece = patches.blend(splines);
    return piece;
  }

  /** Frees the solvers' memory. The {@link #variance} is then unknown until the next fit. */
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
    Arrays.setAll(
        fits, k -> new PatchFit(patches.bounds(k), kind, finest, settings.surfaceKnots()));
    splines = new ConcurrentHashMap<>();
    piece = patches.blend(splines);
  }

  /** What a piece stands for. That decides whether it has the {@link GapPrior}. */
  public enum Kind {
    /** It has none, since that would bias it on shading. */
    PLAIN,

    /** It has the prior once it is mostly hidden, or has left the image's range. */
    BACKGROUND,

    /**
     * It always has the prior, or it would carry the slopes of its texture on to its rim, and so
     * move the outline.
     */
    OBJECT
  }
}
