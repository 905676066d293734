package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Polarity;

/**
 * The planes that the network reads, for an image that is resampled so that its objects have the
 * size that the network knows. They are: a plane that tells missing pixels and the polarity; the
 * local contrast of the mean of the channels, in a wide and in a narrow window; and, if there are
 * several channels, the contrast of each less that of their mean.
 */
public final class NetworkInput {
  /** The diameter of the objects that the network knows, in resampled pixels. */
  public static final double DIAMETER = 22;

  /** The most that an image is enlarged. More would cost time and show nothing new. */
  public static final double MAX_SCALE = 3;

  /** The sigmas of the two windows, in resampled pixels. */
  private static final double WIDE = 32;

  private static final double NARROW = 10;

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
    box = Resampler.scaled(channels.get(0).box, scale);
    List<Raster> resampled = workers.map(channels, each -> Resampler.resize(each, box, workers));
    Raster mean = new Raster(box);
    float weight = (polarity == Polarity.DARK ? -1f : 1f) / channels.size();
    resampled.forEach(channel -> Matrices.add(mean.values, weight, channel.values));
    int hint = polarity == Polarity.DARK || polarity == Polarity.BRIGHT ? -1 : 1;
    planes.add(mean.map(value -> Double.isNaN(value) ? 0 : hint));
    planes.addAll(
        workers.map(
            Workers.indices(2), k -> LocalContrast.of(mean, k == 0 ? WIDE : NARROW, workers)));
    for (int c = 0; c < channels.size() && channels.size() > 1; c++) {
      Raster contrast = LocalContrast.of(resampled.get(c), WIDE, workers);
      Matrices.add(contrast.values, -Math.signum(weight), planes.get(1).values);
      planes.add(contrast.map(value -> COLOUR_GAIN * value));
    }
  }

  /** The number of planes for an image with some channels. */
  public static int planeCount(int channels) {
    return channels > 1 ? 3 + channels : 3;
  }

  /**
   * The factor that brings objects of a diameter, in pixels, to the size that the network knows.
   */
  public static double scale(double diameter) {
    return Math.min(MAX_SCALE, DIAMETER / diameter);
  }

  /** The first few planes within a box, with zeros outside the image. */
  Tensor tile(Box tile, int count) {
    Box both = box.intersect(tile);
    float[][] values = new float[count][tile.size()];
    for (int c = 0; c < values.length; c++) {
      for (int y = both.y0; y < both.y1(); y++) {
        System.arraycopy(
            planes.get(c).values,
            box.index(both.x0, y),
            values[c],
            tile.index(both.x0, y),
            both.width);
      }
    }
    return new Tensor(tile.width, tile.height, values);
  }
}
