package org.piecewisefit.internal.measure.tracks;

import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Region;

/**
 * One object in one frame, with what the linking needs of it. All lengths have one unit. Immutable.
 */
public final class Sighting {
  /** Counted from 1. */
  public final int frame;

  /** Its number in that frame. */
  public final int number;

  /** Its area, or in 3D its volume. */
  public final double size;

  public final double brightness;

  /** Whether the edge of the image cuts it, so that its size and centre are those of a part. */
  public final boolean isCut;

  /** The centroid, with two coordinates or three. */
  final double[] centre;

  public Sighting(
      int frame, int number, double[] centre, double size, double brightness, boolean isCut) {
    this.frame = frame;
    this.number = number;
    this.centre = centre.clone();
    this.size = size;
    this.brightness = Double.isFinite(brightness) ? brightness : 0;
    this.isCut = isCut;
  }

  /** A region, for pixels of some size. */
  public static Sighting of(
      int frame, int number, Region region, double pixelWidth, double pixelHeight) {
    Geometry shape = region.geometry(pixelWidth, pixelHeight);
    return new Sighting(
        frame,
        number,
        new double[] {shape.x(), shape.y()},
        shape.area(),
        region.mean(),
        region.isCut());
  }

  public int dimensions() {
    return centre.length;
  }

  public double centre(int axis) {
    return centre[axis];
  }

  /** That of the disc or the ball with its size. */
  double diameter() {
    return centre.length == 2 ? Math.sqrt(4 * size / Math.PI) : Math.cbrt(6 * size / Math.PI);
  }
}
