package org.piecewisefit.internal.measure.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;

/**
 * All nuclei of one plane with what surrounds them, and the blur through which they are seen.
 * Immutable.
 */
public final class CellField {
  /** The blur that is assumed if the fit of the nuclei gives none, in pixels. */
  private static final double USUAL_BLUR = 1;

  public final List<MeasuredCell> cells;
  public final Psf psf;
  private final SpatialIndex<Integer> index;

  private CellField(List<MeasuredCell> cells, Psf psf) {
    this.cells = Collections.unmodifiableList(cells);
    this.psf = psf;
    index = new SpatialIndex<>(Workers.indices(cells.size()), k -> cells.get(k).whole.envelope());
  }

  /**
   * The objects of a fit, with nothing round them yet.
   *
   * @param others objects that are not reported, but whose light and whose cells count as their
   *     neighbours'
   */
  public static CellField of(Fit fit, List<Region> others) {
    List<MeasuredCell> cells = new ArrayList<>();
    fit.regions().forEach(region -> cells.add(MeasuredCell.bare(region.number(), region)));
    others.forEach(region -> cells.add(MeasuredCell.bare(0, region)));
    double blur = fit.report().blur();
    return new CellField(cells, new GaussianPsf(Double.isNaN(blur) ? USUAL_BLUR : blur, true));
  }

  /**
   * The objects of a fit with the cells that were made for them; with nothing round them if the
   * list is empty.
   */
  public static CellField ofCells(Fit fit, List<Cell> cells) {
    CellField bare = of(fit, Collections.emptyList());
    if (cells.isEmpty()) {
      return bare;
    } else if (cells.size() != bare.cells.size()
        || !cells.stream().allMatch(MeasuredCell.class::isInstance)) {
      throw new IllegalArgumentException(
          "the cells must be all of those that fitCells or rings gave for these nuclei");
    }
    return new CellField(
        cells.stream().map(MeasuredCell.class::cast).collect(Collectors.toList()), bare.psf);
  }

  /** The same nuclei, each changed. The function gets a nucleus's index. */
  public CellField map(IntFunction<MeasuredCell> change, Workers workers) {
    return new CellField(workers.map(Workers.indices(cells.size()), change::apply), psf);
  }

  /**
   * The nuclei with a ring of some width round each. A ring ends half-way to a neighbour, and at a
   * frame.
   */
  public CellField withRings(double width, Box frame, Workers workers) {
    return map(
        k -> {
          MeasuredCell own = cells.get(k);
          PlaneArea ring = own.nucleus.grown(width).intersection(PlaneArea.of(frame));
          Box box = ring.bounds();
          for (MeasuredCell other : near(box.grow((int) Math.ceil(width)))) {
            if (other != own && other.nucleus.grown(width).intersection(ring).size() > 0) {
              ring = ring.minus(own.nucleus.sideOf(other.nucleus, box.width + box.height));
            }
          }
          return own.inRing(fitted(own, ring));
        },
        workers);
  }

  /** The same cells, joined where a function gives their indices the same value. */
  public CellField sharing(IntUnaryOperator group, Workers workers) {
    Map<Integer, List<MeasuredCell>> groups = new HashMap<>();
    IntStream.range(0, cells.size())
        .forEach(
            k ->
                groups
                    .computeIfAbsent(group.applyAsInt(k), unused -> new ArrayList<>())
                    .add(cells.get(k)));
    return map(
        k -> {
          List<MeasuredCell> all = groups.get(group.applyAsInt(k));
          return all.size() > 1 ? new MeasuredCell(cells.get(k), all) : cells.get(k);
        },
        workers);
  }

  /**
   * The same, where the nucleus with a number has a cell that the user drew. Other cells give way.
   */
  public CellField withDrawn(int number, PlaneArea drawn, Box frame, Workers workers) {
    PlaneArea seen = drawn.intersection(PlaneArea.of(frame));
    boolean isCut = !frame.contains(seen.bounds().grow(1));
    return map(
        k -> {
          MeasuredCell own = cells.get(k);
          return own.number() == number
              ? own.inCell(fitted(own, seen), Flag.DRAWN, isCut)
              : own.without(seen);
        },
        workers);
  }

  /** An area with all of one nucleus, and without the others. */
  public PlaneArea fitted(MeasuredCell own, PlaneArea area) {
    PlaneArea rest = area;
    for (MeasuredCell other : near(area.bounds())) {
      rest = other == own ? rest : rest.minus(other.nucleus);
    }
    return rest.union(own.nucleus);
  }

  /** The cells that are reported. */
  public List<MeasuredCell> reported() {
    return cells.stream().filter(cell -> cell.number() > 0).collect(Collectors.toList());
  }

  /** The median diameter of the nuclei, in pixels. */
  public double diameter() {
    return Quantiles.median(cells, cell -> cell.nucleus.diameter(), cell -> 1);
  }

  /** At each pixel of a box, the index of its nucleus plus one; or 0. */
  public Labels nuclei(Box box) {
    Labels labels = new Labels(box);
    IntStream.range(0, cells.size()).forEach(k -> cells.get(k).nucleus.paint(labels, k + 1));
    return labels;
  }

  /** At each pixel of a box, the number of its cell; or 0. */
  public Labels labels(Box box) {
    Labels labels = new Labels(box);
    cells.forEach(cell -> cell.whole.paint(labels, cell.number()));
    cells.forEach(cell -> cell.nucleus.paint(labels, cell.number()));
    return labels;
  }

  /**
   * For each pixel of a box, the share of its light that comes from one part of the cells that pass
   * a test.
   */
  public float[] coverage(
      Box box, Predicate<MeasuredCell> test, Function<MeasuredCell, PlaneArea> part) {
    float[] sum = new float[box.size()];
    for (MeasuredCell cell : near(box.grow(reach()))) {
      float[] own = test.test(cell) ? part.apply(cell).coverage(psf, box) : new float[0];
      for (int i = 0; i < own.length; i++) {
        sum[i] += own[i];
      }
    }
    return sum;
  }

  /** How far blur carries light that matters, in pixels. */
  public int reach() {
    return (int) Math.ceil(3 * psf.width());
  }

  private List<MeasuredCell> near(Box box) {
    return index.near(SpatialIndex.envelope(box)).stream()
        .sorted()
        .map(cells::get)
        .collect(Collectors.toList());
  }
}
