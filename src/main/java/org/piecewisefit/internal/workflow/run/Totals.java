package org.piecewisefit.internal.workflow.run;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.piecewisefit.internal.workflow.input.Position;

/**
 * The number of a position's regions, their sizes, and the sums of their sizes and of their means.
 * A size is an area in pixels, or a calibrated volume.
 */
public final class Totals {
  public final Position position;
  public int regions;
  public double size;
  public double sumOfMeans;

  /** The area of their cells in pixels, and the number of their spots. */
  public double cellArea;

  public int spots;

  private final ResizableDoubleArray sizes = new ResizableDoubleArray();

  public Totals(Position position) {
    this.position = position;
  }

  /** Counts a region. The size of one that is cut adds only to the total. */
  public void add(double regionSize, double mean, boolean isCut) {
    regions++;
    size += regionSize;
    sumOfMeans += mean;
    if (!isCut) {
      sizes.addElement(regionSize);
    }
  }

  /** Counts a region's cell and its spots. */
  public void addParts(double areaOfCell, int count) {
    cellArea += areaOfCell;
    spots += count;
  }

  /**
   * Counts a region by its row of the table, for pixels of some area. A column that the row lacks
   * gives NaN.
   */
  public void addRow(ToDoubleFunction<String> row, double pixel) {
    add(row.applyAsDouble("Area") / pixel, row.applyAsDouble("Mean"), row.applyAsDouble("Cut") > 0);
    addParts(
        row.applyAsDouble("CellArea")
            / pixel
            / (row.applyAsDouble("Nuclei") > 1 ? row.applyAsDouble("Nuclei") : 1),
        (int) row.applyAsDouble("Spots"));
  }

  /** The sizes of the regions that are not cut. */
  public double[] sizes() {
    return sizes.getElements();
  }
}
