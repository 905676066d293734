package org.piecewisefit.internal.fit.objective;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.scene.Nearness;

/**
 * A weak Gaussian prior that a border lies where the detector found it. It matters only where the
 * data say little: in strongly textured objects, and between objects that touch with no jump.
 * Immutable.
 */
public final class BorderPrior {
  /** No prior, for borders whose start says nothing about where they belong. */
  public static final BorderPrior NONE =
      new BorderPrior(new Labels(new Box(0, 0, 0, 0)), label -> Nearness.ROUGH, 0, label -> 0);

  /** How far the start is sought on each side of a border, in pixels. Offsets are limited to it. */
  private static final int REACH = 2;

  /**
   * The edge width over an object's radius at which the precision has doubled. In a thinner object
   * the blur and the brightness make up for nearly any change of size, so a little haze would
   * decide that.
   */
  private static final double THIN = 0.17;

  /** It grows no further beyond this ratio. */
  private static final double THINNEST = 0.5;

  /** The growth of the precision with texture. */
  private static final double PER_INFLATION = 30;

  /** One over the variance of the offset, per pixel of the border's length. */
  private final double precision;

  private final Labels start;
  private final IntFunction<Nearness> nearness;
  private final IntToDoubleFunction shift;

  /** A label's border with the background is expected {@code shift} pixels outside the start. */
  public BorderPrior(
      Labels start, IntFunction<Nearness> nearness, double precision, IntToDoubleFunction shift) {
    this.nearness = nearness;
    this.shift = shift;
    this.start = start;
    this.precision = precision;
  }

  /**
   * The precision on a border of some regions, beside residuals that have some {@link
   * PixelWeights#inflation}. A piece follows texture, and so do the outline and the blur, by more
   * than the weights of the pixels allow for.
   */
  double precision(LabelPair border, ImagedPartition regions, double inflation) {
    double weight = nearness.apply(border.high).weight;
    weight = border.low == 0 ? weight : Math.min(weight, nearness.apply(border.low).weight);
    if (weight == 0) {
      return 0;
    }
    Outline outline = regions.outlines.get(border.high);
    double radius = 2 * outline.area() / Segment.length(outline.segments(Double.MAX_VALUE));
    double thinness =
        Math.pow(Math.min(THINNEST, regions.psf.width() / Math.abs(radius)) / THIN, 4);
    return weight * precision * (1 + thinness + PER_INFLATION * (inflation - 1));
  }

  /** How far a segment would have to move outwards to reach the shifted start, in pixels. */
  double offset(LabelPair border, Segment at) {
    Segment back = at.movedOut(border.low == 0 ? -shift.applyAsDouble(border.high) : 0);
    double nx = at.nx();
    double ny = at.ny();
    double offset = 0;
    for (double t = 0.5 - REACH; t < REACH && precision > 0; t++) {
      offset += share(border.high, back.x + t * nx, back.y + t * ny) - 0.5;
    }
    return offset;
  }

  /** The bilinear interpolation of one where the start has a label, and zero elsewhere. */
  private double share(int label, double x, double y) {
    int left = Box.floor(x - 0.5);
    int top = Box.floor(y - 0.5);
    double u = x - 0.5 - left;
    double v = y - 0.5 - top;
    double upper =
        (start.at(left, top) == label ? 1 - u : 0) + (start.at(left + 1, top) == label ? u : 0);
    double lower =
        (start.at(left, top + 1) == label ? 1 - u : 0)
            + (start.at(left + 1, top + 1) == label ? u : 0);
    return upper + v * (lower - upper);
  }
}
