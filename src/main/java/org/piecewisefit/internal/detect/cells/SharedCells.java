package org.piecewisefit.internal.detect.cells;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.UnionFind;

/**
 * Finds the nuclei that lie in one cell. They are close, the border between their cells runs
 * through no seam and along no step, and they have a cell's cytoplasm round them.
 */
final class SharedCells {

  /** The least area of the cell, over that of its nuclei. Crowded cells have less cytoplasm. */
  private static final double ROOM = 4;

  private SharedCells() {}

  /**
   * By label, the lowest label in its cell.
   *
   * @param image above the background; NaN in the nuclei
   * @param gap the widest between the nuclei, in pixels
   * @param least the least brightness of the border, over that of the brighter cytoplasm
   */
  static int[] of(
      Labels cells, Labels nuclei, Raster image, Cytoplasm cytoplasm, double gap, double least) {
    Map<LabelPair, DoubleSummaryStatistics> borders = borders(cells, image);
    Set<LabelPair> close =
        borders(nuclei.spread(0, (int) Math.ceil(gap / 2)), new Raster(image.box)).keySet();
    int[] cellAreas = new LabelRuns(cells).areas();
    int[] nucleusAreas = new LabelRuns(nuclei).areas();
    UnionFind sets = new UnionFind(cytoplasm.medians.length);
    borders.forEach(
        (pair, values) -> {
          if (close.contains(pair)
              && values.getAverage()
                  > least * Math.max(cytoplasm.medians[pair.low], cytoplasm.medians[pair.high])
              && cellAreas[pair.low] + cellAreas[pair.high]
                  > ROOM * (nucleusAreas[pair.low] + nucleusAreas[pair.high])) {
            sets.union(pair.low, pair.high);
          }
        });
    return IntStream.range(0, sets.size()).map(sets::find).toArray();
  }

  /** The values of an image on each border between two labels. */
  private static Map<LabelPair, DoubleSummaryStatistics> borders(Labels labels, Raster image) {
    Map<LabelPair, DoubleSummaryStatistics> borders = new TreeMap<>();
    labels.box.forEach(
        (x, y, i) -> {
          for (int axis = 0;
              axis < 2 && labels.values[i] > 0 && !Float.isNaN(image.values[i]);
              axis++) {
            int other = labels.at(x + axis, y + 1 - axis);
            if (other > 0 && other != labels.values[i]) {
              borders
                  .computeIfAbsent(
                      new LabelPair(labels.values[i], other), k -> new DoubleSummaryStatistics())
                  .accept(image.values[i]);
            }
          }
        });
    return borders;
  }
}
