package org.piecewisefit.internal.core.optics;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.geometry.DepthMap;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * The share of its full brightness that a round object has at each point. It depends on the
 * distance from the object's border with the background. Immutable.
 */
final class Thickness implements ScalarField {
  private final Outline outline;
  private final RimShape shape;

  Thickness(Outline outline, RimShape shape) {
    this.outline = outline;
    this.shape = shape;
  }

  @Override
  public double value(double x, double y) {
    double square = Double.POSITIVE_INFINITY;
    for (Segment segment :
        rim(outline, new Box(Box.floor(x), Box.floor(y), 1, 1).grow(2 + (int) shape.radius))) {
      square = Math.min(square, DepthMap.squaredDistance(segment, x, y));
    }
    return shape.at(Math.sqrt(square));
  }

  /** Gives the mean over the part of each pixel that lies in the object. */
  @Override
  public float[] render(Box box, int factor) {
    Outline enlarged = factor == 1 ? outline : outline.enlarged(factor);
    double full = factor * shape.radius;
    Box near = box.grow(1 + (int) full).intersect(enlarged.bounds.grow(1));
    float[] values = DepthMap.of(rim(enlarged, near), near).on(box).values;
    for (int i = 0; i < values.length; i++) {
      // Beyond a corner the sign may be wrong, but it matters only in the pixels on the outline.
      double depth = values[i] < -1 ? -values[i] : values[i];
      values[i] =
          depth < full
              ? (float)
                  shape.mean(
                      Math.max(0, depth - 0.5) / factor, Math.max(1e-3, depth + 0.5) / factor)
              : 1;
    }
    return values;
  }

  private static List<Segment> rim(Outline outline, Box near) {
    List<Segment> segments = new ArrayList<>();
    outline.forEachSegment(
        1.5,
        near,
        (x, y, dx, dy, neighbour) -> {
          if (neighbour == 0) {
            segments.add(new Segment(x, y, dx, dy, 0));
          }
        });
    return segments;
  }
}
