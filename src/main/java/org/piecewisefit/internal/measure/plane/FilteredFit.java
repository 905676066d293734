package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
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
  private final Map<Integer, Integer> numbers;

  private final List<Region> regions = new ArrayList<>();
  private final List<MeasuredCurve> curves = new ArrayList<>();

  private FilteredFit(MeasuredFit whole, Map<Integer, Integer> numbers, Flag flag, Model model) {
    this.whole = whole;
    this.numbers = numbers;
    hasBackground = model == Model.JUMP;
    for (MeasuredRegion region :
        whole.measured.stream()
            .filter(own -> numbers.containsKey(own.number()))
            .collect(Collectors.toList())) {
      regions.add(new MeasuredRegion(region, number(region.number()), flag));
      region.ownCurves.stream()
          .map(curve -> curve.renumbered(this::number))
          .filter(MeasuredCurve::isListed)
          .forEach(curves::add);
    }
  }

  /**
   * Some regions of a fit. Dropped objects give way to the background. In a model with no
   * background, the reconstruction keeps the dropped regions.
   *
   * @param numbers by the old number of each region that is kept, its new one
   * @param flag what they are flagged with in place of their own flags; none leaves those
   */
  public static Fit of(MeasuredFit whole, Map<Integer, Integer> numbers, Flag flag, Model model) {
    boolean isSame =
        flag == Flag.NONE
            && whole.measured.stream()
                .allMatch(region -> numbers.getOrDefault(region.number(), 0) == region.number());
    return isSame ? whole : new FilteredFit(whole, numbers, flag, model);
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
