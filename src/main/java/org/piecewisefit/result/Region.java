package org.piecewisefit.result;

import java.util.List;

/** One connected region. Its values are in the unit of the pixel values. */
public interface Region {
  /** Its number, which is its value in the labels. */
  int number();

  /** Its outer border and then its holes, each closed, along the frame where that cuts it. */
  List<Polyline> rings();

  /** Its size and shape, for pixels of the given size. */
  Geometry geometry(double pixelWidth, double pixelHeight);

  /** The mean of the pixels, each weighted by the share of its area that lies in the region. */
  double mean();

  /** The mean of its fitted surface, which blur does not dilute. */
  double level();

  /** The mean, along its curves, of the surface on their other side; NaN if it has no curve. */
  double surround();

  /** The mean, along its curves, of its own surface less the other; NaN if it has no curve. */
  double jump();

  /** Whether the frame, a selection's edge or missing data cut it. */
  boolean isCut();
}
