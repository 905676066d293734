package org.piecewisefit.internal.blobs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.piecewisefit.internal.grid.RegionAdjacencyGraph;
import org.piecewisefit.internal.voxels.Cuboid;

/**
 * The watershed basins around the positive peaks of a {@link BandPass}, and the saddles between
 * them.
 */
final class Peaks extends RegionAdjacencyGraph<Peaks.Peak, Peaks.Saddle> {
  private final List<Peak> peaks = new ArrayList<>();

  /**
   * For each block, one more than the index of its peak; zero where the value is not above the
   * floor.
   */
  private final int[] basins;

  Peaks(BandPass band, double floor) {
    super(Saddle::new);
    float[] values = band.values.values;
    Cuboid box = band.values.box;
    // A negative entry is the complement of the block to which one drains.
    basins = new int[values.length];
    box.forEach(
        (x, y, z, i) -> {
          if (values[i] > floor) {
            int next = band.uphill(x, y, z, i);
            if (next == i) {
              peaks.add(add(new Peak(values[i])));
            }
            basins[i] = next == i ? peaks.size() : ~next;
          }
        });
    for (int i = 0; i < basins.length; i++) {
      while (basins[i] < 0) {
        basins[i] = basins[~basins[i]];
      }
    }
    box.forEach(
        (x, y, z, i) -> {
          for (int axis = 0; axis < 3 && basins[i] > 0; axis++) {
            int before = (axis == 0 ? x : axis == 1 ? y : z) > 0 ? i - box.stride(axis) : i;
            if (basins[before] > 0 && basins[before] != basins[i]) {
              Saddle saddle = border(peaks.get(basins[i] - 1), peaks.get(basins[before] - 1));
              saddle.height = Math.max(saddle.height, Math.min(values[i], values[before]));
            }
          }
          if (basins[i] > 0) {
            peaks.get(basins[i] - 1).blocks++;
          }
        });
  }

  /**
   * Merges across each saddle that reaches a share of the lower of its peaks, the highest first.
   */
  void mergeAbove(double share) {
    List<Saddle> order = new ArrayList<>(borders());
    order.sort(Comparator.comparingDouble(saddle -> -saddle.height));
    for (Saddle saddle : order) {
      if (!saddle.removed
          && saddle.height > share * Math.min(saddle.first.height, saddle.second.height)) {
        merge(saddle);
      }
    }
  }

  /** For the index of a block, the peak to which it now belongs; null if it has none. */
  IntFunction<Peak> owners() {
    Peak[] owners = peaks.stream().map(this::current).toArray(Peak[]::new);
    return block -> basins[block] == 0 ? null : owners[basins[block] - 1];
  }

  /** One or more merged basins. */
  static final class Peak extends RegionAdjacencyGraph.Node<Peak, Saddle> {
    double height;
    int blocks;

    /** Its object's label; zero if it is none. */
    int label;

    Peak(double height) {
      this.height = height;
    }

    @Override
    protected void absorb(Peak other) {
      height = Math.max(height, other.height);
      blocks += other.blocks;
    }
  }

  /** The highest pass between two of them. */
  static final class Saddle extends RegionAdjacencyGraph.Edge<Peak, Saddle> {
    double height;

    @Override
    protected void absorb(Saddle other) {
      height = Math.max(height, other.height);
    }
  }
}
