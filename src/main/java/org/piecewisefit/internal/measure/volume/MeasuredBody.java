package org.piecewisefit.internal.measure.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.volume.AxisFilter;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.fit.volume.BodySolver;
import org.piecewisefit.internal.fit.volume.VolumePiece;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Mesh;
import org.piecewisefit.result.Polyline;

/** One object of a stack with its measurements. It keeps none of the voxels. Immutable. */
public final class MeasuredBody implements Body {
  /** The least {@link BodySolver#significance} of an object that the data show. */
  private static final double SIGNIFICANT = 7;

  /**
   * The depths on its cells and on a rim around them. They are negative outside the fitted space.
   */
  final Volume depths;

  final VolumePiece piece;

  private final Placement placement;
  private final int number;
  private final Measures measures;

  /** Measures a fitted object, with the standard error of its volume in cubic pixel widths. */
  MeasuredBody(BodySolver fit, double volumeError, VoxelSamples samples, Placement placement) {
    this.placement = placement;
    number = fit.label;
    piece = fit.piece;
    measures = new Measures();
    depths = closed(fit.shape().depths);
    Volume inside = fit.shape().inside();
    inside.forEachAbove(0, (x, y, z, i) -> inside.values[i] *= placement.has(x, y, z) ? 1 : 0);
    Volume heights = piece.render(inside.box, samples.cell);
    double cells = moments(inside);
    double cubed = Math.pow(placement.unit, 3);
    measures.shares = shares(inside);
    measures.volume = cubed * samples.cellVolume() * cells;
    measures.volumeError = cubed * volumeError;
    measures.surface = new SurfaceNet(depths, placement::place).area();
    measures.level = samples.offset + samples.scale * heights.dot(inside) / cells;
    measures.jump = samples.scale * fit.jump();
    measures.flag = fit.significance() > SIGNIFICANT ? Flag.NONE : Flag.NO_EDGE;
    Intensities values = new Intensities();
    float[] data = samples.data.on(measures.shares.box, Float.NaN).values;
    for (int i = 0; i < data.length; i++) {
      values.add(data[i], measures.shares.values[i]);
    }
    measures.mean = samples.offset + samples.scale * values.mean();
  }

