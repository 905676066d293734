package org.piecewisefit.internal.detect.regions;

import org.piecewisefit.internal.core.image.RegionAdjacencyGraph;

/** Sums over all pixel sides between two superpixels. */
final class SuperpixelBorder extends RegionAdjacencyGraph.Edge<Superpixel, SuperpixelBorder> {

  /** The number of pixel sides. */
  int sides;

  private double strength;
  private double steepness;

  /**
   * The sum of the cosines between the gradient and the direction from the first side to the
   * second.
   */
  private double rise;

  /** The sum of the second side's plateau less the first's, in each component. */
  private double[] jump;

  /** Adds the side between a pixel and the one right of it, or below. */
  void add(BorderPixel from, BorderPixel to, boolean down) {
    BorderPixel top = from.steepness > to.steepness ? from : to;
    int sign = from.superpixel == first ? 1 : -1;
    float across = down ? top.gy : top.gx;
    sides++;
    strength += Math.max(from.strength, to.strength);
    steepness += top.steepness;
    rise += across == 0 ? 0 : sign * across / top.steepness;
    jump = jump == null ? new double[to.plateau.length] : jump;
    for (int c = 0; c < jump.length; c++) {
      jump[c] += sign * (to.plateau[c] - from.plateau[c]);
    }
  }

  @Override
  protected void absorb(SuperpixelBorder other) {
    int sign = other.first == first ? 1 : -1;
    sides += other.sides;
    strength += other.strength;
    steepness += other.steepness;
    rise += sign * other.rise;
    for (int c = 0; c < jump.length; c++) {
      jump[c] += sign * other.jump[c];
    }
  }

  /** The squared error that a merge would add (Ward's criterion). */
  double cost() {
    double squares = 0;
    for (int c = 0; c < jump.length; c++) {
      double step = first.level(c) - second.level(c);
      squares += step * step;
    }
    return squares / (1.0 / first.area + 1.0 / second.area);
  }

  /**
   * The contrast times the square root of the effective area, which is how significant the border
   * is.
   */
  double weight() {
    return contrast() / Math.sqrt(1.0 / first.area + 1.0 / second.area);
  }

  /** The mean of {@link EdgeMap#strength}. */
  double strength() {
    return strength / sides;
  }

  /** The share of the gradient that belongs to the edge. */
  double sharpness() {
    return steepness > 0 ? strength / steepness : 0;
  }

  /** The length in pixels of the smooth edge that the border follows; raggedness adds nothing. */
  double length() {
    return Math.abs(rise);
  }

  /** The size of the jump. */
  double contrast() {
    double squares = 0;
    for (double part : jump) {
      squares += part * part;
    }
    return Math.sqrt(squares) / sides;
  }
}
