package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * Evenly spread rays from the centre of an object, with the labels and the image along them. An
 * outline is given by its length on each ray, in steps. Immutable.
 */
final class Rays {
  static final int COUNT = 48;

  /** The steps in the object's radius, and on a whole ray. */
  static final int RADIUS = 20;

  static final int STEPS = 4 * RADIUS;

  /** The image is read at the coarsest level at which the radius has so many pixels. */
  private static final double LEAST_RADIUS = 4;

  /** The length of a step, in pixels of the image. */
  final double step;

  private final double centreX;
  private final double centreY;
  private final double[] cosines = new double[COUNT];
  private final double[] sines = new double[COUNT];
  private final Labels labels;
  private final Raster image;
  private final double binning;
  private final int sign;

  Rays(Candidate object, Labels labels, Pyramid pyramid) {
    double radius = Math.sqrt(object.area / Math.PI);
    int level = Math.getExponent(Math.max(1, radius / LEAST_RADIUS));
    level = Math.min(level, pyramid.levels.size() - 1);
    this.labels = labels;
    image = pyramid.levels.get(level);
    binning = 1 << level;
    sign = object.sign;
    step = radius / RADIUS;
    centreX = object.centreX;
    centreY = object.centreY;
    Arrays.setAll(cosines, ray -> Math.cos(2 * Math.PI * ray / COUNT));
    Arrays.setAll(sines, ray -> Math.sin(2 * Math.PI * ray / COUNT));
  }

  /** The label in the middle of a step; {@link Labels#NONE} beyond the frame. */
  int label(int ray, int k) {
    return labels.at(Box.floor(x(ray, k + 0.5)), Box.floor(y(ray, k + 0.5)));
  }

  /** The image there, with the sign that makes the object bright; NaN if data are missing. */
  double value(int ray, int k) {
    double x = Math.max(0, Math.min(image.box.width - 1.001, x(ray, k + 0.5) / binning - 0.5));
    double y = Math.max(0, Math.min(image.box.height - 1.001, y(ray, k + 0.5) / binning - 0.5));
    int left = (int) x;
    int top = (int) y;
    double above = mix(image.at(left, top), image.at(left + 1, top), x - left);
    double below = mix(image.at(left, top + 1), image.at(left + 1, top + 1), x - left);
    return sign * mix(above, below, y - top);
  }

  /**
   * The RMS distance of an outline from the conic that fits it best, over its RMS radius.
   *
   * @param used the rays that count
   */
  double distanceFromEllipse(double[] outline, int[] used) {
    LeastSquares conic = new LeastSquares(5);
    for (int ray : used) {
      double x = outline[ray] * cosines[ray] / RADIUS;
      double y = outline[ray] * sines[ray] / RADIUS;
      conic.add(new double[] {x * x, x * y, y * y, x, y}, 1, 1);
    }
    double[] q = conic.solve();
    double distances = 0;
    double radii = 0;
    for (int ray : used) {
      double radius = outline[ray] / RADIUS;
      double x = radius * cosines[ray];
      double y = radius * sines[ray];
      double residual = q[0] * x * x + q[1] * x * y + q[2] * y * y + q[3] * x + q[4] * y - 1;
      double slope = Math.hypot(2 * q[0] * x + q[1] * y + q[3], 2 * q[2] * y + q[1] * x + q[4]);
      // A ray stands for a length of outline that grows with its radius.
      distances += radius * Math.pow(residual / slope, 2);
      radii += radius * radius * radius;
    }
    return Math.sqrt(distances / radii);
  }

  /** Visits the pixels of the labels that lie within an outline. */
  void forEachPixel(double[] outline, Box.Visitor visitor) {
    double reach = step * Arrays.stream(outline).max().orElse(0);
    Box.around(centreX - reach, centreY - reach, centreX + reach, centreY + reach)
        .intersect(labels.box)
        .forEach(
            (x, y, unused) -> {
              double dx = x + 0.5 - centreX;
              double dy = y + 0.5 - centreY;
              double place = COUNT * (1 + Math.atan2(dy, dx) / (2 * Math.PI));
              int ray = (int) place;
              double length = mix(outline[ray % COUNT], outline[(ray + 1) % COUNT], place - ray);
              if (Math.hypot(dx, dy) < step * length) {
                visitor.visit(x, y, labels.box.index(x, y));
              }
            });
  }

  private double x(int ray, double steps) {
    return centreX + steps * step * cosines[ray];
  }

  private double y(int ray, double steps) {
    return centreY + steps * step * sines[ray];
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }
}
