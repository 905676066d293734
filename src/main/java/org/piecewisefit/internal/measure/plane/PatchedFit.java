package org.piecewisefit.internal.measure.plane;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.position.FunctionRealRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;

/**
 * A fit of objects on a background, with further objects from fits of some windows of it. The
 * objects' numbers differ, and rise through the fits. Immutable.
 */
public final class PatchedFit implements Fit {
  private final Fit base;
  private final List<Fit> patches;

  public PatchedFit(Fit base, List<Fit> patches) {
    this.base = base;
    this.patches = patches;
  }

  @Override
  public List<Curve> curves() {
    return all(Fit::curves);
  }

  @Override
  public List<Region> regions() {
    return all(Fit::regions);
  }

  @Override
  public List<Junction> junctions() {
    return all(Fit::junctions);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels() {
    RandomAccessibleInterval<IntType> labels = base.labels();
    RandomAccess<IntType> label = labels.randomAccess();
    for (Fit patch : patches) {
      patch
          .regions()
          .forEach(
              region ->
                  PlaneArea.of(region.rings())
                      .forEachCentre(
                          Images.box(labels),
                          (x, y, i) -> label.setPositionAndGet(x, y).set(region.number())));
    }
    return labels;
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int upsample) {
    RandomAccessibleInterval<FloatType> image = base.reconstruction(upsample);
    RandomAccess<FloatType> pixel = image.randomAccess();
    for (Fit patch : patches) {
      paste(
          patch,
          patch.regions(),
          upsample,
          (x, y, value) -> pixel.setPositionAndGet(x, y).set(value));
    }
    return image;
  }

  /** Visits the pixels of a fit's reconstruction that some of its regions touch. */
  public static void paste(Fit fit, List<Region> regions, int upsample, PixelSink sink) {
    RandomAccessibleInterval<FloatType> image = fit.reconstruction(upsample);
    RandomAccess<FloatType> pixel = image.randomAccess();
    for (Region region : regions) {
      Outline outline = Polygons.outline(region.rings()).enlarged(upsample);
      Box box = outline.bounds.intersect(Images.box(image));
      float[] shares = GaussianPsf.SHARP.coverage(outline, box);
      box.forEach(
          (x, y, i) -> {
            if (shares[i] > 0) {
              sink.put(x, y, pixel.setPositionAndGet(x, y).get());
            }
          });
    }
  }

  @Override
  public RandomAccessibleInterval<FloatType> expected() {
    RandomAccessibleInterval<FloatType> image = base.expected();
    for (Fit patch : patches) {
      RandomAccessibleInterval<FloatType> own = patch.expected();
      Cursor<FloatType> value = Views.flatIterable(own).cursor();
      Views.flatIterable(Views.interval(image, own)).forEach(pixel -> pixel.set(value.next()));
    }
    return image;
  }

  @Override
  public RealRandomAccessible<DoubleType> scene() {
    Map<PlaneArea, Fit> owners = new LinkedHashMap<>();
    patches.forEach(
        patch ->
            patch.regions().forEach(region -> owners.put(PlaneArea.of(region.rings()), patch)));
    return new FunctionRealRandomAccessible<>(
        2,
        (point, value) ->
            value.set(
                owners.keySet().stream()
                    .filter(
                        area ->
                            area.contains(point.getDoublePosition(0), point.getDoublePosition(1)))
                    .findFirst()
                    .map(owners::get)
                    .orElse(base)
                    .scene()
                    .getAt(point)),
        DoubleType::new);
  }

  @Override
  public Report report() {
    return base.report();
  }

  private <T> List<T> all(Function<Fit, List<T>> list) {
    return Stream.concat(Stream.of(base), patches.stream())
        .map(list)
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  /** Receives the value of a pixel. */
  public interface PixelSink {
    void put(int x, int y, float value);
  }
}
