package org.piecewisefit.internal.fit.image;

import java.util.function.Function;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.piece.GapPrior;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.piece.WeightedPixels;
import org.piecewisefit.settings.Settings;

/** Fits the background of one channel. Its knots are far apart, so a large image is binned. */
final class BackgroundFit {
  /** The least side of an image that is binned, in pixels, and the side of a bin. */
  private static final int LARGE = 256;

  private static final int BIN = 2;

  private final Box box;
  private final int bin;
  private final PieceFit fit;

  /** A background that is still zero, with the given least knot spacing in pixels. */
  BackgroundFit(Box box, double finest, Settings settings) {
    this.box = box;
    boolean isLarge = Math.min(box.width, box.height) >= LARGE;
    bin = isLarge && !settings.surfaceKnots().isPresent() ? BIN : 1;
    fit =
        new PieceFit(
                box.reduce(bin),
                finest / bin,
                (double) settings.patch() / bin,
                settings.surfaceKnots())
            .useGapPrior(GapPrior.Use.IF_NEEDED);
  }

  /** Fits anew, to pixels that are asked for patch by patch. */
  void fit(Function<Box, WeightedPixels> pixels, Workers workers) {
    fit.fit(
        box.reduce(bin),
        bins -> pixels.apply(bins.enlarge(bin).intersect(box)).binned(bin),
        workers);
    fit.releaseSolver();
  }

  /** See {@link PieceFit#allowFinestKnots}. */
  void allowFinestKnots() {
    fit.allowFinestKnots();
  }

  /** The median knot spacing, in pixels. */
  double spacing() {
    return bin * fit.spacing();
  }

  /** The background as of the last fit. */
  ScalarField field() {
    return new Enlarged(fit.piece(), bin);
  }

  /** A field on bins, as one on their pixels. */
  private static final class Enlarged implements ScalarField {
    private final ScalarField binned;
    private final int bin;

    Enlarged(ScalarField binned, int bin) {
      this.binned = binned;
      this.bin = bin;
    }

    @Override
    public double value(double x, double y) {
      return binned.value(x / bin, y / bin);
    }

    @Override
    public float[] render(Box window, int factor) {
      return binned.render(window, bin * factor);
    }
  }
}
