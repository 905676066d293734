package org.piecewisefit.internal.start;

/** What a border needs to know of a pixel beside it. */
final class BorderPixel {
  Superpixel superpixel;
  float gx;
  float gy;
  float steepness;
  float strength;

  /** The image's value at the foot of the flank on which the pixel lies. */
  float plateau;
}
