package org.piecewisefit.internal.measure.plane;

import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.result.Region;

/** The values of a plane within a region. Each pixel is weighted by its share of the region. */
public final class Intensities {
  /** The least share of a pixel from which it counts for the least and the greatest value. */
  private static final double MOSTLY = 0.5;

  private double total;
  private double mean;
  private double squares;
  private double min = Double.NaN;
  private double max = Double.NaN;

  /** Starts with no value. */
  public Intensities() {}

  /** Measures a plane whose interval holds the region. Pixels with no value are left out. */
  public Intensities(Region region, RandomAccessibleInterval<? extends RealType<?>> plane) {
    Outline outline = Polygons.outline(region.rings());
    Box box = outline.bounds.intersect(Images.box(plane));
    RandomAccess<? extends RealType<?>> pixel = plane.randomAccess();
    for (Box block : box.blocks()) {
      float[] shares = GaussianPsf.SHARP.coverage(outline, block);
      block.forEach((x, y, i) -> add(pixel.setPositionAndGet(x, y).getRealDouble(), shares[i]));
    }
  }

  public double mean() {
    return total > 0 ? mean : Double.NaN;
  }

  /** The standard deviation of a sample, as ImageJ's. */
  public double deviation() {
    return total > 1 ? Math.sqrt(squares / (total - 1)) : Double.NaN;
  }

  /** The least value among the pixels that lie mostly in the region. */
  public double min() {
    return min;
  }

  /** The greatest value among those pixels. */
  public double max() {
    return max;
  }

  /** The weighted sum of the values. */
  public double sum() {
    return total * mean();
  }

  /**
   * Adds a value with its share of the region, by West's update of a weighted mean and variance.
   */
  public void add(double value, double share) {
    if (share > 1e-6 && Double.isFinite(value)) {
      total += share;
      double step = value - mean;
      mean += share / total * step;
      squares += share * step * (value - mean);
      if (share >= MOSTLY) {
        min = Double.isNaN(min) ? value : Math.min(min, value);
        max = Double.isNaN(max) ? value : Math.max(max, value);
      }
    }
  }
}
