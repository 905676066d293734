package org.piecewisefit.internal.fit.crease;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.PolynomialFit;

/** The samples of one patch, binned to a few hundred weighted points. */
final class BinnedPatch {
  /** About the greatest number of points. It is enough to find the layout of three cubics. */
  private static final double MOST = 700;

  final List<Point> points = new ArrayList<>();

  /** The number of samples. */
  final double weight;

  final Box box;

  BinnedPatch(Raster data, Box box) {
    this.box = box;
    int side = (int) Math.ceil(Math.sqrt(box.size() / MOST));
    for (int top = box.y0; top < box.y1(); top += side) {
      for (int left = box.x0; left < box.x1(); left += side) {
        add(data, new Box(left, top, side, side).intersect(box));
      }
    }
    weight = points.stream().mapToDouble(point -> point.weight).sum();
  }

  /** The monomials at a point of the image, with a patch running from -1 to 1. */
  static double[] terms(Box box, double x, double y, int degree) {
    return PolynomialFit.terms(
        2 * (x - box.x0) / box.width - 1, 2 * (y - box.y0) / box.height - 1, degree);
  }

  private void add(Raster data, Box block) {
    double[] sums = new double[4];
    block.forEach(
        (x, y, i) -> {
          if (!Float.isNaN(data.at(x, y))) {
            sums[0]++;
            sums[1] += x + 0.5;
            sums[2] += y + 0.5;
            sums[3] += data.at(x, y);
          }
        });
    double count = sums[0];
    if (count > 0) {
      points.add(
          new Point(
              terms(box, sums[1] / count, sums[2] / count, PolynomialEnvelope.SMOOTH),
              count,
              sums[3] / count));
    }
  }

  /** The mean of a block. */
  static final class Point {
    final double[] terms;
    final double weight;
    final double value;

    Point(double[] terms, double weight, double value) {
      this.terms = terms;
      this.weight = weight;
      this.value = value;
    }

    /** How far it lies from the patch's middle in the direction of an angle. */
    double along(double angle) {
      return terms[1] * Math.cos(angle) + terms[2] * Math.sin(angle);
    }
  }
}
