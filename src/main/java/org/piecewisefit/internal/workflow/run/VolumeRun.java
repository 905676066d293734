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
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.detect.network.VolumeDetector;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.measure.volume.MeasuredBody;
import org.piecewisefit.internal.measure.volume.MeasuredVolume;
import org.piecewisefit.internal.pipeline.Survey;
import org.piecewisefit.internal.pipeline.VolumePipeline;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** Fits each frame of one channel of an image in 3D, one after another. */
public final class VolumeRun extends Run<FrameFit> {
  /** One for each frame that was fitted. */
  public final List<FrameSummary> summaries = new ArrayList<>();

  private final Predicate<Body> filter;
  private final Optional<Planes> start;

  /**
   * Prepares, and throws an {@code IllegalArgumentException} if the image cannot be fitted.
   *
   * @param start labels with the image's slices, for one frame or for all
   */
  public VolumeRun(
      Planes image,
      Selection selection,
      FittedChannels channels,
      Predicate<Body> filter,
      List<Integer> measured,
      Optional<Planes> start) {
    super(
        image,
        selection,
        image.ofChannel(channels.first(image)).stream()
            .filter(at -> at.slice == 1)
            .collect(Collectors.toList()),
        channels,
        measured);
    this.filter = filter;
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

    MemoryLimits.checkVolume(selection.bounds.width, selection.bounds.height, last.slice);
    start.ifPresent(this::checkStart);
  }

  /** The width, height and depth of a voxel. */
  public double[] voxel() {
    Calibration scale = image.calibration();
    return new double[] {scale.pixelWidth, scale.pixelHeight, scale.pixelDepth};
  }

  @Override
  public String summary() {
    return Formats.count(objectCount(), "object");
  }

  /** The whole stack. */
  @Override
  public StackLayout labelLayout() {
    return layout(image.width(), image.height(), image.last().slice);
  }

  /** The selection's bounds, with cubic voxels. The origin says where they lie in the input. */
  @Override
  public StackLayout reconstructionLayout(int upsample) {
    double[] voxel = voxel();
    int[] size = {selection.bounds.width, selection.bounds.height, image.last().slice};
    Arrays.setAll(
        size,
        axis -> (int) Math.max(1, Math.round(size[axis] * (voxel[axis] / voxel[0]) * upsample)));
    StackLayout layout = layout(size[0], size[1], size[2]);
    double side = voxel[0] / upsample;
    Calibration scale = layout.calibration;
    scale.xOrigin = (scale.xOrigin - selection.bounds.x) * upsample;
    scale.yOrigin = (image.originY() - selection.bounds.y) * voxel[1] / side;
    scale.zOrigin *= voxel[2] / side;
    scale.pixelWidth = side;
    scale.pixelHeight = side;
    scale.pixelDepth = side;
    return layout;
  }

  @Override
  FrameFit fit(Position position, Settings settings, Workers workers) {
    MeasuredVolume all =
        VolumePipeline.fit(
            read(position),
            voxel(),
            start.map(given -> labels(given, position.frame)),
            settings,
            workers);
    FrameFit frame = new FrameFit(position, all.filtered(filter, !start.isPresent()), voxel()[0]);
    measured.forEach(channel -> frame.measured.put(channel, measure(frame, channel)));
    return frame;
  }

  @Override
  public void survey(Position position, Settings settings, Survey survey, Workers workers) {
    if (!start.isPresent() && settings.polarity() == Polarity.AUTO) {
      survey.add(
          new VolumeDetector(new VoxelSamples(read(position), voxel()), settings, workers).polarity,
          1);
    }
  }

  @Override
  boolean isVolume() {
    return true;
  }

  @Override
  Map<Integer, Link> link(FrameFit frame, Tracker tracker) {
    return tracker.add(
        frame.fit.bodies().stream().map(frame::sighting).collect(Collectors.toList()),
        number -> new Coordinate[0]);
  }

  @Override
  String describe(Position position) {
    return "frame " + position.frame;
  }

  @Override
  int concurrency(Settings settings) {
    return 1;
  }

  @Override
  void record(FrameFit frame) {
    FrameSummary summary = new FrameSummary(frame);
    summaries.add(summary);
    totals.add(summary.totals);
  }

  private StackLayout layout(int width, int height, int slices) {
    Calibration scale = image.calibration().copy();
    scale.disableDensityCalibration();
    // The middle slice gives a better display range than the first, which is often empty.
    return new StackLayout(
        new Rectangle(width, height),
        new Position(1, slices, image.last().frame),
        scale,
        slices / 2,
        0);
  }

  private Map<Integer, Intensities> measure(FrameFit frame, int channel) {
    Map<Integer, Intensities> values = new HashMap<>();
    for (int slice = 0; slice < image.last().slice; slice++) {
      RandomAccessibleInterval<? extends RealType<?>> plane =
          image.read(new Position(channel, slice + 1, frame.number));
      for (MeasuredBody body : frame.fit.measured) {
        body.measure(slice, plane, values.computeIfAbsent(body.number(), k -> new Intensities()));
      }
    }
    return values;
  }

  /** The selection's bounds in all slices, with NaN outside the selection. */
  private RandomAccessibleInterval<FloatType> read(Position at) {
    Rectangle bounds = selection.bounds;
    Volume volume = copy(slice -> image.read(new Position(at.channel, slice, at.frame)));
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
    Volume values = copy(slice -> given.read(last.ofPlane(1, first + slice)));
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
