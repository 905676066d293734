package org.piecewisefit.testing;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.piecewisefit.result.Polyline;

/** True shapes, as functions that are positive inside, and distances from their borders. */
public final class Shapes {
  private Shapes() {}

  public static DoubleBinaryOperator disc(double cx, double cy, double radius) {
    return (x, y) -> radius - Math.sqrt((x - cx) * (x - cx) + (y - cy) * (y - cy));
  }

  /** A disc with lobes that reach out by the given share of its radius. */
  public static DoubleBinaryOperator flower(
      double cx, double cy, double radius, int lobes, double depth) {
    return (x, y) ->
        disc(cx, cy, radius * (1 + depth * Math.cos(lobes * Math.atan2(y - cy, x - cx) + 1)))
            .applyAsDouble(x, y);
  }

  /** A regular polygon with a corner in the direction of an angle, in radians. */
  public static DoubleBinaryOperator polygon(
      double cx, double cy, double radius, int sides, double angle) {
    return (x, y) -> {
      double sector = 2 * Math.PI / sides;
      double turn = Math.atan2(y - cy, x - cx) - angle;
      return radius * Math.cos(sector / 2)
          - Math.hypot(x - cx, y - cy)
              * Math.cos(turn - (Math.floor(turn / sector) + 0.5) * sector);
    };
  }

  /**
   * A thin line with a light of one for each pixel of its length, at a distance from its middle.
   */
  public static double line(double distance) {
    return Math.max(0, 2 - 4 * Math.abs(distance));
  }

  /** Below a sinusoid. */
  public static DoubleBinaryOperator wave(double middle, double amplitude, double period) {
    return (x, y) -> y - middle - amplitude * Math.sin(2 * Math.PI * x / period + 0.7);
  }

  public static DoubleBinaryOperator union(DoubleBinaryOperator... shapes) {
    return (x, y) -> {
      double most = Double.NEGATIVE_INFINITY;
      for (DoubleBinaryOperator shape : shapes) {
        most = Math.max(most, shape.applyAsDouble(x, y));
      }
      return most;
    };
  }

  public static DoubleBinaryOperator minus(DoubleBinaryOperator shape, DoubleBinaryOperator hole) {
    return (x, y) -> Math.min(shape.applyAsDouble(x, y), -hole.applyAsDouble(x, y));
  }

  /** A ramp, raised by a jump within a shape. */
  public static DoubleBinaryOperator onRamp(DoubleBinaryOperator shape, double jump) {
    return (x, y) -> 200 + 0.6 * x + 0.3 * y + (shape.applyAsDouble(x, y) > 0 ? jump : 0);
  }

  /** The distance of a point near a shape's border from that border. */
  public static double distance(DoubleBinaryOperator shape, double x, double y) {
    double h = 1e-4;
    double value = shape.applyAsDouble(x, y);
    double gx = (shape.applyAsDouble(x + h, y) - value) / h;
    double gy = (shape.applyAsDouble(x, y + h) - value) / h;
    return Math.abs(value) / Math.hypot(gx, gy);
  }

  /** The root mean square distance of the lines' points from the shape's border. */
  public static double rms(Collection<? extends Polyline> lines, DoubleBinaryOperator shape) {
    return Math.sqrt(squares(lines, shape).getAverage());
  }

  /** Their greatest distance. */
  public static double worst(Collection<? extends Polyline> lines, DoubleBinaryOperator shape) {
    return Math.sqrt(squares(lines, shape).getMax());
  }

  private static DoubleSummaryStatistics squares(
      Collection<? extends Polyline> lines, DoubleBinaryOperator shape) {
    if (lines.isEmpty()) {
      throw new AssertionError("there is no curve");
    }
    return lines.stream()
        .flatMapToDouble(
            line ->
                IntStream.range(0, line.size())
                    .mapToDouble(k -> Math.pow(distance(shape, line.x(k), line.y(k)), 2)))
        .summaryStatistics();
  }
}
