package org.piecewisefit.internal.io.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.measure.volume.MeasuredBody;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Polyline;

/**
 * A preview of a fit in 3D: sections across z, x and y through the object that is nearest to the
 * middle. The second lies right of the first and the third below it, all with square pixels.
 */
final class OrthogonalViews {
  /** The gap between the views, in pixels. */
  private static final int GAP = 3;

  private final Raster picture;
  private final List<Polyline> curves = new ArrayList<>();

  /** A voxel's sides in pixel widths. */
  private final double[] sides;

  OrthogonalViews(VolumeRun series, FrameFit fitted) {
    Planes image = series.image;
    double[] voxel = series.voxel();
    sides = Arrays.stream(voxel).map(side -> side / voxel[0]).toArray();
    int[] lengths = {image.width(), image.height(), image.last().slice};
    int[] spans =
        IntStream.range(0, 3).map(axis -> (int) Math.ceil(lengths[axis] * sides[axis])).toArray();
    int[] at = centre(fitted.fit.bodies(), lengths, voxel);
    int right = spans[0] + GAP;
    int below = spans[1] + GAP;
    picture = new Raster(new Box(0, 0, right + spans[2], below + spans[2])).map(zero -> Double.NaN);
    for (int slice = 0; slice < lengths[2]; slice++) {
      RandomAccess<? extends RealType<?>> plane =
          image
              .read(new Position(fitted.position.channel, slice + 1, fitted.number))
              .randomAccess();
      int first = (int) Math.round(slice * sides[2]);
      int count = (int) Math.round((slice + 1) * sides[2]) - first;
      if (slice == at[2]) {
        paint(
            new Box(0, 0, spans[0], spans[1]),
            (x, y) -> plane.setPositionAndGet((int) x, (int) (y / sides[1])).getRealDouble());
      }
      paint(
          new Box(right + first, 0, count, spans[1]),
          (x, y) -> plane.setPositionAndGet(at[0], (int) (y / sides[1])).getRealDouble());
      paint(
          new Box(0, below + first, spans[0], count),
          (x, y) -> plane.setPositionAndGet((int) x, at[1]).getRealDouble());
    }
    for (MeasuredBody body : fitted.fit.measured) {
      add(body.section(2, at[2] + 0.5), (x, y) -> new Coordinate(x, y * sides[1]));
      add(
          body.section(0, at[0] + 0.5),
          (y, z) -> new Coordinate(right + z * sides[2], y * sides[1]));
      add(body.section(1, at[1] + 0.5), (x, z) -> new Coordinate(x, below + z * sides[2]));
    }
  }

  Preview preview(int reduction) {
    return new Preview(
        ArrayImgs.floats(picture.values, picture.box.width, picture.box.height), curves, reduction);
  }

  /**
   * The voxel at the centroid of the object that is nearest to the middle; with none, the middle.
   */
  private static int[] centre(List<Body> bodies, int[] lengths, double[] voxel) {
    double[] middle =
        IntStream.range(0, 3).mapToDouble(axis -> lengths[axis] * voxel[axis] / 2).toArray();
    double[] point =
        bodies.stream()
            .map(Body::centroid)
            .min(Comparator.comparingDouble(own -> MathArrays.distance(own, middle)))
            .orElse(middle);
    return IntStream.range(0, 3).map(axis -> (int) (point[axis] / voxel[axis])).toArray();
  }

  private void paint(Box part, DoubleBinaryOperator value) {
    part.forEach(
        (x, y, i) -> picture.values[picture.box.index(x, y)] = (float) value.applyAsDouble(x, y));
  }

  private void add(List<Polyline> rings, BiFunction<Double, Double, Coordinate> place) {
    for (Polyline ring : rings) {
      curves.add(
          new ArrayPolyline(
              IntStream.range(0, ring.size())
                  .mapToObj(k -> place.apply(ring.x(k), ring.y(k)))
                  .toArray(Coordinate[]::new)));
    }
  }
}
