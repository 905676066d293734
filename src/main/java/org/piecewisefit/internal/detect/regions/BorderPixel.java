package org.piecewisefit.internal.detect.regions;

/** The values of the edge map at a pixel beside a border. */
final class BorderPixel {
  Superpixel superpixel;
  float gx;
  float gy;
  float steepness;
  float strength;

  /**
   * Each component's value a few pixels downhill of the gradient, where the edge has levelled out.
   */
  final float[] plateau;

  BorderPixel(int components) {
    plateau = new float[components];
  }
}
