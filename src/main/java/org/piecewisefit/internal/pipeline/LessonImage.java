package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.network.NetworkInput;
import org.piecewisefit.internal.detect.network.TrainingImage;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** One image of a lesson, with the user's objects. Immutable. */
public final class LessonImage {
  final List<Samples> channels;

  /**
   * Each object has a label of its own. It is {@link Labels#NONE} where the user has not checked.
   */
  final LabelRuns labels;

  /** Joins channels with labels on the same box. */
  public LessonImage(List<Samples> channels, LabelRuns labels) {
    this.channels = channels;
    this.labels = labels;
  }

  /** The same without padding, and with one label for each connected object. */
  LessonImage prepared(Settings settings, Workers workers) {
    List<Samples> all = new Channels(channels, settings, workers).all;
    return new LessonImage(
        all, new LabelRuns(labels.pixels().within(all.get(0).bridged)).components());
  }

  /** The part within a box. */
  LessonImage on(Box box) {
    Box part = box.intersect(labels.box);
    return new LessonImage(
        channels.stream()
            .map(
                channel ->
                    new Samples(
                        channel.data.on(part),
                        channel.bridged.on(part),
                        channel.offset,
                        channel.scale,
                        channel.mesh))
            .collect(Collectors.toList()),
        new LabelRuns(labels.on(part)));
  }

  /** The area of each object, in pixels. */
  IntStream areas() {
    return Arrays.stream(labels.areas()).skip(1).filter(area -> area > 0);
  }

  /**
   * The last rows or columns, along the longer side, that hold the centres of a number of objects.
   */
  Box strip(int objects) {
    Box box = labels.box;
    boolean isWide = box.width >= box.height;
    int[] centres =
        labels.bounds().stream()
            .mapToInt(b -> isWide ? b.x0 + b.width / 2 : b.y0 + b.height / 2)
            .sorted()
            .toArray();
    if (objects == 0 || objects >= centres.length) {
      return new Box(box.x0, box.y0, 0, 0);
    }
    int cut = (centres[centres.length - objects - 1] + centres[centres.length - objects] + 1) / 2;
    return isWide
        ? new Box(cut, box.y0, box.x1() - cut, box.height)
        : new Box(box.x0, cut, box.width, box.y1() - cut);
  }

  /** The image at a scale for training, where the truth within a box is hidden. */
  TrainingImage forTraining(double scale, Box hidden, Workers workers) {
    Labels known = labels.pixels();
    hidden.forEach((x, y, i) -> known.values[known.box.index(x, y)] = Labels.NONE);
    List<Raster> images =
        channels.stream().map(channel -> channel.bridged).collect(Collectors.toList());
    return new TrainingImage(
        new NetworkInput(images, scale, Polarity.AUTO, workers), known, true, workers);
  }
}
