package org.piecewisefit.internal.measure.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.fit.volume.VolumeBackground;
import org.piecewisefit.internal.fit.volume.VolumeBlur;
import org.piecewisefit.internal.fit.volume.VolumeRefiner;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Stop;
import org.piecewisefit.result.VolumeFit;

/** The result that a caller gets for a stack. It keeps none of the voxels. Immutable. */
public final class MeasuredVolume implements VolumeFit {
  /** The most slices from which the noise is estimated. */
  private static final int NOISE_SLICES = 5;

  /** The objects, as the engine's own type. */
  public final List<MeasuredBody> measured;

  /** The share of the light in the long tails of the blur, which the fit has taken out. */
  public final double tails;

  private final Placement placement;
  private final VolumeBackground background;
  private final VolumeBlur blur;
  private final double noise;
  private final Stop stop;

  /**
   * Measures all objects of a finished fit that have any volume. They keep their labels as numbers.
   */
  public MeasuredVolume(
      VolumeRefiner fit, double tails, VoxelSamples samples, Placement placement, Workers workers) {
    this.tails = tails;
    this.placement = placement;
    measured =
        new ArrayList<>(
            workers.map(
                fit.bodies,
                body -> new MeasuredBody(body, fit.volumeError(body), samples, placement)));
    measured.removeIf(body -> !(body.surface() > 0));
    background = fit.background();
    blur = fit.blur();
    Cuboid box = placement.box;
    double[] residuals =
        IntStream.range(0, NOISE_SLICES)
            .mapToObj(
                k ->
                    fit.residual(box.with(2, (2 * k + 1) * box.length(2) / (2 * NOISE_SLICES), 1))
                        .values)
            .flatMapToDouble(slice -> Arrays.stream(Quantiles.sample(slice)))
            .toArray();
    // Taking the haze out has amplified the noise.
    noise = (1 - tails) * samples.scale * NoiseEstimates.robustDeviation(residuals);
    stop = placement.outside.cardinality() == box.stride(2) ? Stop.NO_DATA : fit.stop();
  }

  private MeasuredVolume(MeasuredVolume whole, List<MeasuredBody> kept) {
    measured = kept;
    tails = whole.tails;
    placement = whole.placement;
    background = whole.background;
    blur = whole.blur;
    noise = whole.noise;
    stop = whole.stop;
  }

  /** The fit with only the objects that pass a test, numbered from 1 or as before. */
  public MeasuredVolume filtered(Predicate<Body> test, boolean renumber) {
    List<MeasuredBody> kept = new ArrayList<>();
    for (MeasuredBody body : measured) {
      if (test.test(body)) {
        kept.add(renumber ? new MeasuredBody(body, kept.size() + 1) : body);
      }
    }
    return new MeasuredVolume(this, kept);
  }

  @Override
  public List<Body> bodies() {
    return Collections.unmodifiableList(measured);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels(long slice) {
    Cuboid plane = placement.box.with(2, (int) (slice - placement.origin[2]), 1);
    int[] labels = new int[plane.size()];
    int[] cells = placement.cells;
    for (MeasuredBody body : measured) {
      cover(body, plane, placement.voxel, (plane.min(2) + 0.5) * placement.voxel[2])
          .forEach(
              (x, y, z, i) -> {
                if (body.depths.interpolate(
                        (x + 0.5) * cells[0], (y + 0.5) * cells[1], (z + 0.5) * cells[2])
                    > 0) {
                  labels[plane.index(x, y, z)] = body.number();
                }
              });
    }
    return Views.translate(
        ArrayImgs.ints(labels, plane.length(0), plane.length(1)),
        placement.origin[0],
        placement.origin[1]);
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(double z, int upsample) {
    Cuboid box = placement.box;
    double[] voxel = placement.voxel;
    if (upsample < 1
        || (double) upsample * upsample * box.stride(2) * voxel[1] > Integer.MAX_VALUE / 2.0) {
      throw new IllegalArgumentException(
          "upsample must be 1 or more, and small enough for a Java array, not " + upsample);
    }
    double depth = z / placement.unit - placement.origin[2] * voxel[2];
    Cuboid plane =
        Cuboid.of(
            box.length(0) * upsample,
            (int) Math.max(1, Math.round(box.length(1) * voxel[1] * upsample)),
            1);
    // The one slice of this box has its middle at the depth.
    double[] sides = {1.0 / upsample, 1.0 / upsample, 2 * depth};
    Volume level = background.render(plane, sides);
    Volume scene = level.on(plane, 0);
    double[] cell = placement.cell;
    for (MeasuredBody body : measured) {
      Cuboid part = cover(body, plane, sides, depth);
      float[] heights = part.size() == 0 ? new float[0] : body.piece.render(part, sides).values;
      part.forEach(
          (x, y, k, i) -> {
            double inside =
                0.5
                    + upsample
                        * body.depths.interpolate(
                            (x + 0.5) * sides[0] / cell[0],
                            (y + 0.5) * sides[1] / cell[1],
                            depth / cell[2]);
            int pixel = plane.index(x, y, k);
            scene.values[pixel] +=
                (float) Math.max(0, Math.min(1, inside)) * (heights[i] - level.values[pixel]);
          });
    }
    plane.forEach(
        (x, y, k, i) -> {
          int pixel =
              box.index(
                  x / upsample,
                  Math.min(box.length(1) - 1, (int) ((y + 0.5) / upsample / voxel[1])),
                  0);
          scene.values[i] =
              placement.outside.get(pixel)
                  ? Float.NaN
                  : (float) (placement.offset + placement.scale * scene.values[i]);
        });
    return ArrayImgs.floats(scene.values, plane.length(0), plane.length(1));
  }

  @Override
  public double lateralBlur() {
    return measured.isEmpty() ? Double.NaN : placement.unit * blur.lateral;
  }

  @Override
  public double axialBlur() {
    return measured.isEmpty() ? Double.NaN : placement.unit * blur.axial;
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public Stop stop() {
    return stop;
  }

  /** The pixels of a plane at a depth, with the given sides, that an object may reach. */
  private Cuboid cover(MeasuredBody body, Cuboid plane, double[] sides, double depth) {
    Cuboid cells = body.depths.box;
    double[] cell = placement.cell;
    boolean reaches = depth > cells.min(2) * cell[2] && depth < cells.end(2) * cell[2];
    return plane.intersect(
        new Cuboid(
                axis -> (int) (cells.min(axis) * cell[axis] / sides[axis]),
                axis -> (int) Math.ceil(cells.end(axis) * cell[axis] / sides[axis]))
            .with(2, plane.min(2), reaches ? 1 : 0));
  }
}
