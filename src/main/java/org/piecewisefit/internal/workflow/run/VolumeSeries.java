package org.piecewisefit.internal.workflow.run;

import ij.measure.Calibration;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.measure.volume.MeasuredBody;
import org.piecewisefit.internal.measure.volume.MeasuredVolume;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.VolumeFit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** Fits each frame of one channel of an image in 3D, one after another. */
public final class VolumeSeries {
  public final Planes image;
  public final Selection selection;
  public final int channel;

  /** The channels in which the objects are measured. */
  public final List<Integer> measured;

  /** For each frame that failed, a sentence that says why. */
  public final List<String> failures = new ArrayList<>();

  private final Predicate<Body> filter;
  private final Optional<Planes> start;

  /**
   * Prepares, and throws an {@code IllegalArgumentException} if the image cannot be fitted.
   *
   * @param start labels with the image's slices, for one frame or for all
   */
  public VolumeSeries(
      Planes image,
      Selection selection,
      FittedChannels channels,
      Predicate<Body> filter,
      List<Integer> measured,
      Optional<Planes> start) {
    this.image = image;
    this.selection = selection;
    this.filter = filter;
    this.measured = measured;
    this.start = start;
    Position last = image.last();
    if (last.slice < 2) {
      throw new IllegalArgumentException(
          "a fit in 3D needs a stack of slices, and this image has a single plane"
              + (last.frame > 1
                  ? " in each frame: if the frames are slices, swap them in Image > Properties"
                  : ""));
    } else if (channels.numbers.size() > 1) {
      throw new IllegalArgumentException(
          "a fit in 3D takes one channel: use measure for the others");
    }
    channel = channels.first(image);
    MemoryLimits.checkVolume(selection.bounds.width, selection.bounds.height, last.slice);
    start.ifPresent(this::checkStart);
  }

  /** The width, height and depth of a voxel. */
  public double[] voxel() {
    Calibration scale = image.calibration();
    return new double[] {scale.pixelWidth, scale.pixelHeight, scale.pixelDepth};
  }

  /**
   * Passes the fit of each frame to a sink. One that fails does not lose the others, unless all do.
   */
  public void run(Settings settings, Monitor monitor, Consumer<FrameFit> sink) {
    int frames = image.last().frame;
    try (Workers workers = new Workers(1, monitor)) {
      SharedProgress progress = new SharedProgress(workers, frames);
      for (int frame = 1; frame <= frames; frame++) {
        attempt(frame, new PiecewiseFit(settings, progress.of(frame - 1))).ifPresent(sink);
      }
    }
  }

  private Optional<FrameFit> attempt(int frame, PiecewiseFit engine) {
    try {
      VolumeFit all =
          start.isPresent()
              ? engine.refineVolume(read(frame), voxel(), labels(start.get(), frame))
              : engine.fitVolume(read(frame), voxel());
      FrameFit fitted =
          new FrameFit(frame, ((MeasuredVolume) all).filtered(filter, !start.isPresent()));
      measured.forEach(other -> fitted.measured.put(other, measure(fitted, other)));
      return Optional.of(fitted);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      if (failures.size() + 1 == image.last().frame) {
        throw e;
      }
      failures.add("frame " + frame + " was not fitted: " + ErrorMessages.cause(e));
      return Optional.empty();
    }
  }

  private Map<Integer, Intensities> measure(FrameFit fitted, int other) {
    Map<Integer, Intensities> values = new HashMap<>();
    for (int slice = 0; slice < image.last().slice; slice++) {
      RandomAccessibleInterval<? extends RealType<?>> plane =
          image.read(new Position(other, slice + 1, fitted.frame));
      for (MeasuredBody body : fitted.fit.measured) {
        body.measure(slice, plane, values.computeIfAbsent(body.number(), k -> new Intensities()));
      }
    }
    return values;
  }

  /** The selection's bounds in all slices, with NaN outside the selection. */
  private RandomAccessibleInterval<FloatType> read(int frame) {
    Rectangle bounds = selection.bounds;
    Volume volume = copy(slice -> image.read(new Position(channel, slice, frame)));
    return Views.translate(
        ArrayImgs.floats(volume.values, bounds.width, bounds.height, image.last().slice),
        bounds.x,
        bounds.y,
        0);
  }

  private Volume copy(IntFunction<RandomAccessibleInterval<? extends RealType<?>>> slices) {
    Rectangle bounds = selection.bounds;
    Volume volume = new Volume(Cuboid.of(bounds.width, bounds.height, image.last().slice));
    for (int slice = 1, i = 0; slice <= image.last().slice; slice++) {
      Cursor<? extends RealType<?>> pixel =
          Views.flatIterable(Views.interval(slices.apply(slice), selection.interval())).cursor();
      for (int y = bounds.y; y < bounds.y + bounds.height; y++) {
        for (int x = bounds.x; x < bounds.x + bounds.width; x++) {
          float value = pixel.next().getRealFloat();
          volume.values[i++] = selection.contains(x, y) ? value : Float.NaN;
        }
      }
    }
    return volume;
  }

  private void checkStart(Planes labels) {
    int planes = labels.last().slice * labels.last().frame;
    Position last = image.last();
    if (labels.width() != image.width()
        || labels.height() != image.height()
        || (planes != last.slice && planes != last.slice * last.frame)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the start is %d x %d x %d voxels, but the stack is %d x %d x %d",
              labels.width(),
              labels.height(),
              planes,
              image.width(),
              image.height(),
              last.slice));
    }
  }

  /** The start of a frame. In a binary mask, each connected part gets its own label. */
  private RandomAccessibleInterval<IntType> labels(Planes given, int frame) {
    Position last = given.last();
    int first = (frame - 1) * image.last().slice % (last.slice * last.frame) - 1;
    Volume values =
        copy(
            slice ->
                given.read(
                    new Position(
                        1, (first + slice) % last.slice + 1, (first + slice) / last.slice + 1)));
    LabelVolume labels = new LabelVolume(values.box);
    for (int i = 0; i < labels.values.length; i++) {
      float value = values.values[i];
      if (value < 0 || value > Math.floor(value)) {
        throw new IllegalArgumentException(
            "the start is not a label image: it has the value " + Formats.of(value, 7));
      }
      labels.values[i] = (int) value;
    }
    boolean mask = Arrays.stream(labels.values).filter(k -> k > 0).distinct().limit(2).count() == 1;
    Rectangle bounds = selection.bounds;
    return Views.translate(
        ArrayImgs.ints(
            (mask ? labels.components() : labels).values,
            bounds.width,
            bounds.height,
            image.last().slice),
        bounds.x,
        bounds.y,
        0);
  }
}
