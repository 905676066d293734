package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.result.Fit;

/** Converts the images of the public API to the engine's. */
public final class Inputs {
  /** How far the surroundings of a selection reach at the least, in pixels. */
  static final int SURROUNDINGS = 256;

  /** Their least side, in pixels. It holds the whole picture of most cameras. */
  private static final int FIELD = 2048;

  /**
   * Surroundings whose values range over this many times those of the selection are of another
   * kind, as a mask's are. The selected values would be lost in their rounding.
   */
  private static final double MAX_RANGE_RATIO = 10_000;

  private Inputs() {}

  /** The selected pixels of channels on one interval. */
  public static List<Samples> channels(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      RandomAccessible<? extends BooleanType<?>> selection) {
    if (channels.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one channel");
    }
    List<Samples> samples = new ArrayList<>();
    for (RandomAccessibleInterval<? extends RealType<?>> channel : channels) {
      if (!Intervals.equals(channel, channels.get(0))) {
        throw new IllegalArgumentException("all channels must have the same interval");
      }
      samples.add(Samples.read(channel, selection));
    }
    return samples;
  }

  /**
   * All pixels of some channels that lie in or near the selected ones; none if that adds no pixel.
   */
  public static Optional<List<Samples>> surroundings(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      List<Samples> selected) {
    if (selected.get(0).count == 0
        || selected.get(0).count == Intervals.numElements(channels.get(0))) {
      return Optional.empty();
    }
    Interval window = window(selected.get(0).bounds(), channels.get(0));
    List<Samples> all = new ArrayList<>();
    channels.forEach(own -> all.add(Samples.read(Views.interval(own, window), Samples.EVERYTHING)));
    return Optional.of(all)
        .filter(
            unused ->
                all.get(0).count > selected.get(0).count
                    && all.get(0).scale < MAX_RANGE_RATIO * selected.get(0).scale);
  }

  /** The part of an image that holds some bounds and their {@link #surroundings}. */
  public static Interval window(Box bounds, Interval image) {
    Box all = Images.box(image);
    int x = Math.min(bounds.x0 + (bounds.width - FIELD) / 2, all.x1() - FIELD);
    int y = Math.min(bounds.y0 + (bounds.height - FIELD) / 2, all.y1() - FIELD);
    Box field = new Box(Math.max(all.x0, x), Math.max(all.y0, y), FIELD, FIELD);
    Box box = bounds.grow(SURROUNDINGS).union(field).intersect(all);
    return Intervals.createMinSize(box.x0, box.y0, box.width, box.height);
  }

  /** Another channel of the pixels of a fit. */
  public static Samples beside(Fit fit, RandomAccessibleInterval<? extends RealType<?>> image) {
    requireInterval(fit, image);
    return Samples.read(image, Samples.EVERYTHING);
  }

  /** Throws an {@code IllegalArgumentException} unless an image has the pixels of a fit. */
  public static void requireInterval(Fit fit, Interval image) {
    if (image.numDimensions() != 2 || !Intervals.equals(image, fit.labels())) {
      throw new IllegalArgumentException(
          "the image must have the interval of the one that was fitted");
    }
  }

  /** Labels on the interval of a two-dimensional image, which they must cover. */
  public static LabelRuns labels(
      RandomAccessibleInterval<? extends IntegerType<?>> all, Interval image) {
    if (all.numDimensions() != 2 || !Intervals.contains(all, image)) {
      throw new IllegalArgumentException("the start's labels must cover the image");
    }
    RandomAccessibleInterval<? extends IntegerType<?>> start = Views.interval(all, image);
    Box box = Images.box(image);
    Labels labels = new Labels(box);
    Cursor<? extends IntegerType<?>> label = Views.flatIterable(start).cursor();
    box.forEach((x, y, i) -> labels.values[i] = Math.max(0, label.next().getInteger()));
    return new LabelRuns(labels);
  }
}
