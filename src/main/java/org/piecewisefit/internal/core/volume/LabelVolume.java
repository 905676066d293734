package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.UnionFind;

/** An object's number for each voxel of a box, and 0 for the background. */
public final class LabelVolume {
  public final Cuboid box;
  public final int[] values;

  /** Labels that are all background. */
  public LabelVolume(Cuboid box) {
    this.box = box;
    values = new int[box.size()];
  }

  /** By label above zero, the smallest box around its voxels. */
  public SortedMap<Integer, Cuboid> bounds() {
    Map<Integer, int[]> corners = new HashMap<>();
    for (int row = 0, width = box.length(0); row < values.length; row += width) {
      for (int from = row, to; from < row + width; from = to) {
        to = LabelRuns.endOfRun(values, from, row + width);
        if (values[from] > 0) {
          include(corners, values[from], from);
          include(corners, values[from], to - 1);
        }
      }
    }
    SortedMap<Integer, Cuboid> bounds = new TreeMap<>();
    corners.forEach(
        (label, own) ->
            bounds.put(label, new Cuboid(axis -> own[axis], axis -> own[axis + 3] + 1)));
    return bounds;
  }

  /** Widens a label's least and greatest coordinates to those of a voxel. */
  private void include(Map<Integer, int[]> corners, int label, int index) {
    int x = box.coordinate(index, 0);
    int y = box.coordinate(index, 1);
    int z = box.coordinate(index, 2);
    int[] own = corners.computeIfAbsent(label, k -> new int[] {x, y, z, x, y, z});
    int[] at = {x, y, z};
    for (int axis = 0; axis < 3; axis++) {
      own[axis] = Math.min(own[axis], at[axis]);
      own[axis + 3] = Math.max(own[axis + 3], at[axis]);
    }
  }

  /** On a box, one where a voxel has a label and zero elsewhere. */
  public Volume mask(int label, Cuboid on) {
    Volume mask = new Volume(on);
    box.forEachRow(
        on,
        (own, theirs, count) -> {
          for (int i = 0; i < count; i++) {
            mask.values[theirs + i] = values[own + i] == label ? 1 : 0;
          }
        });
    return mask;
  }

  /** Labels in which each 6-connected part of these has its own number, from 1. */
  public LabelVolume components() {
    UnionFind sets = new UnionFind(1);
    LabelVolume parts = new LabelVolume(box);
    box.forEach(
        (x, y, z, i) -> {
          for (int axis = 0; axis < 3 && values[i] > 0; axis++) {
            int before =
                (axis == 0 ? x : axis == 1 ? y : z) > box.min(axis) ? i - box.stride(axis) : i;
            boolean joined = before < i && values[before] == values[i];
            if (parts.values[i] == 0) {
              parts.values[i] = joined ? parts.values[before] : sets.add();
            } else if (joined) {
              sets.union(parts.values[i], parts.values[before]);
            }
          }
        });
    int[] numbers = new int[sets.size()];
    for (int k = 1, count = 0; k < numbers.length; k++) {
      numbers[k] = sets.find(k) == k ? ++count : numbers[sets.find(k)];
    }
    Arrays.setAll(parts.values, i -> numbers[parts.values[i]]);
    return parts;
  }

  /** A copy in which the background that one object encloses belongs to it. */
  public LabelVolume withoutCavities() {
    LabelVolume filled = new LabelVolume(box);
    System.arraycopy(values, 0, filled.values, 0, values.length);
    bounds()
        .forEach(
            (label, bounds) -> {
              LabelVolume others = new LabelVolume(bounds.grow(axis -> 1));
              others.box.forEach(
                  (x, y, z, i) ->
                      others.values[i] =
                          bounds.contains(x, y, z) && values[box.index(x, y, z)] == label ? 0 : 1);
              int[] parts = others.components().values;
              bounds.forEach(
                  (x, y, z, i) -> {
                    int part = parts[others.box.index(x, y, z)];
                    if (part > 0 && part != parts[0] && values[box.index(x, y, z)] == 0) {
                      filled.values[box.index(x, y, z)] = label;
                    }
                  });
            });
    return filled;
  }
}
