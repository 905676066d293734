package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.image.Vectors;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Polarity;

/**
 * The planes that the network reads, for an image that is resampled so that its objects have the
 * size that the network knows. They are: a plane that tells missing pixels and the polarity; the
 * local contrast of the mean of the channels, in three windows; and, if there are several channels,
 * the contrast of each less that of their mean.
 */
public final class NetworkInput {
  /** A lesson's images are resampled so that its objects have this diameter, in pixels. */
  public static final double DIAMETER = 22;

  /** The most that an image is enlarged. More would cost time and show nothing new. */
  public static final double MAX_SCALE = 3;

  /** The sigmas of the windows, in resampled pixels. */
  private static final double[] WINDOWS = {32, 10, 4};

  /**
   * Their floors for the {@link LocalContrast}. The first two tell how an object compares with the
   * rest of the image. The last shows faint objects among bright ones.
   */
  private static final double[] FLOORS = {0.06, 0.06, 0.0005};

  /**
   * The factor on the planes of colour. Their weights start from zero, and a lesson has few steps
   * to raise them.
   */
  private static final double COLOUR_GAIN = 4;

  /** The resampled image's box, which starts at (0, 0). */
  final Box box;

  final List<Raster> planes = new ArrayList<>();

  /**
   * Prepares an image.
   *
   * @param channels all have values at the same pixels, with a range of about one
   * @param scale the factor by which the image is enlarged
   */
  public NetworkInput(List<Raster> channels, double scale, Polarity polarity, Workers workers) {
    this(channels, scale, polarity, 0, workers);
  }

  /**
   * The same for a slice of a stack that has some variance. An empty slice then stays as quiet as
   * an empty part of an image.
   */
  NetworkInput(
      List<Raster> channels, double scale, Polarity polarity, double variance, Workers workers) {
    box = Resampler.scaled(channels.get(0).box, scale);
    List<Raster> resampled = workers.map(channels, each -> Resampler.resize(each, box, workers));
    Raster mean = new Raster(box);
    float weight = (polarity == Polarity.DARK ? -1f : 1f) / channels.size();
    resampled.forEach(channel -> Vectors.add(mean.values, weight, channel.values));
    int hint = polarity == Polarity.DARK || polarity == Polarity.BRIGHT ? -1 : 1;
    planes.add(mean.map(value -> Double.isNaN(value) ? 0 : hint));
    planes.addAll(
        workers.map(
            Workers.indices(WINDOWS.length),
            k -> LocalContrast.of(mean, WINDOWS[k], FLOORS[k], variance, workers)));
    for (int c = 0; c < channels.size() && channels.size() > 1; c++) {
      Raster contrast =
          LocalContrast.of(resampled.get(c), WINDOWS[0], FLOORS[0], variance, workers);
      Vectors.add(contrast.values, -Math.signum(weight), planes.get(1).values);
      planes.add(contrast.map(value -> COLOUR_GAIN * value));
    }
  }

  /** The number of planes for an image with some channels. */
  public static int planeCount(int channels) {
    return 1 + WINDOWS.length + (channels > 1 ? channels : 0);
  }

  /** The factor that brings objects of a diameter, in pixels, to {@link #DIAMETER}. */
  public static double scale(double diameter) {
    return Math.min(MAX_SCALE, DIAMETER / diameter);
  }

  /** The first few planes, filled up with zeros to sides that the network takes. */
  Tensor padded(int count) {
    int width = UNet.roundUp(box.width);
    int height = UNet.roundUp(box.height);
    float[][] values = new float[count][width * height];
    for (int c = 0; c < count; c++) {
      for (int y = 0; y < box.height; y++) {
        System.arraycopy(planes.get(c).values, y * box.width, values[c], y * width, box.width);
      }
    }
    return new Tensor(width, height, values);
  }
}
