package org.piecewisefit.internal.measure.cells;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/** A nucleus with what surrounds it: its cell, a ring, or nothing. Immutable. */
public final class MeasuredCell implements Cell {
  private static final double MAX_MISSING = 0.05;

  /** In pixels. */
  private static final double SLIVER = 0.05;

  public final PlaneArea nucleus;

  /**
   * The nucleus and its cytoplasm together. In a cell with several nuclei, that is its own part.
   */
  public final PlaneArea whole;

  /** Whether the image has an edge along the outer border, as it has not round a ring. */
  public final boolean hasEdge;

  private final int number;
  private final Flag flag;
  private final boolean isCut;

  /** The parts of all nuclei in its cell together, and the numbers of those. */
  private final PlaneArea cell;

  private final List<Integer> numbers;

  private MeasuredCell(
      int number, PlaneArea nucleus, PlaneArea whole, boolean hasEdge, Flag flag, boolean isCut) {
    this.number = number;
    this.nucleus = nucleus;
    this.whole = whole;
    this.hasEdge = hasEdge;
    this.flag = flag;
    this.isCut = isCut;
    cell = whole;
    numbers = Collections.singletonList(number);
  }

  /** The same nucleus, as one of some that share a cell. */
  MeasuredCell(MeasuredCell own, List<MeasuredCell> all) {
    number = own.number;
    nucleus = own.nucleus;
    whole = own.whole;
    hasEdge = own.hasEdge;
    flag = own.flag;
    isCut = all.stream().anyMatch(MeasuredCell::isCut);
    // The parts' common border has been rounded, and would leave slivers.
    cell =
        all.stream()
            .map(part -> part.whole.grown(SLIVER))
            .reduce(PlaneArea::union)
            .get()
            .grown(-SLIVER);
    numbers = all.stream().map(MeasuredCell::number).collect(Collectors.toList());
  }

  /**
   * An object with nothing round it. Its number is 0 if it is only a neighbour, and is not
   * reported.
   */
  public static MeasuredCell bare(int number, Region object) {
    PlaneArea area = PlaneArea.of(object.rings());
    return new MeasuredCell(number, area, area, false, Flag.NO_CELL, object.isCut());
  }

  /** This nucleus in a cell that was outlined in an image. */
  public MeasuredCell inCell(PlaneArea area, Flag ofCell, boolean isCellCut) {
    return new MeasuredCell(number, nucleus, area, true, ofCell, isCut || isCellCut);
  }

  /** The same without the part of its cytoplasm that lies in an area. */
  MeasuredCell without(PlaneArea area) {
    return new MeasuredCell(
        number, nucleus, whole.minus(area).union(nucleus), hasEdge, flag, isCut);
  }

  MeasuredCell inRing(PlaneArea ring) {
    return new MeasuredCell(number, nucleus, ring, false, Flag.NONE, isCut);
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
    return cell.rings();
  }

  @Override
  public double area() {
    return cell.size();
  }

  @Override
  public Flag flag() {
    return flag;
  }

  @Override
  public int nuclei() {
    return numbers.size();
  }

  @Override
  public int label() {
    return numbers.stream().filter(own -> own > 0).min(Integer::compare).orElse(0);
  }

  @Override
  public boolean isCut() {
    return isCut;
  }
}
