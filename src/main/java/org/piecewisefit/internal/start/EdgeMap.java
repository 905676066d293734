package org.piecewisefit.internal.start;

import java.util.Arrays;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Gaussian;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;

/**
 * How much each pixel looks like the middle of a jump: on a crest of the gradient, by how much the
 * gradient exceeds that of the wider surroundings. Shading and haloes, however steep, score
 * nothing.
 */
final class EdgeMap {
  /** The {@link #noise} of an image of white noise with a deviation of one. */
  static final double NOISE_GAIN = 0.16;

  /** The two Gaussians, in pixels: the least that steadies a gradient, and a well wider one. */
  private static final double FINE = 1;

  private static final double WIDE = 3;

  /** The distance at which an edge's gradient has fallen off, in pixels. */
  private static final float FLANK = 5;

  /** The variance that a central difference adds to an edge, in square pixels. */
  private static final double DIFFERENCE = 1.0 / 3;

  /** A crest reaches this share of its neighbours along the gradient. */
  private static final float CREST = 0.97f;

  /** The share of the crests that is taken to be noise, even in a crowded field. */
  private static final double QUIET = 0.25;

  /** That quantile in white noise, in deviations of the gradient, by simulation. */
  private static final double QUIET_LEVEL = 1.1;

  /** How far the Gaussians and the differences reach, in pixels. */
  private static final int HALO = 13;

  /** The smoothed image. */
  final Raster image;

  final float[] gx;
  final float[] gy;

  /** The length of the gradient. */
  final float[] steepness;

  /** On a crest, the part of the steepness that the surroundings do not share; elsewhere zero. */
  final float[] strength;

  /** The standard deviation of one component of the gradient where there is no edge. */
  final double noise;

  /** The number of pixels from which that was taken. */
  final int crests;

  /** The map of a box of an image, and of as much around it as is needed to get that right. */
  EdgeMap(Raster whole, Box box) {
    Raster raw = whole.on(box.grow(HALO).intersect(whole.box));
    Gaussian fine = new Gaussian(raw, FINE);
    Gaussian wide = new Gaussian(raw, Math.sqrt(WIDE * WIDE - FINE * FINE));
    image = new Raster(raw.box, fine.smooth(raw.values));
    gx = fine.smooth(differences(raw, 1, 0));
    gy = fine.smooth(differences(raw, 0, 1));
    float[] wx = wide.smooth(gx);
    float[] wy = wide.smooth(gy);
    steepness = new float[gx.length];
    for (int i = 0; i < gx.length; i++) {
      steepness[i] = length(gx[i], gy[i]);
    }
    strength = new float[gx.length];
    float[] unrest = new float[gx.length];
    Arrays.fill(unrest, Float.NaN);
    raw.box.forEach(
        (x, y, i) -> {
          float length = steepness[i];
          if (length == 0) {
            unrest[i] = 0;
          } else if (length > 0 && isCrest(x, y, i)) {
            float shared = (wx[i] * gx[i] + wy[i] * gy[i]) / length;
            // An opposite edge nearby cancels that; but shading, unlike an edge, goes on to one
            // side.
            shared = Math.max(shared, Math.max(flank(x, y, i, FLANK), flank(x, y, i, -FLANK)));
            strength[i] = Math.max(0, length - shared);
            // The gradient alone is large on shading, and the difference alone beside an edge.
            unrest[i] = Math.min(length, length(gx[i] - wx[i], gy[i] - wy[i]));
          }
        });
    double[] sample = Quantiles.sample(unrest);
    crests = sample.length;
    noise = crests == 0 ? 0 : Quantiles.of(sample, QUIET) / QUIET_LEVEL;
  }

  /** The blur of an edge whose strength is the given share of its steepness. */
  static double blur(double sharpness) {
    double ratio = (1 - sharpness) * (1 - sharpness);
    return Math.sqrt(Math.max(0, (ratio * WIDE * WIDE - FINE * FINE) / (1 - ratio) - DIFFERENCE));
  }

  /** The slope in a pixel's direction, some way along that; zero if it is less, or unknown. */
  private float flank(int x, int y, int i, float distance) {
    float u = gx[i] / steepness[i];
    float v = gy[i] / steepness[i];
    int column = x + Math.round(distance * u);
    int row = y + Math.round(distance * v);
    if (!image.box.contains(column, row)) {
      return 0;
    }
    int there = image.box.index(column, row);
    float slope = gx[there] * u + gy[there] * v;
    return slope > 0 ? slope : 0;
  }

  private boolean isCrest(int x, int y, int i) {
    float longer = Math.max(Math.abs(gx[i]), Math.abs(gy[i]));
    float u = gx[i] / longer;
    float v = gy[i] / longer;
    return !(CREST * ahead(x, y, u, v) > steepness[i]
        || CREST * ahead(x, y, -u, -v) > steepness[i]);
  }

  /** The steepness one step on, between a side's and a corner's pixel; NaN if either is missing. */
  private float ahead(int x, int y, float u, float v) {
    int dx = u > 0 ? 1 : -1;
    int dy = v > 0 ? 1 : -1;
    if (!image.box.contains(x + dx, y + dy)) {
      return Float.NaN;
    }
    int corner = image.box.index(x + dx, y + dy);
    int side = Math.abs(u) > Math.abs(v) ? corner - dy * image.box.width : corner - dx;
    float t = Math.min(Math.abs(u), Math.abs(v));
    return (1 - t) * steepness[side] + t * steepness[corner];
  }

  private static float length(float x, float y) {
    return (float) Math.sqrt(x * x + y * y);
  }

  /** Central differences, and one-sided ones beside missing pixels: exact for a plane. */
  private static float[] differences(Raster image, int dx, int dy) {
    float[] slopes = new float[image.values.length];
    image.box.forEach(
        (x, y, i) -> {
          float ahead = image.at(x + dx, y + dy) - image.values[i];
          float behind = image.values[i] - image.at(x - dx, y - dy);
          float slope =
              Float.isNaN(ahead) ? behind : Float.isNaN(behind) ? ahead : (ahead + behind) / 2;
          slopes[i] = Float.isNaN(slope) ? 0 : slope;
        });
    return slopes;
  }
}
