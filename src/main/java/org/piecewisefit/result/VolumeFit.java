package org.piecewisefit.result;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A stack explained as objects with smooth surfaces, on a smooth background. Immutable and
 * thread-safe.
 */
public interface VolumeFit {
  /** The objects in the order of their numbers, which run from 1 unless a start gave them. */
  List<Body> bodies();

  /** A new image of the object at each voxel's centre in one slice, or 0. */
  RandomAccessibleInterval<IntType> labels(long slice);

  /**
   * A new image of the scene without blur or noise, in the plane at a depth. Its pixels are square,
   * {@code upsample} times narrower than the input's, and begin at (0, 0) in the corner of the
   * input.
   *
   * @param z the depth, in the unit of the voxel's sides
   */
  RandomAccessibleInterval<FloatType> reconstruction(double z, int upsample);

  /**
   * The standard deviation of the blur within the slices, in the unit of the voxel's sides; NaN
   * with no object.
   */
  double lateralBlur();

  /** The same across the slices. */
  double axialBlur();

  /** A robust standard deviation of the residuals. */
  double noise();

  Stop stop();
}
