package org.piecewisefit.internal.detect.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.spline.LowerPlane;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.core.threads.Workers;

/** The light between cells, from the least value in each small block of their channel. */
final class Glow {
  /** The glow is the least value within so many blocks. */
  private static final int REACH = 2;

  private final Box box;
  private final int side;
  private final Raster least;

  /** Looks at a smoothed image, in blocks with a side in pixels. */
  Glow(Raster image, int side) {
    this.side = side;
    box = image.box;
    least = new Raster(new Box(0, 0, (box.width - 1) / side + 1, (box.height - 1) / side + 1));
    Arrays.fill(least.values, Float.NaN);
    box.forEach(
        (x, y, i) -> {
          int block = least.box.index((x - box.x0) / side, (y - box.y0) / side);
          if (!(image.values[i] > least.values[block]) && !Float.isNaN(image.values[i])) {
            least.values[block] = image.values[i];
          }
        });
  }

  /**
   * The shading: the plane of the darkest blocks, which may lie a tolerance above it, less its
   * value in the middle.
   */
  float[] tilt(double tolerance) {
    List<WeightedPoint> blocks = new ArrayList<>();
    least.box.forEach(
        (x, y, i) ->
            blocks.add(
                new WeightedPoint(
                    box.x0 + side * (x + 0.5), box.y0 + side * (y + 0.5), least.values[i])));
    blocks.removeIf(block -> Double.isNaN(block.weight));
    double x0 = box.x0 + box.width / 2.0;
    double y0 = box.y0 + box.height / 2.0;
    LowerPlane plane = new LowerPlane(blocks, x0, y0, tolerance);
    ScalarField tilt = (x, y) -> plane.value(x, y) - plane.value(x0, y0);
    return tilt.render(box, 1);
  }

  /** The background with the glow round crowded cells, up to a limit. */
  float[] local(double limit, Workers workers) {
    Raster lowest = least.map(unused -> limit);
    least.box.forEach(
        (x, y, i) ->
            new Box(x, y, 1, 1)
                .grow(REACH)
                .forEach(
                    (u, v, k) ->
                        lowest.values[i] =
                            least.at(u, v) < lowest.values[i] ? least.at(u, v) : lowest.values[i]));
    return Resampler.resize(
            new Raster(least.box, new GaussianFilter(lowest, 1).smooth(lowest.values)),
            box,
            workers)
        .values;
  }
}
