package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.volume.AxisFilter;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * The uniform knots of a tricubic B-spline on a box. Points are arrays of x, y and z. Immutable.
 */
public final class Lattice {
  /** The coefficients' own box. */
  public final Cuboid coefficients;

  private final double[] origin = new double[3];
  private final double[] spacing = new double[3];

  /** Knots with a spacing near a given one, on voxels with the given sides. */
  public Lattice(Cuboid box, double[] sides, double wanted) {
    coefficients =
        new Cuboid(
            axis -> 0,
            axis -> 3 + (int) Math.max(1, Math.round(box.length(axis) * sides[axis] / wanted)));
    Arrays.setAll(origin, axis -> box.min(axis) * sides[axis]);
    Arrays.setAll(spacing, axis -> box.length(axis) * sides[axis] / cells(axis));
  }

  /** The value at a point of the spline with the given coefficients. */
  public double value(Volume spline, double[] point) {
    double[] alongY = basis(point[1], 1, 0);
    double[] alongZ = basis(point[2], 2, 0);
    double[] alongX = basis(point[0], 0, 0);
    int first = coefficients.index(cell(point[0], 0), cell(point[1], 1), cell(point[2], 2));
    int down = coefficients.stride(1);
    int behind = coefficients.stride(2);
    float[] c = spline.values;
    double sum = 0;
    for (int k = 0; k < 16; k++) {
      int i = first + (k & 3) * down + (k >> 2) * behind;
      sum +=
          alongY[k & 3]
              * alongZ[k >> 2]
              * (alongX[0] * c[i]
                  + alongX[1] * c[i + 1]
                  + alongX[2] * c[i + 2]
                  + alongX[3] * c[i + 3]);
    }
    return sum;
  }

  /** That spline at the centres of a box of voxels with the given sides. */
  public Volume render(Volume spline, Cuboid box, double[] sides) {
    return SeparableFilter.enlarging(
            axis -> {
              IntToDoubleFunction centre = voxel -> (box.min(axis) + voxel + 0.5) * sides[axis];
              return new AxisFilter(
                  axis,
                  coefficients,
                  box,
                  voxel -> cell(centre.applyAsDouble(voxel), axis),
                  voxel -> {
                    double[] basis = basis(centre.applyAsDouble(voxel), axis, 0);
                    return new float[] {
                      (float) basis[0], (float) basis[1], (float) basis[2], (float) basis[3]
                    };
                  });
            })
        .apply(spline);
  }

  /** The mean side of its box. */
  public double extent() {
    return Math.cbrt(spacing[0] * cells(0) * spacing[1] * cells(1) * spacing[2] * cells(2));
  }

  /**
   * Fills in what each of 64 coefficients adds to the value at a point, and returns the first's
   * index.
   *
   * @param derivative the axis along which the value is differentiated, or -1
   */
  int row(double[] point, int derivative, double[] row) {
    double[] alongX = basis(point[0], 0, derivative == 0 ? 1 : 0);
    double[] alongY = basis(point[1], 1, derivative == 1 ? 1 : 0);
    double[] alongZ = basis(point[2], 2, derivative == 2 ? 1 : 0);
    for (int k = 0; k < 64; k++) {
      row[k] = alongX[k & 3] * alongY[k >> 2 & 3] * alongZ[k >> 4];
    }
    return coefficients.index(cell(point[0], 0), cell(point[1], 1), cell(point[2], 2));
  }

  /** From the first of those coefficients to another. */
  int offset(int place) {
    return coefficients.index(place & 3, place >> 2 & 3, place >> 4);
  }

  /**
   * Along an axis, the integrals of the products of the basis functions' derivatives of an order.
   */
  double[][] gram(int axis, int order) {
    double[][] gram = new double[coefficients.length(axis)][coefficients.length(axis)];
    double scale = Math.pow(spacing[axis], 1 - 2 * order);
    for (int cell = 0; cell < cells(axis); cell++) {
      for (int k = 0; k < 16; k++) {
        gram[cell + k / 4][cell + k % 4] += scale * CubicBasis.product(order, k / 4, k % 4);
      }
    }
    return gram;
  }

  private int cells(int axis) {
    return coefficients.length(axis) - 3;
  }

  private int cell(double position, int axis) {
    return Math.max(
        0, Math.min(cells(axis) - 1, (int) ((position - origin[axis]) / spacing[axis])));
  }

  /** The spline is constant beyond its box. */
  private double[] basis(double position, int axis, int order) {
    double within =
        Math.max(0, Math.min(1, (position - origin[axis]) / spacing[axis] - cell(position, axis)));
    double[] basis = CubicBasis.derivatives(within, order);
    for (int k = 0; k < 4 && order > 0; k++) {
      basis[k] /= spacing[axis];
    }
    return basis;
  }
}
