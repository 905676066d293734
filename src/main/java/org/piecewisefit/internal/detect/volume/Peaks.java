package org.piecewisefit.internal.detect.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.piecewisefit.internal.core.image.RegionAdjacencyGraph;
import org.piecewisefit.internal.core.volume.Cuboid;

/**
 * The watershed basins around the positive peaks of a {@link BandPass}, and the saddles between
 * them.
 */
final class Peaks extends RegionAdjacencyGraph<Peaks.Peak, Peaks.Saddle> {
  private final List<Peak> peaks = new ArrayList<>();
  private final List<Basin> own = new ArrayList<>();

  /**
   * For each block, one more than the index of its peak; zero where the value is not above the
   * floor.
   */
  private final int[] basins;

  /**
   * Finds the basins above a floor. Their moments are of the blocks above a share of their peaks.
   */
  Peaks(BandPass band, double floor, double rim) {
    super(Saddle::new);
    float[] values = band.values.values;
    Cuboid box = band.values.box;
    // A negative entry is the complement of the block to which one drains.
    basins = new int[values.length];
    band.values.forEachAbove(
        floor,
        (x, y, z, i) -> {
          int next = band.uphill(x, y, z, i);
          if (next == i) {
            own.add(new Basin(values[i]));
            peaks.add(add(new Peak(own.get(own.size() - 1))));
          }
          basins[i] = next == i ? peaks.size() : ~next;
        });
    for (int i = 0; i < basins.length; i++) {
      while (basins[i] < 0) {
        basins[i] = basins[~basins[i]];
      }
    }
    band.values.forEachAbove(
        floor,
        (x, y, z, i) -> {
          for (int axis = 0; axis < 3; axis++) {
            int before = (axis == 0 ? x : axis == 1 ? y : z) > 0 ? i - box.stride(axis) : i;
            if (basins[before] > 0 && basins[before] != basins[i]) {
              Saddle saddle = border(peaks.get(basins[i] - 1), peaks.get(basins[before] - 1));
              saddle.height = Math.max(saddle.height, Math.min(values[i], values[before]));
            }
          }
          if (values[i] > rim * basin(i).height) {
            basin(i).add(x, y, z);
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

  /** The basin of the block with an index; null if it has none. */
  Basin basin(int block) {
    return basins[block] == 0 ? null : own.get(basins[block] - 1);
  }

  /** One or more merged basins. */
  static final class Peak extends RegionAdjacencyGraph.Node<Peak, Saddle> {
    final List<Basin> basins = new ArrayList<>();
    double height;

    Peak(Basin basin) {
      basins.add(basin);
      height = basin.height;
    }

    @Override
    protected void absorb(Peak other) {
      height = Math.max(height, other.height);
      basins.addAll(other.basins);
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
