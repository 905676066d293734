package org.piecewisefit.internal.core.optics;

import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * A point spread function: how a pixel gathers light from the scene. It includes the pixel's own
 * area. Lengths are in pixels. Implementations are immutable.
 */
public interface Psf {
  /** The standard deviation of the optical blur alone. */
  double blur();

  /** The standard deviation of blur and pixel together, which is the width of an imaged edge. */
  double width();

  /** The function of the same shape whose {@link #width} is as near as possible to a given one. */
  Psf withWidth(double width);

  /** Whether a pixel is a mean over its area. If not, it is a point sample. */
  boolean integratesArea();

  /** The pixels that receive any light from within an outline. */
  Box bounds(Outline outline);

  /** The outline, cut into segments that are short enough to be treated as points. */
  List<Segment> segments(Outline outline);

  /** For each pixel of a box, the share of its light that comes from within an outline. */
  float[] coverage(Outline outline, Box box);

  /**
   * The image of one of the {@link #segments}, as a line of unit brightness, on the pixels of a
   * box. It is also the derivative of the {@link #coverage} by a move of the segment outwards.
   */
  Footprint footprint(Segment segment, Box box);

  /** The share of its piece's height that a region has at each point; none if it has all of it. */
  default Optional<ScalarField> thickness(Outline outline) {
    return Optional.empty();
  }
}
