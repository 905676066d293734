package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/**
 * The signed distance from a surface, positive inside, at the centres of nearly cubic cells. It is
 * known only in a band around the surface, and is {@link #FAR} with its sign elsewhere.
 */
final class Depths {
  static final float FAR = 4;

  /** Half the width of the band, in cells. */
  private static final int BAND = 2;

  /** The standard deviation with which a start's voxels are smoothed, in their own sides. */
  private static final double SMOOTHING = 0.6;

  private Depths() {}

  /** The surface of some voxels, on their cells. The mask is one inside and zero outside. */
  static Volume ofMask(Volume mask, VoxelSamples samples) {
    int[] cells = samples.cells;
    Volume smooth =
        SeparableFilter.smooth(
            mask.divide(cells), axis -> Math.max(1 / samples.cell[axis], SMOOTHING * cells[axis]));
    // Smoothing would remove an object that is only a voxel or two thick.
    float level = Math.min(0.5f, smooth.max() / 2);
    for (int i = 0; i < smooth.values.length; i++) {
      smooth.values[i] -= level;
    }
    return ofField(smooth, besideZero(smooth), smooth, samples.cell);
  }

  /**
   * The zero of a field near some cells, and elsewhere the signs of earlier depths.
   *
   * @param shell the indices of those cells
   */
  static Volume ofField(Volume field, int[] shell, Volume earlier, double[] cell) {
    Cuboid box = field.box;
    Volume depths = new Volume(box);
    for (int i = 0; i < depths.values.length; i++) {
      depths.values[i] = earlier.values[i] > 0 ? FAR : -FAR;
    }
    BitSet[] slices = dilatedInSlices(box, shell);
    for (int z = 0; z < slices.length; z++) {
      BitSet band = new BitSet();
      for (int k = Math.max(0, z - BAND); k <= Math.min(slices.length - 1, z + BAND); k++) {
        band.or(slices[k]);
      }
      measure(field, z, band, depths, cell);
    }
    return depths;
  }

  /** The cells whose next neighbour along some axis has the other sign, and some on the faces. */
  private static int[] besideZero(Volume field) {
    IntStream.Builder beside = IntStream.builder();
    float[] values = field.values;
    int down = field.box.stride(1);
    int behind = field.box.stride(2);
    for (int i = 0; i < values.length; i++) {
      if (differ(values, i, 1) || differ(values, i, down) || differ(values, i, behind)) {
        beside.add(i);
      }
    }
    return beside.build().toArray();
  }

  private static boolean differ(float[] values, int index, int step) {
    return index + step < values.length && (values[index] > 0) != (values[index + step] > 0);
  }

  /** For each slice, the cells within a square round those of a shell, by their index in it. */
  private static BitSet[] dilatedInSlices(Cuboid box, int[] shell) {
    int width = box.length(0);
    BitSet[] slices = new BitSet[box.length(2)];
    Arrays.setAll(slices, z -> new BitSet(box.stride(2)));
    for (int i : shell) {
      int x = i % width;
      int y = i / width % box.length(1);
      BitSet slice = slices[i / box.stride(2)];
      for (int row = Math.max(0, y - BAND); row <= Math.min(box.length(1) - 1, y + BAND); row++) {
        slice.set(row * width + Math.max(0, x - BAND), row * width + Math.min(width, x + BAND + 1));
      }
    }
    return slices;
  }

  /** Sets the depths of some cells of one slice, which is counted from 0. */
  private static void measure(Volume field, int slice, BitSet cells, Volume depths, double[] cell) {
    Cuboid box = field.box;
    int width = box.length(0);
    for (int k = cells.nextSetBit(0); k >= 0; k = cells.nextSetBit(k + 1)) {
      int i = slice * box.stride(2) + k;
      depths.values[i] =
          depth(field, i, box.min(0) + k % width, box.min(1) + k / width, box.min(2) + slice, cell);
    }
  }

  private static float depth(Volume field, int index, int x, int y, int z, double[] cell) {
    double alongX = field.slope(index, x, 0) / cell[0];
    double alongY = field.slope(index, y, 1) / cell[1];
    double alongZ = field.slope(index, z, 2) / cell[2];
    double depth =
        field.values[index]
            / (Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ) + Float.MIN_NORMAL);
    return depth < -FAR ? -FAR : depth > FAR ? FAR : (float) depth;
  }

  static double[] gradient(Volume field, int index, double[] cell) {
    double[] gradient = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      gradient[axis] = field.slope(index, field.box.coordinate(index, axis), axis) / cell[axis];
    }
    return gradient;
  }

  static double length(double[] vector) {
    return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  }
}
