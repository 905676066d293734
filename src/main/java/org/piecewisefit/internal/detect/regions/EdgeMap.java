package org.piecewisefit.internal.detect.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The gradient of an image at a scale of one pixel, and the strength of its edges. On a ridge of
 * the gradient's magnitude (non-maximum suppression), the strength is the amount by which the
 * gradient exceeds that of the wider surroundings. Shading and haloes have no strength. Values are
 * in scaled units per pixel.
 */
final class EdgeMap {
  /** The noise of the gradient in an image of white noise with a deviation of one. */
  static final double NOISE_GAIN = 0.16;

  /** The standard deviations of the fine and of the wide Gaussian, in pixels. */
  private static final double FINE = 1;

  private static final double WIDE = 3;

  /** The distance at which an edge's gradient has fallen off, in pixels. */
  private static final float FLANK = 5;

  /** The variance that a central difference adds to an edge, in square pixels. */
  private static final double DIFFERENCE = 1.0 / 3;

  /** A crest reaches this share of its neighbours along the gradient. */
  private static final float RIDGE = 0.97f;

  /** How far the Gaussians and the differences reach, in pixels. */
  private static final int HALO = 14;

  /** The smoothed image, with a halo around the box that was asked for; NaN past the frame. */
  final Raster image;

  /** The values of that image, and those of any further components. */
  final List<float[]> components = new ArrayList<>();

  final float[] gx;
  final float[] gy;

  /** The length of the gradient. */
  final float[] steepness;

  /** On a crest in the box, the steepness that the surroundings do not share; elsewhere zero. */
  final float[] strength;

  final LocalNoise noise;

  /** The map of a box of an image, and of as much around it as is needed to get that right. */
  EdgeMap(Raster whole, Box box, int binning) {
    Raster raw = whole.on(box.grow(HALO));
    GaussianFilter fine = new GaussianFilter(raw, FINE);
    GaussianFilter wide = new GaussianFilter(raw, Math.sqrt(WIDE * WIDE - FINE * FINE));
    image = new Raster(raw.box, fine.smooth(raw.values));
    components.add(image.values);
    gx = fine.smooth(differences(raw.values, 1));
    gy = fine.smooth(differences(raw.values, raw.box.width));
    steepness = lengths(gx, gy);
    strength = new float[gx.length];
    noise = new LocalNoise(new Raster(box, rate(box, wide.smooth(gx), wide.smooth(gy))), binning);
  }

  /** The map of components with equal noise. Each pixel takes its edge from the steepest. */
  static EdgeMap of(List<Raster> components, Box box, int binning) {
    EdgeMap map = new EdgeMap(components.get(0), box, binning);
    for (Raster component : components.subList(1, components.size())) {
      EdgeMap other = new EdgeMap(component, box, binning);
      map.components.add(other.image.values);
      for (int i = 0; i < map.steepness.length; i++) {
        if (other.steepness[i] > map.steepness[i]) {
          map.gx[i] = other.gx[i];
          map.gy[i] = other.gy[i];
          map.steepness[i] = other.steepness[i];
          map.strength[i] = other.strength[i];
        }
      }
    }
    return map;
  }

  /** Lowers the strengths in a box wherever the noise is above a limit, in proportion. */
  void discountNoise(Box box, double limit) {
    box.forEach(
        (x, y, unused) -> {
          int i = image.box.index(x, y);
          if (strength[i] > 0 && noise.at(x, y) > limit) {
            strength[i] *= (float) (limit / noise.at(x, y));
          }
        });
  }

  /** The blur of an edge whose strength is the given share of its steepness. */
  static double blur(double sharpness) {
    double ratio = (1 - sharpness) * (1 - sharpness);
    return Math.sqrt(Math.max(0, (ratio * WIDE * WIDE - FINE * FINE) / (1 - ratio) - DIFFERENCE));
  }

  /**
   * Sets the strengths, given the wide gradient. Returns a sample of the noise from each ridge
   * pixel.
   */
  private float[] rate(Box box, float[] wx, float[] wy) {
    float[] noiseSamples = new float[box.size()];
    Arrays.fill(noiseSamples, Float.NaN);
    for (int y = box.y0, k = 0; y < box.y1(); y++) {
      for (int i = image.box.index(box.x0, y), end = i + box.width; i < end; i++, k++) {
        if (steepness[i] == 0) {
          noiseSamples[k] = 0;
        } else if (steepness[i] > 0 && isRidge(i)) {
          strength[i] = strength(i, wx[i], wy[i]);
          // The gradient alone is large on shading, and the difference alone beside an edge.
          noiseSamples[k] = Math.min(steepness[i], length(gx[i] - wx[i], gy[i] - wy[i]));
        }
      }
    }
    return noiseSamples;
  }

  private float strength(int i, float wx, float wy) {
    float u = gx[i] / steepness[i];
    float v = gy[i] / steepness[i];
    // An opposite edge nearby cancels the wide gradient, so shading is also read on both flanks.
    int flank = (int) Math.rint(FLANK * u) + (int) Math.rint(FLANK * v) * image.box.width;
    float goesOn = Math.max(slope(i + flank, u, v), slope(i - flank, u, v));
    return Math.max(0, steepness[i] - Math.max(wx * u + wy * v, goesOn));
  }

  /** The slope at a pixel in a direction; zero if it is less, or unknown. */
  private float slope(int i, float u, float v) {
    float slope = gx[i] * u + gy[i] * v;
    return Float.isNaN(slope) ? 0 : Math.max(0, slope);
  }

  /**
   * Whether the magnitude has a maximum along the gradient. Its neighbours are interpolated
   * linearly.
   */
  private boolean isRidge(int i) {
    float alongX = Math.abs(gx[i]);
    float alongY = Math.abs(gy[i]);
    int dx = sign(gx[i]);
    int dy = sign(gy[i]) * image.box.width;
    int side = (dx + dy + sign(alongX - alongY) * (dx - dy)) / 2;
    float t = Math.min(alongX, alongY) / Math.max(alongX, alongY);
    float ahead = (1 - t) * steepness[i + side] + t * steepness[i + dx + dy];
    float behind = (1 - t) * steepness[i - side] + t * steepness[i - dx - dy];
    return !(RIDGE * ahead > steepness[i] || RIDGE * behind > steepness[i]);
  }

  /** The sign, 1 or -1, without a branch, which would be mispredicted in noise. */
  private static int sign(float value) {
    return (Float.floatToRawIntBits(value) >> 31) | 1;
  }

  private static float length(float x, float y) {
    return (float) Math.sqrt(x * x + y * y);
  }

  private static float[] lengths(float[] xs, float[] ys) {
    float[] lengths = new float[xs.length];
    for (int i = 0; i < xs.length; i++) {
      lengths[i] = length(xs[i], ys[i]);
    }
    return lengths;
  }

  /**
   * Central differences, and one-sided ones beside missing pixels: exact for a plane. They have no
   * meaning on the rim of the halo.
   */
  private static float[] differences(float[] values, int step) {
    float[] slopes = new float[values.length];
    for (int i = step; i < values.length - step; i++) {
      slopes[i] = (values[i + step] - values[i - step]) / 2;
      if (Float.isNaN(slopes[i])) {
        float ahead = values[i + step] - values[i];
        float slope = Float.isNaN(ahead) ? values[i] - values[i - step] : ahead;
        slopes[i] = Float.isNaN(slope) ? 0 : slope;
      }
    }
    return slopes;
  }
}
