package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;
import org.piecewisefit.settings.Model;

/**
 * A fit without some of its regions. The others keep their measurements, and a dropped neighbour
 * counts as background. Immutable.
 */
public final class FilteredFit implements Fit {
  private final MeasuredFit whole;
  private final boolean hasBackground;

  /** By the old number of each region that is kept, its new one. */
  private final Map<Integer, Integer> numbers = new HashMap<>();

  private final List<Region> regions = new ArrayList<>();
  private final List<MeasuredCurve> curves = new ArrayList<>();

  private FilteredFit(MeasuredFit whole, List<MeasuredRegion> kept, boolean renumber, Model model) {
    this.whole = whole;
    hasBackground = model == Model.JUMP;
    kept.forEach(
        region -> numbers.put(region.number(), renumber ? numbers.size() + 1 : region.number()));
    for (MeasuredRegion region : kept) {
      regions.add(new MeasuredRegion(region, number(region.number())));
      region.ownCurves.stream()
          .map(curve -> curve.renumbered(this::number))
          .filter(MeasuredCurve::isListed)
          .forEach(curves::add);
    }
  }

  /**
   * The regions of a fit that pass a test. Dropped objects give way to the background. In a model
   * with no background, the reconstruction keeps the dropped regions.
   *
   * @param renumber whether the rest are numbered from 1, or keep their numbers
   */
  public static Fit of(MeasuredFit whole, Predicate<Region> test, boolean renumber, Model model) {
    List<MeasuredRegion> kept = whole.measured.stream().filter(test).collect(Collectors.toList());
    return kept.size() == whole.measured.size()
        ? whole
        : new FilteredFit(whole, kept, renumber, model);
  }

  @Override
  public List<Curve> curves() {
    return Collections.unmodifiableList(curves);
  }

  @Override
  public List<Region> regions() {
    return Collections.unmodifiableList(regions);
  }

  @Override
  public List<Junction> junctions() {
    return MeasuredJunction.of(curves);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels() {
    RandomAccessibleInterval<IntType> labels = whole.labels();
    for (IntType label : Views.flatIterable(labels)) {
      label.set(label.get() == 0 ? 0 : number(label.get()));
    }
    return labels;
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int upsample) {
    return whole.reconstruction(upsample, this::isDrawn);
  }

  @Override
  public RandomAccessibleInterval<FloatType> expected() {
    return whole.expected();
  }

  @Override
  public RealRandomAccessible<DoubleType> scene() {
    return whole.scene(this::isDrawn);
  }

  @Override
  public Report report() {
    return whole.report();
  }

  private int number(int old) {
    return old <= 0 ? old : numbers.getOrDefault(old, 0);
  }

  private boolean isDrawn(int old) {
    return !hasBackground || numbers.containsKey(old);
  }
}
