package org.piecewisefit.result;

/** Measures of a region's rings, in the unit of the pixel size that was given. */
public interface Geometry {
  /** Without the holes. */
  double area();

  /** The standard error of the area; NaN for creases and for the solver evolution. */
  double areaError();

  /** The length of all rings: of holes too, and along the frame. */
  double perimeter();

  /** The centroid's distance from x = 0. */
  double x();

  /** The centroid's distance from y = 0. */
  double y();

  /** 4 pi area / perimeter^2, which is 1 for a disc. */
  double circularity();

  /** The greatest width between two parallel lines that touch the region. */
  double feret();

  /** The least such width. */
  double minFeret();
}
