package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.image.ValueRange;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Turns scattered points into an image in which most pixels are missing, so that every model can
 * fit them.
 *
 * <p>Points on a regular grid become its pixels. Others go to the pixels of a grid that is finer
 * than their spacing, and their values are later carried to those pixels' centres along the fitted
 * surfaces.
 */
final class PointGrid {
  /** The number of pixels per mean distance between the points. */
  private static final double FINENESS = 3;

  /** The fewest points, and the most pixels. */
  private static final int FEWEST = 16;

  private static final double MOST_PIXELS = 2e7;

  /** The memory that a pixel of the grid needs, with the usual reconstruction. */
  private static final double BYTES_PER_PIXEL = 96;

  /**
   * Extents that differ by more than this factor are taken to be in different units, and get
   * different steps.
   */
  private static final double OBLONG = 16;

  /** How far a point may be from a node of a regular grid, in steps, as rounding leaves it. */
  private static final double ON_GRID = 0.02;

  final Axis across;
  final Axis down;
  private final double[] values;
  private final double mesh;
  private final Box box;

  /** Leaves out the points with a coordinate or a value that is not finite. */
  PointGrid(double[] x, double[] y, double[] value, OptionalDouble step) {
    if (x.length != y.length || x.length != value.length) {
      throw new IllegalArgumentException("x, y and the values must be equally many");
    }
    int[] kept =
        IntStream.range(0, x.length).filter(k -> Double.isFinite(x[k] + y[k] + value[k])).toArray();
    values = Arrays.stream(kept).mapToDouble(k -> value[k]).toArray();
    across = new Axis(Arrays.stream(kept).mapToDouble(k -> x[k]).toArray());
    down = new Axis(Arrays.stream(kept).mapToDouble(k -> y[k]).toArray());
    Coordinate[] places =
        Arrays.stream(kept)
            .mapToObj(k -> new Coordinate(x[k], y[k]))
            .distinct()
            .toArray(Coordinate[]::new);
    if (places.length < FEWEST) {
      throw new IllegalArgumentException(
          "a surface needs at least "
              + FEWEST
              + " different points, and there are "
              + places.length);
    }
    double area = new ConvexHull(places, new GeometryFactory()).getConvexHull().getArea();
    if (!(area > 1e-3 * across.extent * down.extent)) {
      throw new IllegalArgumentException("the points lie on one line: fit them as a profile");
    }
    boolean regular = !step.isPresent() && across.nodes() * down.nodes() <= 2.0 * places.length;
    double spacing = Math.sqrt(area / places.length);
    double ratio = across.extent / down.extent;
    double stretch =
        Math.max(ratio, 1 / ratio) > OBLONG && !step.isPresent() ? Math.sqrt(ratio) : 1;
    double pitch = step.orElse(spacing / FINENESS);
    across.step = regular ? across.extent / (across.nodes() - 1) : pitch * stretch;
    down.step = regular ? down.extent / (down.nodes() - 1) : pitch / stretch;
    mesh = regular ? 1 : Math.max(1, spacing / pitch);
    double max = Math.min(MOST_PIXELS, Runtime.getRuntime().maxMemory() / BYTES_PER_PIXEL);
    if (across.pixels() * down.pixels() > max) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the grid would have over %.0f pixels: set grid to %.3g or more",
              max,
              1.1 * Math.sqrt(across.extent * down.extent / max)));
    }
    box = new Box(0, 0, (int) across.pixels(), (int) down.pixels());
  }

  /** Whether the points lie off their pixels' centres. */
  boolean isIrregular() {
    return mesh > 1;
  }

  /**
   * The samples: each pixel has the mean of its points, and the others within the hull are
   * interpolated.
   */
  Samples samples() {
    ValueRange range = new ValueRange();
    Arrays.stream(values).forEach(range::add);
    Raster data = means(k -> range.scaled(values[k]));
    return new Samples(
        data, DelaunayInterpolation.interpolate(data), range.offset(), range.scale(), mesh);
  }

  /** The samples with each value moved to its pixel's centre along a first fit's surface. */
  Samples centred(Samples samples, Scene scene) {
    Labels labels = scene.labels(box);
    Raster data =
        means(
            k -> {
              double x = across.position(k);
              double y = down.position(k);
              ScalarField piece = scene.piece(labels.at((int) x, (int) y));
              double rise = piece.value((int) x + 0.5, (int) y + 0.5) - piece.value(x, y);
              return (values[k] - samples.offset) / samples.scale + rise;
            });
    return new Samples(data, samples.bridged, samples.offset, samples.scale, mesh);
  }

  private Raster means(IntToDoubleFunction value) {
    double[] sums = new double[box.size()];
    int[] counts = new int[box.size()];
    for (int k = 0; k < values.length; k++) {
      int pixel = box.index((int) across.position(k), (int) down.position(k));
      sums[pixel] += value.applyAsDouble(k);
      counts[pixel]++;
    }
    Raster means = new Raster(box);
    box.forEach((x, y, i) -> means.values[i] = (float) (sums[i] / counts[i]));
    return means;
  }

  /** One coordinate of the points. The least lies at the centre of the first pixel. */
  static final class Axis {
    double step;
    private final double[] places;
    private final double least;
    private final double extent;

    Axis(double[] places) {
      this.places = places;
      least = Arrays.stream(places).min().orElse(0);
      extent = Arrays.stream(places).max().orElse(0) - least;
    }

    /** Where the first pixel begins. */
    double origin() {
      return least - step / 2;
    }

    private double position(int point) {
      return (places[point] - least) / step + 0.5;
    }

    private double pixels() {
      return Math.floor(extent / step + 0.5) + 1;
    }

    /**
     * The number of values that the coordinate takes if they are evenly spaced; otherwise infinity.
     */
    private double nodes() {
      double gaps = Arrays.stream(places).distinct().count() - 1.0;
      boolean even =
          Arrays.stream(places)
              .map(p -> (p - least) / extent * gaps)
              .allMatch(t -> Math.abs(t - Math.rint(t)) < ON_GRID);
      return even ? gaps + 1 : Double.POSITIVE_INFINITY;
    }
  }
}
