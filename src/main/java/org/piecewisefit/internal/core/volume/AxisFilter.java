package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Vectors;

/** A banded linear map between two ranges of voxels along one axis. Immutable. */
public final class AxisFilter {
  /** Where a Gaussian is cut off, in standard deviations. */
  public static final double CUTOFF = 3.3;

  /** How many lines are filtered at once. */
  private static final int LINES = 256;

  private final int axis;
  private final Cuboid from;
  private final Cuboid to;

  /**
   * For each voxel of the output, its first voxel of the input, counted from 0, and the weights.
   */
  private final int[] first;

  private final float[][] weights;

  /**
   * A map from one box's range along an axis to another's.
   *
   * @param first gives the first input of each output; both are counted from 0
   */
  public AxisFilter(
      int axis, Cuboid from, Cuboid to, IntUnaryOperator first, IntFunction<float[]> weights) {
    this.axis = axis;
    this.from = from;
    this.to = to;
    this.first = IntStream.range(0, to.length(axis)).map(first).toArray();
    this.weights = IntStream.range(0, to.length(axis)).mapToObj(weights).toArray(float[][]::new);
  }

  /**
   * A Gaussian blur of small cells, followed by the mean over the cells of each voxel.
   *
   * @param from the cells that are not zero
   * @param whole all cells; the outermost ones go on beyond it
   * @param cells the number of cells in a voxel along the axis
   * @param sigma the standard deviation, in cells
   */
  public static AxisFilter gaussian(
      int axis, Cuboid from, Cuboid whole, Cuboid to, int cells, double sigma) {
    int radius = (int) Math.ceil(CUTOFF * sigma);
    double[] kernel = new double[2 * radius + cells];
    for (int k = -radius; k <= radius; k++) {
      for (int cell = 0; cell < cells; cell++) {
        kernel[k + radius + cell] += k == 0 ? 1 : Math.exp(-0.5 * k * k / (sigma * sigma));
      }
    }
    double total = Arrays.stream(kernel).sum();
    IntBinaryOperator source =
        (voxel, k) ->
            Math.max(
                    whole.min(axis),
                    Math.min(whole.end(axis) - 1, (to.min(axis) + voxel) * cells - radius + k))
                - from.min(axis);
    IntUnaryOperator first =
        voxel -> Math.max(0, Math.min(from.length(axis), source.applyAsInt(voxel, 0)));
    return new AxisFilter(
        axis,
        from,
        to,
        first,
        voxel -> {
          int end = Math.min(from.length(axis), source.applyAsInt(voxel, kernel.length - 1) + 1);
          float[] row = new float[Math.max(0, end - first.applyAsInt(voxel))];
          for (int k = 0; k < kernel.length; k++) {
            int place = source.applyAsInt(voxel, k) - first.applyAsInt(voxel);
            if (place >= 0 && place < row.length) {
              row[place] += (float) (kernel[k] / total);
            }
          }
          return row;
        });
  }

  /** The map with each output's weights scaled to a sum of one. */
  AxisFilter normalised() {
    return new AxisFilter(
        axis,
        from,
        to,
        voxel -> first[voxel],
        voxel -> {
          float[] row = weights[voxel].clone();
          float sum = (float) IntStream.range(0, row.length).mapToDouble(k -> row[k]).sum();
          for (int k = 0; k < row.length; k++) {
            row[k] /= sum;
          }
          return row;
        });
  }

  /** The transposed map. */
  AxisFilter adjoint() {
    int[] lowest = new int[from.length(axis)];
    int[] counts = new int[lowest.length];
    for (int voxel = 0; voxel < first.length; voxel++) {
      for (int k = first[voxel]; k < first[voxel] + weights[voxel].length; k++) {
        lowest[k] = counts[k] == 0 ? voxel : lowest[k];
        counts[k] = voxel + 1 - lowest[k];
      }
    }
    return new AxisFilter(
        axis,
        to,
        from,
        k -> lowest[k],
        k -> {
          float[] row = new float[counts[k]];
          for (int j = 0; j < row.length; j++) {
            row[j] = weights[lowest[k] + j][k - first[lowest[k] + j]];
          }
          return row;
        });
  }

  /** Filters a volume that has the input's range along the axis. */
  Volume apply(Volume input) {
    return apply(input, 0, first.length);
  }

  /** The same for a part of the output's range, which is counted from 0. */
  Volume apply(Volume input, int begin, int end) {
    Volume output = new Volume(input.box.with(axis, to.min(axis) + begin, end - begin));
    Lines source = new Lines(input, axis);
    Lines target = new Lines(output, axis);
    int lines = input.values.length / Math.max(1, from.length(axis));
    // Lines along the axis are filtered side by side, in arrays of one index, which the JIT
    // vectorises.
    float[] sum = new float[Math.min(lines, LINES)];
    float[][] across = new float[from.length(axis)][];
    for (int voxel = begin; voxel < end; voxel++) {
      for (int k = first[voxel]; k < first[voxel] + weights[voxel].length; k++) {
        across[k] = across[k] == null ? new float[sum.length] : across[k];
      }
    }
    for (int line = 0; line < lines; line += LINES) {
      int taken = Math.min(LINES, lines - line);
      for (int k = 0; k < across.length; k++) {
        if (across[k] != null) {
          source.copy(k, line, across[k], taken, true);
        }
      }
      for (int voxel = begin; voxel < end; voxel++) {
        Arrays.fill(sum, 0);
        Vectors.addRows(sum, across, first[voxel], weights[voxel]);
        target.copy(voxel - begin, line, sum, taken, false);
      }
    }
    return output;
  }

  /** A volume as its lines along one axis. */
  private static final class Lines {
    private final float[] values;
    private final int run;
    private final int length;

    Lines(Volume volume, int axis) {
      values = volume.values;
      run = volume.box.stride(axis);
      length = volume.box.length(axis);
    }

    /** Copies one voxel of each of some consecutive lines out of the volume, or into it. */
    void copy(int voxel, int line, float[] packed, int count, boolean out) {
      if (run == 1) {
        for (int k = 0, i = line * length + voxel; k < count; k++, i += length) {
          if (out) {
            packed[k] = values[i];
          } else {
            values[i] = packed[k];
          }
        }
        return;
      }
      int k = 0;
      while (k < count) {
        int within = (line + k) % run;
        int i = (line + k - within) * length + voxel * run + within;
        int taken = Math.min(run - within, count - k);
        if (out) {
          System.arraycopy(values, i, packed, k, taken);
        } else {
          System.arraycopy(packed, k, values, i, taken);
        }
        k += taken;
      }
    }
  }
}
