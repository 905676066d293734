package org.piecewisefit.internal.workflow.input;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.util.Tools;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** The planes of an image in ImageJ, which may be virtual. They are only ever read. */
public final class ImagePlanes implements Planes {
  /** The property of an image that lists the times of its frames, in frame intervals. */
  private static final String TIMES = "piecewise-fit-times";

  private final double[] times;
  private final ImagePlus image;

  private final boolean asLabels;
  private final boolean hasColourChannels;
  private final ColourMixture mixture;

  /** The colours of an "8-bit Color" image, whose indices mean nothing. */
  private final Optional<Palette> palette;

  public ImagePlanes(ImagePlus image) {
    this(image, false, false);
  }

  private ImagePlanes(ImagePlus image, boolean asLabels, boolean hasColourChannels) {
    this.hasColourChannels = hasColourChannels;
    this.image = image;
    this.asLabels = asLabels;
    times =
        image.getProp(TIMES) == null
            ? new double[0]
            : Stream.of(image.getProp(TIMES).split(" "))
                .mapToDouble(word -> Tools.parseDouble(word))
                .toArray();
    palette = asLabels ? Optional.empty() : colourList(image);
    mixture = new ColourMixture(width() * height(), last(), this::samples);
  }

  /** The planes of a label image, in which each colour is a label. */
  public static ImagePlanes ofLabels(ImagePlus image) {
    return new ImagePlanes(image, true, false);
  }

  /** The planes of an image whose three channels are red, green and blue. */
  public static ImagePlanes ofColours(ImagePlus image) {
    return new ImagePlanes(image, false, true);
  }

  @Override
  public int width() {
    return image.getWidth();
  }

  @Override
  public int height() {
    return image.getHeight();
  }

  @Override
  public Position last() {
    return new Position(
        hasColourChannels ? 1 : image.getNChannels(), image.getNSlices(), image.getNFrames());
  }

  @Override
  public Calibration calibration() {
    return image.getCalibration();
  }

  /** Gives an image of ImageJ the times of some planes' frames, if those are uneven. */
  public static void keepTimes(Planes from, ImagePlus to) {
    double interval = from.calibration().frameInterval;
    if (IntStream.range(0, from.last().frame).anyMatch(k -> from.time(k + 1) != k * interval)) {
      to.setProp(
          TIMES,
          IntStream.range(0, from.last().frame)
              .mapToObj(k -> String.valueOf(from.time(k + 1) / interval))
              .collect(Collectors.joining(" ")));
    }
  }

  @Override
  public double time(int frame) {
    return times.length == image.getNFrames()
        ? times[frame - 1] * calibration().frameInterval
        : Planes.super.time(frame);
  }

  @Override
  public RandomAccessibleInterval<FloatType> read(Position at) {
    int count = width() * height();
    float[] values;
    if (isColour()) {
      values = asLabels ? Colours.labels(count, samples(at)) : mixture.values(at);
    } else {
      ImageProcessor plane = plane(at);
      // The table undoes the offset of signed 16-bit images, and applies a density function.
      float[] table = image.getBitDepth() == 32 ? null : calibration().getCTable();
      values = new float[count];
      for (int i = 0; i < count; i++) {
        values[i] = table == null ? plane.getf(i) : table[plane.get(i)];
      }
    }
    return ArrayImgs.floats(values, width(), height());
  }

  @Override
  public Optional<ColourPlanes> colours() {
    return isColour()
        ? Optional.of(new ColourPlanes(this, mixture, this::samples))
        : Optional.empty();
  }

  private boolean isColour() {
    return hasColourChannels || image.getBitDepth() == 24 || palette.isPresent();
  }

  private IntToDoubleFunction samples(Position at) {
    if (hasColourChannels) {
      ImageProcessor[] colours = new ImageProcessor[3];
      Arrays.setAll(colours, c -> plane(new Position(c + 1, at.slice, at.frame)));
      return k -> colours[k % 3].getf(k / 3);
    }
    ImageProcessor plane = plane(at);
    IntUnaryOperator colour =
        palette.isPresent() ? i -> palette.get().colour(plane.get(i)) : plane::get;
    return k -> Colours.component(colour.applyAsInt(k / 3), k % 3);
  }

  private static Optional<Palette> colourList(ImagePlus image) {
    if (image.getType() != ImagePlus.COLOR_256) {
      return Optional.empty();
    }
    ImageProcessor plane = image.getProcessor();
    return Optional.of(Palette.of((IndexColorModel) plane.getColorModel()))
        .filter(colours -> colours.isQuantisationOf(plane.getPixelCount(), plane::get));
  }

  private ImageProcessor plane(Position at) {
    return image.getStackSize() == 1
        ? image.getProcessor()
        : image.getStack().getProcessor(image.getStackIndex(at.channel, at.slice, at.frame));
  }
}
