package org.piecewisefit.internal.workflow.input;

import ij.measure.Calibration;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Raster;

/** The red, green and blue of an image that has one channel of colours, as three channels. */
public final class ColourPlanes implements Planes {
  private final Planes image;
  private final ColourMixture mixture;
  private final Box window;
  private final Function<Position, IntToDoubleFunction> planes;

  /**
   * Wraps an image.
   *
   * @param planes reads a plane, as a function that gives colour c of pixel i as sample 3 i + c
   */
  public ColourPlanes(
      Planes image, ColourMixture mixture, Function<Position, IntToDoubleFunction> planes) {
    this(image, mixture, new Box(0, 0, image.width(), image.height()), planes);
  }

  /** Wraps an image of which only a window is read. */
  public ColourPlanes(
      Planes image,
      ColourMixture mixture,
      Box window,
      Function<Position, IntToDoubleFunction> planes) {
    this.image = image;
    this.window = window;
    this.planes = planes;
    this.mixture = mixture;
  }

  /** The weights of the colours in the values of the image. */
  double[] weights() {
    return mixture.weights(new Position(1, 1, 1));
  }

  @Override
  public int width() {
    return image.width();
  }

  @Override
  public int height() {
    return image.height();
  }

  @Override
  public Position last() {
    return new Position(3, image.last().slice, image.last().frame);
  }

  @Override
  public Calibration calibration() {
    return image.calibration();
  }

  @Override
  public RandomAccessibleInterval<FloatType> read(Position at) {
    IntToDoubleFunction samples = planes.apply(new Position(1, at.slice, at.frame));
    float[] values = new float[window.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) samples.applyAsDouble(3 * i + at.channel - 1);
    }
    return Images.of(new Raster(window, values));
  }
}
