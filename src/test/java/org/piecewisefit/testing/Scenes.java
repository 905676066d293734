package org.piecewisefit.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.piecewisefit.result.Fit;

/** Scenes of several regions, each of which is where its selector is largest. */
public record Scenes(List<DoubleBinaryOperator> selectors) {
  /** Three sectors with bent borders, which leave (cx, cy) 120 degrees apart. */
  public static Scenes corner(double cx, double cy, double side) {
    return new Scenes(
        IntStream.range(0, 3)
            .<DoubleBinaryOperator>mapToObj(
                k -> {
                  double angle = 0.4 + 2 * Math.PI * k / 3;
                  return (x, y) ->
                      Math.cos(angle) * (x - cx)
                          + Math.sin(angle) * (y - cy)
                          + (k - 1) * 0.5 * (x - cx) * (y - cy) / side;
                })
            .toList());
  }

  /** One border runs straight through (cx, cy), and another ends there at a right angle. */
  public static Scenes tee(double cx, double cy) {
    DoubleBinaryOperator bar = (x, y) -> 0.8 * (y - cy) - 0.6 * (x - cx);
    DoubleBinaryOperator stem = (x, y) -> 0.8 * (x - cx) + 0.6 * (y - cy);
    return new Scenes(
        List.of(
            bar,
            (x, y) -> Math.min(-bar.applyAsDouble(x, y), stem.applyAsDouble(x, y)),
            (x, y) -> Math.min(-bar.applyAsDouble(x, y), -stem.applyAsDouble(x, y))));
  }

  /** The cells around a jittered grid of so many seeds each way. */
  public static Scenes grains(int across, double side) {
    return new Scenes(
        IntStream.range(0, across * across)
            .mapToObj(
                k -> {
                  int row = k / across;
                  double x = (k % across + 0.5 + 0.3 * Math.sin(7.3 * k)) * side / across;
                  return Shapes.disc(x, (row + 0.5 + 0.3 * Math.cos(4.1 * k)) * side / across, 0);
                })
            .toList());
  }

  public int region(double x, double y) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < selectors.size(); k++) {
      double value = selectors.get(k).applyAsDouble(x, y);
      best = value > most ? k : best;
      most = Math.max(most, value);
    }
    return best;
  }

  /** A ramp, with each region so much higher than the one before. */
  public DoubleBinaryOperator jumps(double step) {
    return (x, y) -> 200 + 0.4 * x + 0.2 * y + step * region(x, y);
  }

  /** Cells that differ a little, with a line along each border whose strength varies. */
  public DoubleBinaryOperator lined(DoubleBinaryOperator strength) {
    return (x, y) ->
        300 + 7 * (region(x, y) % 3) + strength.applyAsDouble(x, y) * Shapes.line(distance(x, y));
  }

  /** The highest of the selectors times a slope, on a gentle dome. */
  public DoubleBinaryOperator creases(double slope) {
    return (x, y) ->
        20 * Math.sin(x / 60 + y / 80) + slope * selectors.get(region(x, y)).applyAsDouble(x, y);
  }

  /** The distance of a point near a border from that border. */
  public double distance(double x, double y) {
    int own = region(x, y);
    return IntStream.range(0, selectors.size())
        .filter(k -> k != own)
        .mapToDouble(
            k ->
                Shapes.distance(
                    (u, v) ->
                        selectors.get(own).applyAsDouble(u, v)
                            - selectors.get(k).applyAsDouble(u, v),
                    x,
                    y))
        .min()
        .orElseThrow();
  }

  /** The root mean square distance of a fit's curves from the borders. */
  public double rms(Fit fit) {
    return Math.sqrt(
        Arrays.stream(Fits.curves(fit).getCoordinates())
            .mapToDouble(point -> Math.pow(distance(point.x, point.y), 2))
            .average()
            .orElseThrow());
  }
}
