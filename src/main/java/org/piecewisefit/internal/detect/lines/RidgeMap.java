package org.piecewisefit.internal.detect.lines;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Watershed;

/**
 * The watershed basins between an image's ridges, and how surely each pixel lies on a line. A line
 * has to be both sharply curved across and higher than its surroundings. Each is compared with the
 * lines around it, so that uneven lighting does not matter, and with the noise.
 */
final class RidgeMap {
  /** The shading that is taken off, in units of the scale. */
  private static final double SHADING = 4;

  /** The side of the blocks in which the lines' strength is summed, in units of the scale. */
  private static final double BLOCK = 6;

  /** The surroundings whose lines say what is strong, as a standard deviation in blocks. */
  private static final double SURROUNDINGS = 5;

  /**
   * A pixel is surely on a line if it reaches all of these: a share of the strong lines around it,
   * a share of the strongest in the image, and a multiple of the noise.
   */
  private static final double OF_NEARBY = 0.75;

  private static final double OF_STRONGEST = 0.4;
  private static final double OF_NOISE = 4;

  /** The weight of the height in the evidence. The curvature has the rest. */
  private static final float HEIGHT_WEIGHT = 0.35f;

  /** On the image's box with a rim, the basins, numbered from 0. */
  final Labels basins;

  private final Hessian hessian;
  private final int sign;
  private final float[] heights;
  private final int block;

  /** For each block, the values from which a pixel is surely on a line. */
  private final float[] sureCurvature;

  private final float[] sureHeight;
  private int count;

  RidgeMap(LineScale lines) {
    sign = lines.sign;
    hessian = new Hessian(lines.image, lines.scale);
    Raster smooth = hessian.smooth;
    heights = new GaussianFilter(smooth, SHADING * lines.scale).smooth(smooth.values);
    float[] ridges = new float[heights.length];
    hessian.forEach(
        pixel -> {
          heights[pixel] = sign * (smooth.values[pixel] - heights[pixel]);
          ridges[pixel] = hessian.ridge(pixel, sign);
        });
    // The values span a range of one, so no height is below -1.
    basins =
        new Watershed(new Raster(smooth.box, heights).map(height -> height + 1), lines.image.box)
            .basins((x, y) -> count++);
    block = (int) Math.ceil(BLOCK * lines.scale);
    // The standard deviation of white noise after the smoothing, and that of its curvature.
    double noise =
        (NoiseEstimates.fromSecondDifferences(lines.image) + NoiseEstimates.FLOOR)
            / (2 * Math.sqrt(Math.PI) * lines.scale);
    double curvatureNoise = noise * Math.sqrt(0.75) / (lines.scale * lines.scale);
    sureCurvature = sure(ridges, curvatureNoise);
    sureHeight = sure(heights, noise);
  }

  /** The number of basins. */
  int count() {
    return count;
  }

  /** Up to one: how surely a line runs between a pixel and the one right of it, or below. */
  float evidence(int pixel, boolean down) {
    int next = pixel + (down ? basins.box.width : 1);
    float curvature =
        Math.max(across(pixel, down), across(next, down)) / sureCurvature[block(pixel)];
    float height = Math.max(heights[pixel], heights[next]) / sureHeight[block(pixel)];
    return HEIGHT_WEIGHT * Math.min(1, height) + (1 - HEIGHT_WEIGHT) * Math.min(1, curvature);
  }

  private int block(int pixel) {
    int width = basins.box.width;
    return pixel / width / block * (width / block + 1) + pixel % width / block;
  }

  /** The strong lines are given by means that are weighted by the value, or by its square. */
  private float[] sure(float[] values, double noise) {
    Raster sums =
        new Raster(new Box(0, 0, basins.box.width / block + 1, basins.box.height / block + 1));
    float[] squares = new float[sums.values.length];
    double allSquares = Double.MIN_NORMAL;
    double allCubes = 0;
    for (int i = 0; i < values.length; i++) {
      float value = values[i];
      if (value > 0) {
        sums.values[block(i)] += value;
        squares[block(i)] += value * value;
        allSquares += value * value;
        allCubes += value * value * value;
      }
    }
    GaussianFilter around = new GaussianFilter(sums, SURROUNDINGS);
    float[] sure = around.smooth(squares);
    float[] total = around.smooth(sums.values);
    double least = Math.max(OF_NOISE * noise, OF_STRONGEST * allCubes / allSquares);
    for (int k = 0; k < sure.length; k++) {
      sure[k] = (float) Math.max(least, OF_NEARBY * sure[k] / (total[k] + Float.MIN_NORMAL));
    }
    return sure;
  }

  /**
   * The curvature of a line through a pixel, unless the line crosses the pixel's right or lower
   * side. A diagonal line has half of its curvature along each axis. A round spot has none.
   */
  private float across(int pixel, boolean down) {
    float spread = hessian.spread(pixel);
    float strongest = Math.min(spread, (spread - sign * hessian.trace(pixel)) / 2);
    return Math.min(strongest, -2 * sign * (down ? hessian.yy(pixel) : hessian.xx(pixel)));
  }
}
