package org.piecewisefit.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/**
 * Random shapes of one kind. Each is a function that is about the signed distance, inside positive.
 */
final class RandomShapes {
  /** The kinds, each listed as often as it is to be drawn. */
  private static final Kind[] KINDS = {
    Kind.ELLIPSE,
    Kind.ELLIPSE,
    Kind.ELLIPSE,
    Kind.ELLIPSE,
    Kind.DISC,
    Kind.DISC,
    Kind.DISC,
    Kind.ROD,
    Kind.ROD,
    Kind.POLYGON,
    Kind.POLYGON,
    Kind.BOX,
    Kind.BLOB,
    Kind.BLOB,
    Kind.BLOB,
    Kind.DISC,
    Kind.LOBED,
    Kind.LOBED,
    Kind.RING,
    Kind.RING,
    Kind.CRESCENT,
    Kind.FIBRE,
    Kind.WORM
  };

  final Kind kind;
  private final SceneRandom random;
  private final double strength;

  enum Kind {
    DISC,
    ELLIPSE,
    ROD,
    POLYGON,
    BOX,
    BLOB,
    LOBED,
    RING,
    CRESCENT,
    FIBRE,
    WORM
  }

  /** A shape about the origin, with the distance within which it lies. */
  record Figure(DoubleBinaryOperator depth, double reach) {}

  RandomShapes(SceneRandom random) {
    this.random = random;
    kind = KINDS[random.nextInt(KINDS.length)];
    strength = random.nextDouble();
  }

  /** Whether shapes of this kind can still be told apart when they touch. */
  boolean mayTouch() {
    return kind.compareTo(Kind.BLOB) <= 0;
  }

  /** A shape of about the given radius, in pixels. */
  Figure next(double radius) {
    double amount = strength * random.nextDouble(0.5, 1);
    return switch (kind) {
      case DISC -> ellipse(radius, 1 + 0.1 * amount);
      case ELLIPSE -> ellipse(radius, 1.05 + 1.3 * amount * random.nextDouble());
      case ROD -> rod(Math.max(1.8, 0.6 * radius), radius * (0.6 + 3 * amount));
      case POLYGON -> polygon(radius, random.nextInt(3, 8), 0.7 * amount);
      case BOX -> box(radius, 1 + 1.5 * amount * amount, radius * 0.5 * random.nextDouble());
      case BLOB -> lobed(radius, 2, 5, 0.04 + 0.12 * amount);
      case LOBED -> {
        int lobes = random.nextInt(3, 7);
        yield random.nextBoolean()
            ? lobed(radius, lobes, lobes, 0.1 + 0.2 * amount)
            : lobed(radius, 2, 9, 0.2);
      }
      case RING -> hollow(Math.max(7, radius), 0.35 + 0.4 * amount, 0.1);
      case CRESCENT -> hollow(Math.max(7, radius), 0.8, 0.45 + 0.2 * amount);
      case FIBRE -> fibre(Math.max(1.6, radius / 6), Math.max(12, 2 * radius));
      case WORM -> worm(Math.max(2, 0.5 * radius), radius * (2 + 5 * amount));
    };
  }

  /** A spread cell: an oval body with up to five tapering processes, often two opposite ones. */
  Figure cell(double radius) {
    Figure body =
        ellipse(radius * random.nextDouble(0.7, 1), 1 + 2 * strength * random.nextDouble());
    List<double[]> discs = new ArrayList<>();
    for (int k = random.chance(0.15) ? 0 : random.nextInt(1, 6); k > 0; k--) {
      double angle = k <= 2 ? k * Math.PI + 0.3 * random.nextGaussian() : random.nextDouble(7);
      double length = body.reach * (1 + strength * random.nextDouble(k <= 2 ? 2.2 : 1));
      double base = radius * random.nextDouble(0.4, 0.7);
      double tip = Math.max(1.5, radius * random.nextDouble(0.1, 0.3));
      discs.addAll(chain(angle, length, 0.6, share -> base + (tip - base) * share));
    }
    Figure processes = union(discs);
    return new Figure(
        (x, y) -> Math.max(body.depth.applyAsDouble(x, y), processes.depth.applyAsDouble(x, y)),
        Math.max(body.reach, processes.reach));
  }

  /** A long, bent body that tapers at both ends. */
  Figure worm(double radius, double half) {
    double taper = random.nextDouble(0.6);
    DoubleUnaryOperator width = share -> radius * (1 - taper * share * share * share);
    List<double[]> discs = chain(0, half, 1.3, width);
    discs.addAll(chain(Math.PI, half, 1.3, width));
    return union(discs);
  }

