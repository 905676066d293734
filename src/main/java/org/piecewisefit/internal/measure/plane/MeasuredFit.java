package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.position.FunctionRealRandomAccessible;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.core.image.HotPixels;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FitReport;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.piece.OutlierClipping;
import org.piecewisefit.internal.measure.detail.Detail;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/**
 * The result that a caller gets: a scene, clipped to the domain and measured. It keeps none of the
 * pixels. Immutable.
 */
public final class MeasuredFit implements Fit {
  /** The longest array that every Java machine allows. */
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** The share of the regions that must fit poorly for a warning on the whole image. */
  private static final double POOR_SHARE = 1 / 3.0;

  final List<MeasuredRegion> measured;
  final ClippedScene clipped;
  final ImageRenderer renderer;

  private final List<MeasuredCurve> curves = new ArrayList<>();
  private final Report report;
  private final Loss loss;

  /** Measures the scene, and adds to its report how well it fits. */
  public MeasuredFit(
      FittedScene fitted,
      Samples samples,
      RegionNumbering numbering,
      Settings settings,
      Workers workers) {
    Scene scene = fitted.scene;
    loss = settings.loss();
    clipped = new ClippedScene(scene, samples, numbering, workers);
    renderer = new ImageRenderer(scene, fitted.tails, clipped);
    RegionStatistics statistics = RegionStatistics.of(samples, clipped, renderer, workers);
    FitReport withNoise =
        statistics.residuals.addTo(fitted.report, samples.scale, settings.noise());
    boolean hasNoise = withNoise.noise() > NoiseEstimates.FLOOR * samples.scale;
    measured =
        workers.map(
            new ArrayList<>(clipped.regions.keySet()),
            k ->
                new MeasuredRegion(
                    clipped,
                    k,
                    numbering.flag(clipped.regions.get(k).get(0)),
                    statistics.means.get(k),
                    samples.scale,
                    hasNoise));
    for (MeasuredRegion region : measured) {

      region.ownCurves.stream().filter(MeasuredCurve::isListed).forEach(curves::add);
    }
    report =
        withNoise.withWarnings(warnings(settings.model(), statistics.residuals.hasStructure()));
  }

  private List<String> warnings(Model model, boolean leavesStructure) {
    List<String> warnings = new ArrayList<>();
    // Structure beside regions that fit well, such as a scale bar, changes none of their numbers.
    long poor = measured.stream().filter(region -> region.flag() == Flag.POOR_FIT).count();
    if (leavesStructure && poor >= POOR_SHARE * measured.size()) {
      warnings.add(
          "The model does not suit this image: "
              + (measured.isEmpty()
                  ? "nothing was outlined"
                  : "many regions have the flag poor-fit")
              + ", and much of its structure is left unexplained. Look at the outlines and the residual, and correct them or teach a detector.");
    }
    long edgeless = measured.stream().filter(region -> region.flag() == Flag.NO_EDGE).count();
    if (edgeless > 0) {
      warnings.add(
          edgeless + " of the outlines had no edge to move to, and stayed where they were.");
    }
    long saturated = measured.stream().filter(region -> region.saturated > 0).count();
    if (saturated > 0) {
      warnings.add(
          saturated
              + " of the regions are saturated, so their outlines lie too far out. To measure sizes, record the image with no clipped values.");
    }
    long junctions =
        model == Model.THREE_CORNER
            ? junctions().stream().filter(point -> !point.isCorner()).count()
            : 1;
    if (junctions != 1) {
      warnings.add(
          "A 3-corner has one junction, but "
              + junctions
              + " were found. Select the part of the image around one junction, or fit regions.");
    }
    return warnings;
  }

  @Override
  public List<Curve> curves() {
    return Collections.unmodifiableList(curves);
  }

  @Override
  public List<Region> regions() {
    return Collections.unmodifiableList(measured);
  }

  @Override
  public List<Junction> junctions() {
    return MeasuredJunction.of(curves);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels() {
    return Images.of(clipped.labels(number -> number));
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int upsample) {
    return reconstruction(upsample, number -> true);
  }

  /** The reconstruction with only the regions whose numbers pass a test. */
  RandomAccessibleInterval<FloatType> reconstruction(int upsample, IntPredicate drawn) {
    return Images.of(renderer.sharp(checked(upsample), drawn));
  }

  /**
   * An image without its blur and its noise, and enlarged: the scene with the {@link Detail}.
   *
   * @param image has the fit's pixels
   * @param isOwn whether it is the image that was fitted, and not one colour of that
   */
  public RandomAccessibleInterval<FloatType> enlarge(
      RandomAccessibleInterval<? extends RealType<?>> image,
      boolean isOwn,
      int upsample,
      Workers workers) {
    Samples samples = HotPixels.remove(Samples.read(image, Samples.EVERYTHING));
    Raster expected = renderer.expected();
    return Images.of(
        new Detail(
                renderer.whole(checked(upsample)),
                expected,
                report.blur(),
                loss == Loss.L1 ? clipped(samples.despeckled(workers), workers) : samples,
                isOwn)
            .picture(workers));
  }

  /** Without the specks that the loss l1 ignores. */
  private static Samples clipped(Samples samples, Workers workers) {
    return samples.filtered(unused -> OutlierClipping.clip(samples, Loss.L1, workers));
  }

  private int checked(int upsample) {
    long most = (long) Math.sqrt((double) LONGEST_ARRAY / clipped.domain.box.size());
    if (upsample < 1 || upsample > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "upsample must be from 1 to %d for this image, not %d", most, upsample));
    }
    return upsample;
  }

  @Override
  public RandomAccessibleInterval<FloatType> expected() {
    return Images.of(renderer.expected());
  }

  @Override
  public RealRandomAccessible<DoubleType> scene() {
    return scene((x, y) -> clipped.value(x, y, number -> true));
  }

  /** A function of the plane, as an image. */
  static RealRandomAccessible<DoubleType> scene(DoubleBinaryOperator function) {
    return new FunctionRealRandomAccessible<>(
        2,
        (at, value) ->
            value.set(function.applyAsDouble(at.getDoublePosition(0), at.getDoublePosition(1))),
        DoubleType::new);
  }

  @Override
  public Report report() {
    return report;
  }
}
