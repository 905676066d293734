package org.piecewisefit.internal.detect.objects;

/** A shape that may be an object, with how it was found. */
final class Proposal {
  final PixelSet shape;

  /** The shape that it was cut from; the shape itself if it is whole. */
  final PixelSet clump;

  /** 1 for a bright object, -1 for a dark one. */
  final int sign;

  /** How many of the shape's last pixels were holes. */
  final int filled;

  final boolean fromGradient;

  Proposal(PixelSet shape, PixelSet clump, int sign, int filled, boolean fromGradient) {
    this.shape = shape;
    this.clump = clump;
    this.sign = sign;
    this.filled = filled;
    this.fromGradient = fromGradient;
  }
}