  /** A copy with another number. */
  MeasuredBody(MeasuredBody body, int number) {
    this.number = number;
    depths = body.depths;
    piece = body.piece;
    placement = body.placement;
    measures = body.measures;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public double volume() {
    return measures.volume;
  }

  @Override
  public double volumeError() {
    return measures.volumeError;
  }

  @Override
  public double surface() {
    return measures.surface;
  }

  @Override
  public double sphericity() {
    return Math.min(1, Math.cbrt(36 * Math.PI * volume() * volume()) / surface());
  }

  @Override
  public double[] centroid() {
    return measures.centroid.clone();
  }

  @Override
  public double[][] axes() {
    // The matrix is symmetric, so its singular values are its eigenvalues.
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, false, true);
    svd.decompose(new DMatrixRMaj(measures.covariance));
    DMatrixRMaj vectors = svd.getU(null, true);
    double[] variances = svd.getSingularValues();
    // The variance of a solid ellipsoid along an axis is a twentieth of its squared length.
    return IntStream.range(0, 3)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -variances[k]))
        .map(
            k ->
                IntStream.range(0, 3)
                    .mapToDouble(axis -> vectors.get(k, axis) * Math.sqrt(20 * variances[k]))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Override
  public double mean() {
    return measures.mean;
  }

  @Override
  public double level() {
    return measures.level;
  }

  @Override
  public double jump() {
    return measures.jump;
  }

  @Override
  public boolean isCut() {
    return measures.cut;
  }

  @Override
  public boolean isCutAtSide() {
    return measures.cutAtSide;
  }

  @Override
  public Flag flag() {
    return measures.flag;
  }

  @Override
  public Mesh mesh() {
    return new SurfaceNet(depths, placement::place);
  }

  @Override
  public List<Polyline> section(long slice) {
    return section(2, slice + 0.5);
  }

  /** Its rings in the plane across an axis at a position, in voxels along the two other axes. */
  public List<Polyline> section(int across, double position) {
    int[] along = IntStream.range(0, 3).filter(axis -> axis != across).toArray();
    Cuboid cells = depths.box;
    double at = (position - placement.origin[across]) * placement.cells[across];
    if (at < cells.min(across) + 1 || at > cells.end(across) - 1) {
      return Collections.emptyList();
    }
    ScalarField field =
        (u, v) ->
            across == 0
                ? depths.interpolate(at, u, v)
                : across == 1 ? depths.interpolate(u, at, v) : depths.interpolate(u, v, at);
    Labels labels =
        new Labels(
            new Box(
                cells.min(along[0]),
                cells.min(along[1]),
                cells.length(along[0]),
                cells.length(along[1])));
    labels.box.forEach((u, v, i) -> labels.values[i] = field.value(u + 0.5, v + 0.5) > 0 ? 1 : 0);
    List<Polyline> rings = new ArrayList<>();
    for (Outline outline :
        OutlineTracer.trace(new Partition(labels).withSelectors(pair -> field)).values()) {
      for (List<Vertex> ring : outline.rings) {
        Coordinate[] points = new Coordinate[ring.size() + 1];
        Arrays.setAll(
            points,
            k ->
                new Coordinate(
                    inVoxels(ring.get(k % ring.size()).x, along[0]),
                    inVoxels(ring.get(k % ring.size()).y, along[1])));
        rings.add(new ArrayPolyline(points));
      }
    }
    return Collections.unmodifiableList(rings);
  }

  /** Adds one slice of a channel to its intensities. The plane's interval must hold the object. */
  public void measure(
      long slice, RandomAccessibleInterval<? extends RealType<?>> plane, Intensities into) {
    Volume shares = measures.shares;
    RandomAccess<? extends RealType<?>> pixel = plane.randomAccess();
    shares
        .box
        .intersect(shares.box.with(2, (int) (slice - placement.origin[2]), 1))
        .forEach(
            (x, y, z, i) ->
                into.add(
                    pixel
                        .setPositionAndGet(x + placement.origin[0], y + placement.origin[1])
                        .getRealDouble(),
                    shares.values[shares.box.index(x, y, z)]));
  }

  private double inVoxels(double inCells, int axis) {
    return placement.origin[axis] + inCells / placement.cells[axis];
  }

  /**
   * Outside the fitted space a depth mirrors that of its deepest neighbour, so the zero lies
   * between them.
   */
  private Volume closed(Volume open) {
    Cuboid box = open.box.grow(axis -> 1);
    Volume closed = open.on(box, -1);
    boolean hasGaps = !placement.outside.isEmpty();
    box.forEach(
        (x, y, z, i) -> {
          if (!open.box.contains(x, y, z) || (hasGaps && !placement.has(x, y, z))) {
            float deepest = 0;
            for (int k = 0; k < 6; k++) {
              int step = k % 2 * 2 - 1;
              int u = x + (k < 2 ? step : 0);
              int v = y + (k / 2 == 1 ? step : 0);
              int w = z + (k >= 4 ? step : 0);
              if (open.box.contains(u, v, w) && placement.has(u, v, w)) {
                deepest = Math.max(deepest, open.values[open.box.index(u, v, w)]);
              }
            }
            closed.values[i] = deepest > 0 ? -deepest : -1;
            measures.cut |= deepest > 0 && !placement.has(x, y, z);
            measures.cutAtSide |= deepest > 0 && !placement.has(x, y, 0);
          }
        });
    return closed;
  }

  /** Sets the centroid and the covariance, and returns the number of cells inside. */
  private double moments(Volume inside) {
    double[][] sums = new double[4][4];
    inside.forEachAbove(
        0,
        (x, y, z, i) -> {
          double[] at = {
            placement.place(x + 0.5, 0), placement.place(y + 0.5, 1), placement.place(z + 0.5, 2), 1
          };
          for (int k = 0; k < 16; k++) {
            sums[k >> 2][k & 3] += inside.values[i] * (at[k >> 2] * at[k & 3]);
          }
        });

    double count = sums[3][3];
    Arrays.setAll(measures.centroid, axis -> sums[axis][3] / count);
    for (int k = 0; k < 9; k++) {
      measures.covariance[k / 3][k % 3] =
          sums[k / 3][k % 3] / count - measures.centroid[k / 3] * measures.centroid[k % 3];
    }
    return count;
  }

  /** The share of each voxel that lies inside. */
  private Volume shares(Volume inside) {
    int[] cells = placement.cells;
    Cuboid voxels =
        new Cuboid(
            axis -> inside.box.min(axis) / cells[axis], axis -> inside.box.end(axis) / cells[axis]);
    return SeparableFilter.shrinking(
            axis -> AxisFilter.gaussian(axis, inside.box, inside.box, voxels, cells[axis], 0))
        .apply(inside);
  }

  /** The numbers, which are set once during construction. */
  private static final class Measures {
    final double[] centroid = new double[3];
    final double[][] covariance = new double[3][3];
    Volume shares;
    double volume;
    double volumeError;
    double surface;
    double mean;
    double level;
    double jump;
    boolean cut;
    boolean cutAtSide;
    Flag flag;
  }
}
