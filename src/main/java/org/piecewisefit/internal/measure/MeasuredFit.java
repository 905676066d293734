package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.position.FunctionRealRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;

/** A scene as the caller sees it. It keeps none of the pixels. */
public final class MeasuredFit implements Fit {
  /** The longest array that every Java machine allows. */
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Tiling tiling;
  private final Painter painter;
  private final List<Region> regions = new ArrayList<>();
  private final List<Arc> curves = new ArrayList<>();
  private final Report report;

  /** Measures the scene, and adds to the findings how well it fits. */
  public MeasuredFit(
      Scene scene, Samples samples, Numbering numbering, Findings findings, Workers workers) {
    report = findings;
    tiling = new Tiling(scene, samples, numbering, workers);
    painter = new Painter(scene, tiling);
    Census census = Census.of(samples, tiling, painter, workers);
    List<MeasuredRegion> measured =
        workers.map(
            new ArrayList<>(tiling.regions.keySet()),
            k ->
                new MeasuredRegion(
                    tiling,
                    k,
                    numbering.isFrozen(tiling.regions.get(k).get(0)),
                    census.contents.get(k),
                    samples.scale));
    for (MeasuredRegion region : measured) {
      regions.add(region);
      region.arcs.stream()
          .filter(arc -> arc.right() != Labels.NONE && arc.right() < arc.left())
          .forEach(curves::add);
    }
    census.diagnosis.report(samples.scale, regions, findings);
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
    return Meeting.of(curves);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels() {
    Box box = tiling.domain.box;
    return Views.translate(ArrayImgs.ints(tiling.labels(), box.width, box.height), box.x0, box.y0);
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int upsample) {
    long most = (long) Math.sqrt((double) LONGEST_ARRAY / tiling.domain.box.size());
    if (upsample < 1 || upsample > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "upsample must be from 1 to %d for this image, not %d", most, upsample));
    }
    return image(painter.sharp(upsample));
  }

  @Override
  public RandomAccessibleInterval<FloatType> expected() {
    return image(painter.expected());
  }

  @Override
  public RealRandomAccessible<DoubleType> scene() {
    return new FunctionRealRandomAccessible<>(
        2,
        (point, value) -> {
          double x = point.getDoublePosition(0);
          double y = point.getDoublePosition(1);
          value.set(tiling.sideAt(x, y).value(x, y));
        },
        DoubleType::new);
  }

  @Override
  public Report report() {
    return report;
  }

  private static RandomAccessibleInterval<FloatType> image(Raster picture) {
    Box box = picture.box;

    return Views.translate(ArrayImgs.floats(picture.values, box.width, box.height), box.x0, box.y0);
  }
}
