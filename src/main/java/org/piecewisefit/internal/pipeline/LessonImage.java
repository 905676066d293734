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
import org.piecewisefit.internal.detect.network.LookAlikes;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkInput;
import org.piecewisefit.internal.detect.network.TrainingImage;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** One image of a lesson, with the user's objects. Immutable. */
public final class LessonImage {
  final List<Samples> channels;

  /**
   * Each object has a label of its own. It is {@link Labels#NONE} where nothing is to be learnt.
   */
  final LabelRuns labels;

  /**
   * One where the user has checked that there is no object but the labelled ones, and zero
   * elsewhere.
   */
  private final LabelRuns checked;

  /** One on the objects that the user seems to have left unmarked. */
  private final LabelRuns lookAlikes;

  /** Joins channels with labels and the checked pixels, all on one box. */
  public LessonImage(List<Samples> channels, LabelRuns labels, LabelRuns checked) {
    this(channels, labels, checked, checked.map(any -> 0));
  }

  private LessonImage(
      List<Samples> channels, LabelRuns labels, LabelRuns checked, LabelRuns lookAlikes) {
    this.channels = channels;
    this.labels = labels;
    this.checked = checked;
    this.lookAlikes = lookAlikes;
  }

  /** The same without padding, and with one label for each connected object. */
  LessonImage prepared(Settings settings, Workers workers) {
    List<Samples> all = new Channels(channels, settings, workers).all;
    return new LessonImage(
        all, new LabelRuns(labels.pixels().within(all.get(0).bridged)).components(), checked);
  }

  /** The part within a box. */
  LessonImage on(Box box) {
    Box part = box.intersect(labels.box);
    return new LessonImage(
        channels.stream().map(channel -> channel.on(part)).collect(Collectors.toList()),
        new LabelRuns(labels.on(part)),
        new LabelRuns(checked.on(part)),
        new LabelRuns(lookAlikes.on(part)));
  }

  /** Whether each channel has one value. */
  boolean isConstant() {
    return rasters().stream()
        .allMatch(
            raster ->
                IntStream.range(0, raster.values.length)
                        .mapToDouble(i -> raster.values[i])
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(2)
                        .count()
                    < 2);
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
    int unsure = labels.areas().length;
    Labels known = withLookAlikes(unsure);
    hidden.forEach((x, y, i) -> known.values[known.box.index(x, y)] = Labels.NONE);
    return new TrainingImage(
        new NetworkInput(rasters(), scale, Polarity.AUTO, workers), known, true, unsure, workers);
  }

  /**
   * The same with the unmarked objects that a network sees. Before its first step, it counts only
   * if it sees the marked ones.
   */
  LessonImage seenBy(Network network, boolean hasLearnt, Workers workers) {
    Labels marked = labels.pixels();
    int[] isChecked = checked.pixels().values;
    Arrays.setAll(
        marked.values,
        i -> marked.values[i] == 0 && isChecked[i] > 0 ? Labels.NONE : marked.values[i]);
    if (IntStream.of(marked.values).noneMatch(label -> label == 0)) {
      return this;
    }
    Raster inside = LookAlikes.inside(network, rasters(), workers);
    return !hasLearnt && !LookAlikes.areSeen(inside, marked)
        ? this
        : new LessonImage(
            channels,
            labels,
            checked,
            new LabelRuns(LookAlikes.of(inside, marked, NetworkInput.scale(network.diameter))));
  }

  /** The labels, with another on the objects that seem to be unmarked. */
  Labels withLookAlikes(int label) {
    Labels all = labels.pixels();
    int[] isAlike = lookAlikes.pixels().values;
    Arrays.setAll(all.values, i -> isAlike[i] > 0 ? label : all.values[i]);
    return all;
  }

  private List<Raster> rasters() {
    return channels.stream().map(channel -> channel.bridged).collect(Collectors.toList());
  }
}
