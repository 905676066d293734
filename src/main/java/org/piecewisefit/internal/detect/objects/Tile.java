package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.ValueRange;

/**
 * One tile of one level of the pyramid, with a margin: the smoothed image, its gradient and its
 * noise. The arrays have a rim of NaN, so a pixel with a value always has four neighbours. Read
 * only.
 */
final class Tile {
  /** The largest side of a tile's core, and the margin around it, in pixels of its level. */
  static final int SIDE = 512;

  private static final int MARGIN = 36;

  /** The standard deviation of the smoothing, in pixels of the level. */
  static final double SMOOTHING = 1;

  /** For white noise of deviation one, the deviation of one component of the smoothed gradient. */
  private static final double GRADIENT_GAIN = 0.165;

  /** For the same noise, the median of {@link #roughness}. */
  private static final double ROUGHNESS_GAIN = 0.587;

  /** The lower quartile of a Rayleigh distribution, in deviations of its components. */
  private static final double RAYLEIGH_QUARTILE = 0.7585;

  /** The share of the pixels whose gradient is below {@link #steep}. */
  private static final double STEEP_QUANTILE = 0.98;

  /**
   * The {@link #relief} is level below so many deviations of the texture, and this share of {@link
   * #steep}.
   */
  private static final double LEVEL_TEXTURE = 2.5;

  private static final double LEVEL_SHARE = 0.125;

  final int level;
  final boolean isCoarsest;
  final boolean isCloseUp;

  /** The level's whole box; the part that this tile answers for; and the box of the arrays. */
  final Box frame;

  final Box core;
  final Box box;
  final float[] smooth;

  /** The magnitude of the smoothed image's gradient, per pixel. */
  final float[] gradient;

  /** The absolute difference between the image and the smoothed image. */
  final float[] roughness;

  /** For each pixel, the sum of its differences from the neighbours that have a value. */
  final float[] rises;

  final BitMask withValue;

  /** The range of the smoothed image. */
  final ValueRange range = new ValueRange();

  /** Over the whole level: the number of pixels with a value, and of their sides on the frame. */
  final Pyramid.Extent domain;

  /** The deviation of a component of the gradient in the flatter parts, with any texture. */
  final double texture;

  /** The part of that deviation that white noise explains. */
  final double noise;

  /** The gradient of the clearest edges. */
  final double steep;

  Tile(Pyramid pyramid, int level, Box core) {
    this.level = level;
    this.core = core;
    isCoarsest = level == pyramid.levels.size() - 1;
    isCloseUp = pyramid.isCloseUp;
    Raster image = pyramid.levels.get(level);
    frame = image.box;
    domain = pyramid.domains.get(level);
    Box inner = core.grow(MARGIN).intersect(frame);
    box = inner.grow(1);
    Raster raw = image.on(inner).on(box);
    smooth = new GaussianFilter(raw, SMOOTHING).smooth(raw.values);
    withValue = BitMask.withValue(raw);
    gradient = new float[smooth.length];
    rises = new float[smooth.length];
    roughness = raw.values;
    Arrays.fill(gradient, Float.NaN);
    for (int row = box.width; row < smooth.length - box.width; row += box.width) {
      differentiate(row);
    }
    double least = GRADIENT_GAIN * pyramid.leastNoise;
    double white = GRADIENT_GAIN * varyingQuantile(roughness, 0.5) / ROUGHNESS_GAIN;
    double flat = varyingQuantile(gradient, 0.25) / RAYLEIGH_QUARTILE;
    steep = varyingQuantile(gradient, STEEP_QUANTILE);
    double given = GRADIENT_GAIN * pyramid.givenNoise.orElse(Double.NaN) / (1 << level);
    // In a close-up even the flatter parts are the object's.
    texture =
        Math.max(
            least,
            pyramid.givenNoise.isPresent() ? given : isCloseUp ? Math.min(flat, white) : flat);
    noise = Math.min(texture, Math.max(least, pyramid.givenNoise.isPresent() ? given : white));
  }

  /**
   * The gradient, made level where it is far below the clearest edges and within the noise. A
   * watershed then has few basins in an empty background, which a close-up does not have.
   */
  Raster relief() {
    float least = isCloseUp ? 0 : (float) Math.min(LEVEL_TEXTURE * texture, LEVEL_SHARE * steep);
    float[] heights = gradient.clone();
    for (int i = 0; i < heights.length; i++) {
      heights[i] = heights[i] < least ? least : heights[i];
    }
    return new Raster(box, heights);
  }

  /** The index steps to a pixel's four neighbours. */
  int[] steps() {
    return new int[] {-1, 1, -box.width, box.width};
  }

  /** Whether a box is centred in the core, and is not cut off by the end of the margin. */
  boolean owns(Box bounds) {
    return core.contains(bounds.x0 + bounds.width / 2, bounds.y0 + bounds.height / 2)
        && box.grow(-1).contains(bounds.grow(1).intersect(frame));
  }

  /** Fills in one row of the arrays that follow from the smoothed image. */
  private void differentiate(int first) {
    float[] values = smooth;
    int width = box.width;
    for (int i = first + 1; i < first + width - 1; i++) {
      float own = values[i];
      float dx = (values[i + 1] - values[i - 1]) * 0.5f;
      float dy = (values[i + width] - values[i - width]) * 0.5f;
      float rise =
          (own - values[i - 1])
              + (own - values[i + 1])
              + (own - values[i - width])
              + (own - values[i + width]);
      if (Float.isNaN(rise)) {
        dx = slope(values, i, 1);
        dy = slope(values, i, width);
        rise =
            fall(own, values[i - 1])
                + fall(own, values[i + 1])
                + fall(own, values[i - width])
                + fall(own, values[i + width]);
      }
      gradient[i] = Float.isNaN(own) ? own : (float) Math.sqrt(dx * dx + dy * dy);
      rises[i] = rise;
      roughness[i] = Math.abs(roughness[i] - own);
      range.add(own);
    }
  }

  private static float fall(float from, float to) {
    return Float.isNaN(to) ? 0 : from - to;
  }

  /** A one-sided difference, or zero if neither neighbour has a value. */
  private static float slope(float[] values, int i, int step) {
    float ahead = values[i + step] - values[i];
    float slope = Float.isNaN(ahead) ? values[i] - values[i - step] : ahead;
    return Float.isNaN(slope) ? 0 : slope;
  }

  /** A quantile of some sizes at a few thousand pixels; zero if there are none. */
  private double varyingQuantile(float[] sizes, double share) {
    int stride = 2 * (sizes.length / 6000) + 1;
    float[] sample = new float[sizes.length / stride];
    for (int k = 0; k < sample.length; k++) {
      sample[k] = sizes[k * stride];
    }
    return Quantiles.count(sample) == 0 ? 0 : Quantiles.of(sample, share);
  }
}
