package org.piecewisefit.internal.pipeline;

import java.util.Optional;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.detect.network.VolumeDetector;
import org.piecewisefit.internal.fit.volume.Haze;
import org.piecewisefit.internal.fit.volume.VolumeRefiner;
import org.piecewisefit.internal.measure.volume.MeasuredVolume;
import org.piecewisefit.internal.measure.volume.Placement;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Settings;

/** Runs a stack through its start, its refinement and its measurement. */
public final class VolumePipeline {
  /** The shares of the time that have passed after the start and after the refinement. */
  private static final double STARTED = 0.45;

  private static final double REFINED = 0.95;

  /** The fit that haze has swollen hides a part of it, so it is estimated again from the next. */
  private static final int HAZE_ROUNDS = 2;

  private VolumePipeline() {}

  /** Fits the objects of a stack: those of a start, or else those that are detected. */
  public static MeasuredVolume fit(
      RandomAccessibleInterval<? extends RealType<?>> image,
      double[] voxel,
      Optional<RandomAccessibleInterval<? extends IntegerType<?>>> start,
      Settings settings,
      Workers workers) {
    new FitPlan(settings, workers).requireVolume();
    VoxelSamples samples = new VoxelSamples(image, voxel);
    LabelVolume labels =
        start.isPresent()
            ? read(start.get(), image, samples)
            : new VolumeDetector(samples, settings, workers).detect();
    workers.progress(STARTED);

    VolumeRefiner refiner = new VolumeRefiner(samples, labels, workers);
    refiner.run(REFINED);
    double tails = 0;
    for (int round = 0; round < HAZE_ROUNDS; round++) {
      Optional<Haze> haze = Haze.estimate(refiner, samples, workers);
      if (!haze.isPresent()) {
        break;
      }
      tails = haze.get().share;
      refiner = new VolumeRefiner(haze.get().remove(samples, workers), labels, workers);
      refiner.run(REFINED);
    }

    MeasuredVolume all =
        new MeasuredVolume(
            refiner,
            tails,
            samples,
            new Placement(samples, Intervals.minAsLongArray(image), voxel[0]),
            workers);
    double least = settings.minSize() * voxel[0] * voxel[1] * voxel[2];
    workers.progress(1);
    return start.isPresent()
        ? all
        : all.filtered(body -> body.volume() >= least && body.flag() == Flag.NONE, true);
  }

  private static LabelVolume read(
      RandomAccessibleInterval<? extends IntegerType<?>> start,
      Interval image,
      VoxelSamples samples) {
    if (start.numDimensions() != 3 || !Intervals.contains(start, image)) {
      throw new IllegalArgumentException("the start's labels must cover the stack");
    }
    LabelVolume labels = new LabelVolume(samples.data.box);
    Cursor<? extends IntegerType<?>> label =
        Views.flatIterable(Views.interval(start, image)).cursor();
    for (int i = 0; i < labels.values.length; i++) {
      labels.values[i] = Math.max(0, label.next().getInteger());
    }
    return labels;
  }
}
