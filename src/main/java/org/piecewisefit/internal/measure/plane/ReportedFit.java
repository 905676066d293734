package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;
import org.piecewisefit.settings.Model;

/**
 * The regions of a fit that are reported, with any that were mended in fits of some windows of it.
 * They keep their measurements, and a dropped neighbour counts as background. Immutable.
 */
public final class ReportedFit implements Fit {
  private final List<MeasuredFit> fits;
  private final List<Map<Integer, Integer>> numbers;
  private final boolean hasBackground;

  /** By fit, its reported regions. */
  private final List<List<Region>> regions = new ArrayList<>();

  private final List<MeasuredCurve> curves = new ArrayList<>();

  /**
   * Selects regions. Dropped objects give way to the background. In a model with no background, the
   * reconstruction keeps the dropped regions.
   *
   * @param fits the whole fit, and then those of the windows
   * @param numbers for each fit, by the old number of each region that is kept, its new one
   */
  public ReportedFit(List<MeasuredFit> fits, List<Map<Integer, Integer>> numbers, Model model) {
    this.fits = fits;
    this.numbers = numbers;
    hasBackground = model == Model.JUMP;
    IntStream.range(0, fits.size()).forEach(this::select);
  }

  /** Gives an image the pixels of a fit's reconstruction that some of its regions touch. */
  public static void paste(
      Fit fit, List<Region> regions, int upsample, RandomAccessibleInterval<FloatType> into) {
    RandomAccessibleInterval<FloatType> image = fit.reconstruction(upsample);
    RandomAccess<FloatType> from = image.randomAccess();
    RandomAccess<FloatType> to = into.randomAccess();
    for (Region region : regions) {
      Outline outline = Polygons.outline(region.rings()).enlarged(upsample);
      Box box = outline.bounds.intersect(Images.box(image)).intersect(Images.box(into));
      float[] shares = GaussianPsf.SHARP.coverage(outline, box);
      box.forEach(
          (x, y, i) -> {
            if (shares[i] > 0) {
              to.setPositionAndGet(x, y).set(from.setPositionAndGet(x, y));
            }
          });
    }
  }

  @Override
  public List<Curve> curves() {
    return Collections.unmodifiableList(curves);
  }

  @Override
  public List<Region> regions() {
    return regions.stream().flatMap(List::stream).collect(Collectors.toList());
  }

  @Override
  public List<Junction> junctions() {
    return MeasuredJunction.of(curves);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels() {
    Labels labels = fits.get(0).clipped.labels(old -> number(0, old));
    regions.stream()
        .skip(1)
        .flatMap(List::stream)
        .forEach(mended -> PlaneArea.of(mended.rings()).paint(labels, mended.number()));
    return Images.of(labels);
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int upsample) {
    RandomAccessibleInterval<FloatType> image = fits.get(0).reconstruction(upsample, this::isDrawn);
    IntStream.range(1, fits.size())
        .forEach(k -> paste(fits.get(k), regions.get(k), upsample, image));
    return image;
  }

  @Override
  public RandomAccessibleInterval<FloatType> expected() {
    Raster image = fits.get(0).renderer.expected();
    fits.stream().skip(1).forEach(window -> window.renderer.expected().copyTo(image));
    return Images.of(image);
  }

  @Override
  public RealRandomAccessible<DoubleType> scene() {
    Map<PlaneArea, ClippedScene> mended = new LinkedHashMap<>();
    for (int k = 1; k < fits.size(); k++) {
      for (Region region : regions.get(k)) {
        mended.put(PlaneArea.of(region.rings()), fits.get(k).clipped);
      }
    }
    return MeasuredFit.scene(
        (x, y) ->
            mended.keySet().stream()
                .filter(area -> area.contains(x, y))
                .findFirst()
                .map(area -> mended.get(area).value(x, y, any -> true))
                .orElseGet(() -> fits.get(0).clipped.value(x, y, this::isDrawn)));
  }

  @Override
  public Report report() {
    return fits.get(0).report();
  }

  private void select(int fit) {
    regions.add(new ArrayList<>());
    for (MeasuredRegion region : fits.get(fit).measured) {
      if (numbers.get(fit).containsKey(region.number())) {
        Flag flag = fit == 0 ? Flag.NONE : Flag.MENDED;
        regions.get(fit).add(new MeasuredRegion(region, number(fit, region.number()), flag));
        region.ownCurves.stream()
            .map(curve -> curve.renumbered(old -> number(fit, old)))
            .filter(MeasuredCurve::isListed)
            .forEach(curves::add);
      }
    }
  }

  private int number(int fit, int old) {
    return old <= 0 ? old : numbers.get(fit).getOrDefault(old, 0);
  }

  private boolean isDrawn(int old) {
    return !hasBackground || numbers.get(0).containsKey(old);
  }
}
