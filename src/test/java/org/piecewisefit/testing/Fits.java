package org.piecewisefit.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Settings;

/** Runs and compares fits. */
public final class Fits {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Fits() {}

  public static Fit of(Drawing drawing) {
    return of(drawing, Settings.builder());
  }

  public static Fit of(Drawing drawing, Settings.Builder settings) {
    return new PiecewiseFit(settings.build()).fit(drawing.img());
  }

  public static Coordinate[] points(Polyline line) {
    return IntStream.range(0, line.size())
        .mapToObj(k -> new Coordinate(line.x(k), line.y(k)))
        .toArray(Coordinate[]::new);
  }

  /** All curves as one geometry. */
  public static Geometry curves(Fit fit) {
    return FACTORY.buildGeometry(
        fit.curves().stream().map(curve -> FACTORY.createLineString(points(curve))).toList());
  }

  /** Each point of each curve with its jump and its error, and each region's measurements. */
  public static double[] numbers(Fit fit) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Curve curve : fit.curves()) {
      for (int k = 0; k < curve.size(); k++) {
        all.add(curve.x(k)).add(curve.y(k)).add(curve.jump(k)).add(curve.error(k));
      }
    }
    for (Region region : fit.regions()) {
      all.add(region.mean()).add(region.level()).add(region.geometry(1, 1).areaError());
    }
    return all.add(fit.report().residual()).build().toArray();
  }

  /** The furthest that a point of either lies from the other. */
  public static double apart(Geometry one, Geometry other) {
    return Math.max(furthest(one, other), furthest(other, one));
  }

  public static List<Double> values(RandomAccessibleInterval<? extends RealType<?>> image) {
    List<Double> values = new ArrayList<>();
    Views.flatIterable(image).forEach(pixel -> values.add(pixel.getRealDouble()));
    return values;
  }

  /** The root mean square difference from a drawing. */
  public static double rms(RandomAccessibleInterval<? extends RealType<?>> image, Drawing truth) {
    List<Double> values = values(image);
    return Math.sqrt(
        IntStream.range(0, truth.pixels.length)
            .mapToDouble(i -> Math.pow(values.get(i) - truth.pixels[i], 2))
            .average()
            .orElseThrow());
  }

  private static double furthest(Geometry from, Geometry to) {
    IndexedFacetDistance index = new IndexedFacetDistance(to);
    double furthest = 0;
    for (Coordinate point : from.getCoordinates()) {
      furthest = Math.max(furthest, index.distance(FACTORY.createPoint(point)));
    }
    return furthest;
  }

  /** Refines the labels that a function gives at the pixels' centres. */
  public static Fit refined(Drawing image, DoubleBinaryOperator labels) {
    float[] drawn = Drawing.points(image.width, image.height, labels).pixels;
    int[] start = IntStream.range(0, drawn.length).map(i -> (int) drawn[i]).toArray();
    return new PiecewiseFit(Settings.defaults())
        .refine(image.img(), ArrayImgs.ints(start, image.width, image.height));
  }
}
