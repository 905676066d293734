package org.piecewisefit;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.profile.ProfileSolver;
import org.piecewisefit.internal.measure.cells.CellField;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.internal.pipeline.CellPipeline;
import org.piecewisefit.internal.pipeline.Inputs;
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.internal.pipeline.StartSource;
import org.piecewisefit.internal.pipeline.Teacher;
import org.piecewisefit.internal.pipeline.VolumePipeline;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Compartments;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Profile;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.result.Spot;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.result.VolumeFit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * The entry point of the engine. It explains an image as smooth surfaces that meet along smooth
 * curves.
 *
 * <p>Pixel (i, j) covers [i, i+1) x [j, j+1), whatever the minimum of the image's interval. Values
 * that are NaN or infinite are missing data. The same input gives the same result, with any number
 * of threads. An instance is immutable, and can fit several inputs at once.
 *
 * <p>Each method throws an {@code IllegalArgumentException}, with a message for the user, if the
 * input cannot be fitted with these settings; and a {@code CancellationException} if the monitor
 * cancels or the thread is interrupted.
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

  /** Fits a whole two-dimensional image. */
  public Fit fit(RandomAccessibleInterval<? extends RealType<?>> image) {
    return fit(image, Samples.EVERYTHING);
  }

  /**
   * Fits the selected pixels of an image. With no edge, or no pixel, the fit has no curve. The
   * model jump also looks at the pixels round the selection, so that objects come out as in the
   * whole image. A pixel that is to have no effect must be NaN.
   *
   * @param selection true at the pixels to fit; defined on all of the image's interval
   */
  public Fit fit(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessible<? extends BooleanType<?>> selection) {
    return fitChannels(Collections.singletonList(image), selection).get(0);
  }

  /**
   * Fits the selected pixels of several channels with one set of curves. Each channel has its own
   * surfaces, noise and blur. A pixel that one channel lacks is missing in all.
   *
   * @param channels two-dimensional images on one interval
   * @return a fit for each channel; all have the same curves, and number their regions alike
   */
  public List<Fit> fitChannels(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      RandomAccessible<? extends BooleanType<?>> selection) {
    List<Samples> selected = Inputs.channels(channels, selection);
    return Collections.unmodifiableList(
        run(
            workers ->
                new Pipeline(settings, workers)
                    .fit(selected, Inputs.surroundings(channels, selected), StartSource.DETECTOR)));
  }

  /**
   * A fit's {@link Fit#reconstruction}, with the detail of its image that the pieces leave out.
   *
   * @param fit one that this class returned
   * @param image the one that was fitted
   */
  public RandomAccessibleInterval<FloatType> enlarge(
      Fit fit, RandomAccessibleInterval<? extends RealType<?>> image, int upsample) {
    Inputs.requireInterval(fit, image);
    return run(workers -> ((MeasuredFit) fit).enlarge(image, true, upsample, workers));
  }

  /** Moves given outlines to the edges of a whole image. */
  public Fit refine(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends IntegerType<?>> start) {
    return refine(image, Samples.EVERYTHING, start);
  }

  /**
   * Moves given outlines to the edges in the selected pixels. Each label above zero becomes the
   * region of that number; one with no edge nearby stays where it is, and is flagged.
   *
   * @param start labels on all of the image's interval
   */
  public Fit refine(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessible<? extends BooleanType<?>> selection,
      RandomAccessibleInterval<? extends IntegerType<?>> start) {
    return refineChannels(Collections.singletonList(image), selection, start).get(0);
  }

  /**
   * Moves given outlines to the edges of several channels, and returns a fit for each, as {@link
   * #fitChannels} does.
   */
  public List<Fit> refineChannels(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      RandomAccessible<? extends BooleanType<?>> selection,
      RandomAccessibleInterval<? extends IntegerType<?>> start) {
    List<Samples> samples = Inputs.channels(channels, selection);
    LabelRuns labels = Inputs.labels(start, channels.get(0));
    return Collections.unmodifiableList(
        run(workers -> new Pipeline(settings, workers).refine(samples, labels)));
  }

  /**
   * Outlines the cell round each nucleus, in an image of cytoplasm or of membranes. If the settings
   * have a detector, that finds the cells.
   *
   * @param nuclei the fit of another channel of the same pixels
   * @return a cell for each region, in their order
   */
  public List<Cell> fitCells(Fit nuclei, RandomAccessibleInterval<? extends RealType<?>> image) {
    Samples samples = Inputs.beside(nuclei, image);
    return run(
        workers ->
            Collections.unmodifiableList(
                new CellPipeline(settings, workers)
                    .cells(CellField.of(nuclei, Collections.emptyList()), samples)
                    .cells));
  }

  /**
   * In place of {@link #fitCells}: each nucleus with a ring of some width in pixels, which ends
   * half-way to a neighbour.
   */
  public List<Cell> rings(Fit nuclei, double width) {
    if (!(width > 0 && Double.isFinite(width))) {
      throw new IllegalArgumentException("ring must be above 0, not " + width);
    }
    Box frame = Images.box(nuclei.labels());
    return run(
        workers ->
            Collections.unmodifiableList(
                CellField.of(nuclei, Collections.emptyList())
                    .withRings(width, frame, workers)
                    .cells));
  }

  /**
   * Measures an image in each nucleus and in its cytoplasm.
   *
   * @param cells those of these nuclei, from {@link #fitCells} or {@link #rings}
   */
  public List<Compartments> measure(
      Fit nuclei, List<Cell> cells, RandomAccessibleInterval<? extends RealType<?>> image) {
    Samples samples = Inputs.beside(nuclei, image);
    return run(
        workers ->
            new CellPipeline(settings, workers)
                .light(CellField.ofCells(nuclei, cells), !cells.isEmpty(), samples));
  }

  /**
   * Fits the bright spots of an image within some objects.
   *
   * @param cells those of these objects, to search them too; or none
   */
  public List<Spot> fitSpots(
      Fit objects, List<Cell> cells, RandomAccessibleInterval<? extends RealType<?>> image) {
    Samples samples = Inputs.beside(objects, image);
    return run(
        workers ->
            new CellPipeline(settings, workers).spots(CellField.ofCells(objects, cells), samples));
  }

  /**
   * Fits the objects of a three-dimensional image. It uses the settings polarity, split, diameter
   * and threads, and min-size in voxels.
   *
   * @param voxel the width, height and depth of a voxel, in the unit that the results are to have
   */
  public VolumeFit fitVolume(
      RandomAccessibleInterval<? extends RealType<?>> image, double[] voxel) {
    return run(workers -> VolumePipeline.fit(image, voxel, Optional.empty(), settings, workers));
  }

  /**
   * Moves the surfaces of given labels to the edges of a three-dimensional image. Each label above
   * zero becomes the object of that number.
   */
  public VolumeFit refineVolume(
      RandomAccessibleInterval<? extends RealType<?>> image,
      double[] voxel,
      RandomAccessibleInterval<? extends IntegerType<?>> start) {
    return run(workers -> VolumePipeline.fit(image, voxel, Optional.of(start), settings, workers));
  }

  /**
   * Fits values at scattered points. They are point samples, whatever the settings say, and lengths
   * in the settings are in pixels of the result's grid. Points at one place are averaged.
   */
  public ScatteredFit fitScattered(double[] x, double[] y, double[] values) {
    Settings points = settings.toBuilder().sampling(Sampling.POINT).build();
    return run(workers -> new Pipeline(points, workers).fit(x, y, values));
  }

  /**
   * Fits values at positions along a line, in any order. Values at one position are averaged. It
   * uses the settings breaks, count, sampling, blur, noise, loss, surface knots, solver and seed.
   * Their lengths are in units of the mean distance between positions.
   */
  public Profile fitProfile(double[] positions, double[] values) {
    return run(workers -> ProfileSolver.fit(positions, values, settings, workers));
  }

  /**
   * Teaches a detector the objects of a lesson, in about a minute. It goes on from the settings'
   * detector, or else from the built-in network. Give the result's detector to {@link
   * Settings.Builder#detector}.
   */
  public Teaching teach(Lesson lesson) {
    return run(workers -> new Teacher(lesson.images, settings, workers).teach());
  }

  private <T> T run(Function<Workers, T> work) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      return work.apply(workers);
    }
  }
}