  /**
   * The x, y and radius of discs along a curve from the origin.
   *
   * @param bend the deviation of the angle by which the curve turns
   * @param radius gives it from the share of the length
   */
  private List<double[]> chain(
      double angle, double length, double bend, DoubleUnaryOperator radius) {
    double turn = bend * random.nextGaussian();
    double turnBack = bend * random.nextGaussian();
    List<double[]> discs = new ArrayList<>();
    double x = 0;
    double y = 0;
    for (double along = 0; along < length; ) {
      double share = along / length;
      double own = radius.applyAsDouble(share);
      discs.add(new double[] {x, y, own});
      double heading = angle + turn * share + turnBack * share * (share - 1) * 2;
      x += 0.6 * own * Math.cos(heading);
      y += 0.6 * own * Math.sin(heading);
      along += 0.6 * own;
    }
    return discs;
  }

  private static Figure union(List<double[]> discs) {
    return new Figure(
        (x, y) -> {
          double depth = -1000;
          for (double[] disc : discs) {
            double dx = x - disc[0];
            double dy = y - disc[1];
            double reach = disc[2] - depth;
            if (reach > 0 && dx * dx + dy * dy < reach * reach) {
              depth = disc[2] - length(dx, dy);
            }
          }
          return depth;
        },
        discs.stream().mapToDouble(disc -> length(disc[0], disc[1]) + disc[2]).max().orElse(0));
  }

  static Figure ellipse(double radius, double ratio) {
    double a = radius * Math.sqrt(ratio);
    return new Figure((x, y) -> (a - length(x, y * ratio)) / Math.sqrt(ratio), a);
  }

  static Figure rod(double radius, double half) {
    return new Figure((x, y) -> radius - length(Math.max(0, Math.abs(x) - half), y), half + radius);
  }

  private static Figure box(double radius, double ratio, double corner) {
    double a = radius * ratio - corner;
    double b = radius - corner;
    return new Figure(
        (x, y) -> {
          double u = Math.abs(x) - a;
          double v = Math.abs(y) - b;
          return corner - length(Math.max(0, u), Math.max(0, v)) - Math.min(0, Math.max(u, v));
        },
        radius * length(ratio, 1));
  }

  private Figure polygon(double radius, int sides, double irregularity) {
    double[][] planes = new double[sides][];
    for (int k = 0; k < sides; k++) {
      double angle = 2 * Math.PI * (k + irregularity * random.nextDouble(-0.3, 0.3)) / sides;
      double distance = 0.85 * radius * (1 + irregularity * random.nextDouble(-0.4, 0.4));
      planes[k] = new double[] {Math.cos(angle), Math.sin(angle), distance};
    }
    return new Figure(
        (x, y) -> {
          double depth = 1.8 * radius - length(x, y);
          for (double[] plane : planes) {
            depth = Math.min(depth, plane[2] - plane[0] * x - plane[1] * y);
          }
          return depth;
        },
        1.8 * radius);
  }

  private Figure lobed(double radius, int lowest, int highest, double amplitude) {
    double[] radii = new double[180];
    Arrays.fill(radii, radius);
    for (int order = lowest; order <= highest; order++) {
      double size =
          radius * amplitude * lowest / order * (order == lowest ? 1 : random.nextDouble());
      double phase = random.nextDouble(2 * Math.PI);
      for (int k = 0; k < radii.length; k++) {
        radii[k] += size * Math.cos(2 * Math.PI * order * k / radii.length + phase);
      }
    }
    return new Figure(
        (x, y) -> radii[(int) ((FastMath.atan2(y, x) / Math.PI + 1) * 89.99)] - length(x, y),
        StatUtils.max(radii));
  }

  /** A ring. Its hole, and the shift of that, are shares of its radius. */
  Figure hollow(double radius, double hole, double shift) {
    Figure outer = lobed(radius, 2, 4, random.nextDouble(0.06));
    Figure inner = lobed(hole * radius, 2, 3, random.nextDouble(0.1));
    return new Figure(
        (x, y) ->
            Math.min(
                outer.depth.applyAsDouble(x, y), -inner.depth.applyAsDouble(x - shift * radius, y)),
        outer.reach);
  }

  private Figure fibre(double radius, double half) {
    double wave = random.nextDouble(1, 4) / half;
    double height = random.nextDouble(0.6) / wave;
    return new Figure(
        (x, y) -> radius - length(Math.max(0, Math.abs(x) - half), y - height * Math.cos(wave * x)),
        length(half, height) + radius);
  }

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }
}
