package org.piecewisefit.internal.detect.volume;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.locationtech.jts.geom.Envelope;

/**
 * The blocks that drain to one peak, or to several: their moments, and the height of the highest
 * peak.
 */
final class Basin {
  final Envelope bounds = new Envelope();
  double height;

  /** The sums of the products of x, y, z and one. */
  private final DMatrixRMaj moments = new DMatrixRMaj(4, 4);

  Basin(double height) {
    this.height = height;
  }

  /** Adds a block. */
  void add(int x, int y, int z) {
    double[] place = {x, y, z, 1};
    for (int k = 0; k < 16; k++) {
      moments.data[k] += place[k >> 2] * place[k & 3];
    }
    bounds.expandToInclude(x, y);
  }

  void add(Basin other) {
    height = Math.max(height, other.height);
    CommonOps_DDRM.addEquals(moments, other.moments);
    bounds.expandToInclude(other.bounds);
  }

  /** The number of blocks. */
  double size() {
    return moments.get(3, 3);
  }

  /** The size over that of the solid ellipsoid with the same second moments. */
  double ellipticity() {
    DMatrixRMaj means = moments.copy();
    CommonOps_DDRM.scale(1 / size(), means);
    for (int axis = 0; axis < 3; axis++) {
      // The variance within a block.
      means.add(axis, axis, 1.0 / 12);
    }
    // The determinant equals that of the covariance, and the variance along an axis is a fifth of
    // its squared radius.
    return size() / (4 * Math.PI / 3 * Math.sqrt(125 * CommonOps_DDRM.det(means)));
  }
}
