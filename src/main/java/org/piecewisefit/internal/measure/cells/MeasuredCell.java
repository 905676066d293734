package org.piecewisefit.internal.measure.cells;

import java.util.List;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/** A nucleus with what surrounds it: its cell, a ring, or nothing. Immutable. */
public final class MeasuredCell implements Cell {
  private static final double MAX_MISSING = 0.05;

  public final PlaneArea nucleus;

  /** The nucleus and its cytoplasm together. */
  public final PlaneArea whole;

  /** Whether the image has an edge along the outer border, as it has not round a ring. */
  public final boolean hasEdge;

  private final int number;
  private final Flag flag;

  private MeasuredCell(int number, PlaneArea nucleus, PlaneArea whole, boolean hasEdge, Flag flag) {
    this.number = number;
    this.nucleus = nucleus;
    this.whole = whole;
    this.hasEdge = hasEdge;
    this.flag = flag;
  }

  /**
   * An object with nothing round it. Its number is 0 if it is only a neighbour, and is not
   * reported.
   */
  public static MeasuredCell bare(int number, Region object) {
    PlaneArea area = PlaneArea.of(object.rings());
    return new MeasuredCell(number, area, area, false, Flag.NO_CELL);
  }

  /** This nucleus in a cell that was outlined in an image. */
  public MeasuredCell inCell(PlaneArea cell, Flag ofCell) {
    return new MeasuredCell(number, nucleus, cell, true, ofCell);
  }

  MeasuredCell inRing(PlaneArea ring) {
    return new MeasuredCell(number, nucleus, ring, false, Flag.NONE);
  }

  /** Whether an image has values at nearly all of its pixels. */
  public boolean isSeenIn(Raster image) {
    int[] counts = new int[2];
    whole.forEachCentre(image.box, (x, y, i) -> counts[Float.isNaN(image.values[i]) ? 1 : 0]++);
    return counts[1] <= MAX_MISSING * counts[0];
  }

  /** Whether it has a cell or a ring. */
  public boolean hasCytoplasm() {
    return flag != Flag.NO_CELL;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public List<Polyline> rings() {
    return whole.rings();
  }

  @Override
  public double area() {
    return whole.size();
  }

  @Override
  public Flag flag() {
    return flag;
  }
}
