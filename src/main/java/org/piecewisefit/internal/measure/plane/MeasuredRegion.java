package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/** One region with its measurements, in the image's unit. It keeps none of the pixels. */
final class MeasuredRegion implements Region {
  /** The misfit past which a region is flagged. */
  private static final double POOR = 0.2;

  /** The share of saturated pixels from which they move the outline. */
  private static final double LEAST_SATURATED = 0.25;

  final List<MeasuredCurve> ownCurves = new ArrayList<>();

  /**
   * That share, or zero. Saturation lowers the half-way level, and the outline moves out by about
   * the squared share times the edge width.
   */
  final double saturated;

  private final int number;
  private final List<RegionPolygon> parts;

  /** Why the outline was not fitted; {@link Flag#NONE} if it was. */
  private final Flag unfitted;

  private final double mean;
  private final double level;
  private final double misfit;

  /** The standard error of the area, in square pixels. */
  private final double areaError;

  /** Measures a region. Only in an image with noise can many equal values show saturation. */
  MeasuredRegion(
      ClippedScene clipped,
      int number,
      Flag unfitted,
      RegionMeans means,
      double scale,
      boolean hasNoise) {
    this.number = number;
    this.unfitted = unfitted;
    parts = clipped.regions.get(number);
    parts.forEach(part -> ownCurves.addAll(MeasuredCurve.around(clipped, part)));
    mean = clipped.unscale(means.data.value());
    level = clipped.unscale(means.piece.value());
    double contrast = alongCurves(curve -> curve::contrast);
    boolean jumps = contrast > 1e-3 * scale;
    misfit =
        jumps ? scale * Math.sqrt(Math.max(0, means.inside.covariance())) / contrast : Double.NaN;
    // Texture moves only an outline that was fitted.
    double texture =
        jumps && unfitted != Flag.UNREFINED
            ? Math.min(
                1,
                scale
                    * Math.sqrt(means.inside.sureVariance() + means.outside.sureVariance())
                    / contrast)
            : 0;
    boolean isStep = parts.get(0).source.lines.isEmpty();
    saturated =
        hasNoise && isStep && means.extremes.value() > LEAST_SATURATED ? means.extremes.value() : 0;
    areaError =
        Math.hypot(
            Math.sqrt(parts.stream().mapToDouble(part -> part.areaVariance).sum()),
            Math.hypot(texture, saturated * saturated) * edgeArea());
  }

  /**
   * The length of the outline times the width of its edge. Texture on either side that the model
   * does not explain shifts the half-way level, and so changes the area by about this times its
   * share of the jump.
   */
  private double edgeArea() {
    double length = 0;
    for (MeasuredCurve curve : ownCurves) {
      length +=
          curve.right() == Labels.NONE
              ? 0
              : IntStream.range(0, curve.size()).mapToDouble(curve::share).sum();
    }
    return length * parts.get(0).source.psf.width();
  }

  /**
   * A copy with another number, and with a flag in place of its own unless that is none. Its own
   * curves keep the old numbers.
   */
  MeasuredRegion(MeasuredRegion region, int number, Flag flag) {
    this.number = number;
    ownCurves.addAll(region.ownCurves);
    parts = region.parts;
    unfitted = flag == Flag.NONE ? region.unfitted : flag;
    mean = region.mean;
    level = region.level;
    misfit = region.misfit;
    saturated = region.saturated;
    areaError = region.areaError;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public List<Polyline> rings() {
    return parts.stream()
        .flatMap(part -> Polygons.rings(part.polygon).stream())
        .map(ArrayPolyline::new)
        .collect(Collectors.toList());
  }

  @Override
  public Geometry geometry(double pixelWidth, double pixelHeight) {
    return new PolygonGeometry(parts, areaError, pixelWidth, pixelHeight);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public double surround() {
    return alongCurves(curve -> curve::other);
  }

  @Override
  public double jump() {
    return alongCurves(curve -> curve::jump);
  }

  @Override
  public double line() {
    return alongCurves(curve -> curve::line);
  }

  @Override
  public int neighbours() {
    return (int)
        ownCurves.stream().mapToInt(MeasuredCurve::right).filter(k -> k > 0).distinct().count();
  }

  @Override
  public boolean isCut() {
    return ownCurves.stream().anyMatch(curve -> curve.right() == Labels.NONE);
  }

  @Override
  public double misfit() {
    return misfit;
  }

  @Override
  public Flag flag() {
    return unfitted != Flag.NONE ? unfitted : misfit > POOR ? Flag.POOR_FIT : Flag.NONE;
  }

  private double alongCurves(Function<MeasuredCurve, IntToDoubleFunction> quantity) {
    WeightedMean along = new WeightedMean();
    for (MeasuredCurve curve : ownCurves) {
      IntToDoubleFunction values = quantity.apply(curve);
      for (int k = 0; k < curve.size(); k++) {
        along.add(values.applyAsDouble(k), curve.share(k));
      }
    }
    return along.value();
  }
}
