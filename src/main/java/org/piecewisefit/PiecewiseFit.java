package org.piecewisefit;

import java.util.Collections;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.ConstantUtils;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.measure.MeasuredFit;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.model.Start;
import org.piecewisefit.internal.refine.Refiner;
import org.piecewisefit.internal.spline.Spline;
import org.piecewisefit.internal.start.Starter;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/**
 * The engine's one door: explains an image as smooth surfaces that meet along smooth curves.
 *
 * <p>Pixel (i, j) covers [i, i+1) x [j, j+1), whatever the minimum of the image's interval. Pixels
 * that are NaN or infinite are missing data. The same input gives the same result, with any number
 * of threads. An instance is immutable, and can fit several images at once.
 */
public final class PiecewiseFit {
  private final Settings settings;
  private final Monitor monitor;

  public PiecewiseFit(Settings settings) {
    this(settings, Monitor.NONE);
  }

  public PiecewiseFit(Settings settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** Fits a whole image. */
  public Fit fit(RandomAccessibleInterval<? extends RealType<?>> image) {
    return fit(image, ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
  }

  /**
   * Fits the selected pixels of an image. The others have no effect. With no edge, or no pixel, the
   * fit has no curve.
   *
   * @param selection true at the pixels to fit; defined on all of the image's interval
   * @throws IllegalArgumentException if the image is not two-dimensional
   * @throws java.util.concurrent.CancellationException if the monitor cancels, or the thread is
   *     interrupted
   */
  public Fit fit(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessible<? extends BooleanType<?>> selection) {
    if (image.numDimensions() != 2) {
      throw new IllegalArgumentException(
          "the image must have 2 dimensions, not " + image.numDimensions());
    }
    Samples samples = Samples.read(image, selection);
    Findings findings = new Findings();
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      Scene scene = scene(samples, workers, findings);
      Fit fit = new MeasuredFit(scene, samples, settings.minSize(), findings);
      workers.progress(1);
      return fit;
    }
  }

  private Scene scene(Samples samples, Workers workers, Findings findings) {
    if (samples.count == 0) {
      findings.warnings.add("No pixel has a value, so nothing was fitted.");
      return new Scene(Spline.constant(samples.data.box, 0), Collections.emptyList());
    }
    Start start = Starter.find(samples, settings, workers);
    findings.polarity = start.polarity;
    findings.minJump = start.minJump * samples.scale;
    return Refiner.refine(samples, start, settings, workers, findings);
  }
}
