package org.piecewisefit.internal.core.image;

import org.piecewisefit.internal.core.threads.Workers;

/**
 * Changes the size of a raster with a triangular kernel. It interpolates linearly when it enlarges,
 * and averages when it reduces. A result is missing where most of its pixels are.
 */
public final class Resampler {
  private Resampler() {}

  /** The box at (0, 0) whose sides are a factor times those of another, and at least one. */
  public static Box scaled(Box box, double factor) {
    return new Box(
        0,
        0,
        Math.max(1, (int) Math.round(factor * box.width)),
        Math.max(1, (int) Math.round(factor * box.height)));
  }

  /** The raster stretched to cover another box. */
  public static Raster resize(Raster raster, Box box, Workers workers) {
    if (box.width == raster.box.width && box.height == raster.box.height) {
      return new Raster(box, raster.values);
    }
    Axis columns = new Axis(raster.box.width, box.width);
    Axis rows = new Axis(raster.box.height, box.height);
    Raster result = new Raster(box);
    workers.forEach(
        box.blocks(box.width, 64),
        block -> {
          for (int y = block.y0; y < block.y1(); y++) {
            resizeRow(raster, columns, rows, y - box.y0, result);
          }
        });
    return result;
  }

  /** The labels stretched to cover another box, by the nearest pixel. */
  public static Labels resize(Labels labels, Box box) {
    Box from = labels.box;
    Labels result = new Labels(box);
    box.forEach(
        (x, y, i) -> {
          int column = (int) ((x - box.x0 + 0.5) * from.width / box.width);
          int row = (int) ((y - box.y0 + 0.5) * from.height / box.height);
          result.values[i] = labels.values[row * from.width + column];
        });
    return result;
  }

  private static void resizeRow(Raster raster, Axis columns, Axis rows, int row, Raster result) {
    int width = raster.box.width;
    float[] sums = new float[width];
    float[] missing = new float[width];
    for (int k = 0; k < rows.weights[row].length; k++) {
      float weight = rows.weights[row][k];
      for (int x = 0, at = (rows.first[row] + k) * width; x < width; x++) {
        float value = raster.values[at + x];
        if (Float.isNaN(value)) {
          missing[x] += weight;
        } else {
          sums[x] += weight * value;
        }
      }
    }
    for (int x = 0; x < result.box.width; x++) {
      float[] weights = columns.weights[x];
      float sum = 0;
      float present = 1;
      for (int k = 0, at = columns.first[x]; k < weights.length; k++) {
        sum += weights[k] * sums[at + k];
        present -= weights[k] * missing[at + k];
      }
      result.values[row * result.box.width + x] = present > 0.25f ? sum / present : Float.NaN;
    }
  }

  /** For each new position on one axis, the first old one that it reads, and the weights. */
  private static final class Axis {
    final int[] first;
    final float[][] weights;

    Axis(int from, int to) {
      first = new int[to];
      weights = new float[to][];
      double step = (double) from / to;
      double radius = Math.max(1, step);
      for (int k = 0; k < to; k++) {
        double centre = (k + 0.5) * step - 0.5;
        first[k] = Math.max(0, Box.floor(centre - radius) + 1);
        weights[k] = new float[Math.min(from - 1, Box.floor(centre + radius)) - first[k] + 1];
        float sum = 0;
        for (int j = 0; j < weights[k].length; j++) {
          weights[k][j] = (float) (radius - Math.abs(first[k] + j - centre));
          sum += weights[k][j];
        }
        for (int j = 0; j < weights[k].length; j++) {
          weights[k][j] /= sum;
        }
      }
    }
  }
}
