package org.piecewisefit.result;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;

/** An image explained as smooth surfaces that meet along curves. Immutable and thread-safe. */
public interface Fit {
  /**
   * Each border between two regions, once. The frame, a selection's edge and the edge of missing
   * data are not curves: a curve that reaches them ends there.
   */
  List<Curve> curves();

  /**
   * The regions in the order of their numbers, which run from 1 unless a start gave them. The
   * background is not listed.
   */
  List<Region> regions();

  /** The points at which three or more curves meet, and the corners if they were sought. */
  List<Junction> junctions();

  /**
   * A new image, on the input's interval, of the region at each pixel's centre: 0 for the
   * background and for whatever was not fitted.
   */
  RandomAccessibleInterval<IntType> labels();

  /**
   * A new image of the scene without blur or noise, whose interval is the input's times {@code
   * upsample}. Each pixel is the mean over its area, and NaN where nothing was fitted.
   *
   * @throws IllegalArgumentException if {@code upsample} is below 1, or too large for an array
   */
  RandomAccessibleInterval<FloatType> reconstruction(int upsample);

  /**
   * A new image, on the input's interval, of what the camera would record without noise. The input
   * less this is the residual. It is NaN where nothing was fitted.
   */
  RandomAccessibleInterval<FloatType> expected();

  /**
   * The scene without blur, noise or lines at any point, and NaN where nothing was fitted. The
   * centre of pixel (i, j) is (i + 0.5, j + 0.5), not imglib2's usual (i, j).
   */
  RealRandomAccessible<DoubleType> scene();

  /** What was chosen from the data, and how well the model fits. */
  Report report();
}
