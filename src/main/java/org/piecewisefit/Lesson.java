package org.piecewisefit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.pipeline.Inputs;
import org.piecewisefit.internal.pipeline.LessonImage;

/**
 * The images, with their true objects, from which {@link PiecewiseFit#teach} learns. It copies what
 * it is given.
 */
public final class Lesson {
  final List<LessonImage> images = new ArrayList<>();
  private int channelCount;

  /** Adds a two-dimensional image in which every object has a label above zero. */
  public Lesson add(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends IntegerType<?>> labels) {
    return add(Collections.singletonList(image), Samples.EVERYTHING, labels);
  }

  /**
   * Adds an image of one channel or several, of which a part was checked.
   *
   * @param channels two-dimensional images on one interval; as many as the lesson's other images
   *     have
   * @param checked true where every object has a label; nothing is learnt of the other pixels
   * @param labels on all of that interval; each connected part of a label above zero is an object
   */
  public Lesson add(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      RandomAccessible<? extends BooleanType<?>> checked,
      RandomAccessibleInterval<? extends IntegerType<?>> labels) {
    return add(channels, checked, labels, false);
  }

  /**
   * Adds an image in which only some of the objects need a label. What looks like those is not
   * taught as background.
   *
   * @param channels as for {@link #add(List, RandomAccessible, RandomAccessibleInterval)}
   * @param checked true where there is no object but the labelled ones
   * @param labels on all of the channels' interval
   */
  public Lesson addPartlyLabelled(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      RandomAccessible<? extends BooleanType<?>> checked,
      RandomAccessibleInterval<? extends IntegerType<?>> labels) {
    return add(channels, checked, labels, true);
  }

  private Lesson add(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      RandomAccessible<? extends BooleanType<?>> checked,
      RandomAccessibleInterval<? extends IntegerType<?>> labels,
      boolean usesUnchecked) {
    List<Samples> samples = Inputs.channels(channels, Samples.EVERYTHING);
    if (!images.isEmpty() && channels.size() != channelCount) {
      throw new IllegalArgumentException(
          "the lesson's images must have the same channels, but this has "
              + channels.size()
              + " and the first has "
              + channelCount);
    }
    channelCount = channels.size();
    Labels truth = Inputs.labels(labels, channels.get(0)).pixels();
    RandomAccess<? extends BooleanType<?>> isChecked = checked.randomAccess();
    Labels sure = new Labels(truth.box);
    truth.box.forEach(
        (x, y, i) -> sure.values[i] = isChecked.setPositionAndGet(x, y).get() ? 1 : 0);
    Arrays.setAll(
        truth.values, i -> usesUnchecked || sure.values[i] > 0 ? truth.values[i] : Labels.NONE);
    images.add(new LessonImage(samples, new LabelRuns(truth), new LabelRuns(sure)));
    return this;
  }
}
