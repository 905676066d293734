package org.piecewisefit.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.piecewisefit.internal.core.image.Box;

/** Places random objects in a square image: apart, in clumps, packed, or as one side of an edge. */
final class RandomLayout {
  final int side;

  /** For each pixel, the object that is deepest there, and its depth; negative outside it. */
  final int[] nearest;

  final float[] depth;

  /** For each pixel, the second greatest depth. */
  private final float[] second;

  /** The objects' centres, radii and angles. Object k has index k; index 0 is not used. */
  final List<double[]> objects = new ArrayList<>(List.of(new double[4]));

  private final SceneRandom random;

  RandomLayout(int side, SceneRandom random) {
    this.side = side;
    this.random = random;
    nearest = new int[side * side];
    depth = new float[side * side];
    second = new float[side * side];
    Arrays.fill(depth, -4);
    Arrays.fill(second, -1000);
  }

  /**
   * Adds objects.
   *
   * @param gap the least gap to others, in pixels; negative if objects may be pressed together
   * @param clumping the chance that an object is placed next to an earlier one
   * @param allowed whether an object may cover the pixel with an index
   */
  void scatter(
      Supplier<RandomShapes.Figure> figures,
      int count,
      double gap,
      double clumping,
      IntPredicate allowed) {
    for (int k = 0; k < count; k++) {
      RandomShapes.Figure figure = figures.get();
      List<double[]> probes = probes(figure);
      // Among many objects, the frame leaves only a sliver of some.
      double beyond = count > 5 ? 0.7 * figure.reach() : 0;
      for (int attempt = 0; attempt < 12; attempt++) {
        double[] place =
            new double[] {
              random.nextDouble(-beyond, side + beyond),
              random.nextDouble(-beyond, side + beyond),
              random.nextDouble(7)
            };
        if (objects.size() > 1 && random.nextDouble() < clumping) {
          place =
              against(
                  objects.get(random.nextInt(1, objects.size())),
                  figure,
                  p -> isFree(probes, p, gap, allowed));
        }
        if (isFree(probes, place, gap, allowed)) {
          add(figure, place);
          break;
        }
      }
    }
  }

  /** The nearest free place in a random direction from another object, often parallel to it. */
  private double[] against(double[] other, RandomShapes.Figure figure, Predicate<double[]> free) {
    double direction = random.nextDouble(2 * Math.PI);
    double[] place = {0, 0, random.nextBoolean() ? other[3] : random.nextDouble(7)};
    for (double share = 0.15; share < 1.1; share += 0.03) {
      place[0] = other[0] + share * (other[2] + figure.reach()) * Math.cos(direction);
      place[1] = other[1] + share * (other[2] + figure.reach()) * Math.sin(direction);
      if (free.test(place)) {
        break;
      }
    }
    return place;
  }

  /** Fills the image with the cells of a jittered lattice, with gaps between them. */
  void pack(double radius, double gap) {
    double pitch = 2 * radius;
    double jitter = random.nextDouble(0.03, 0.2) * pitch;
    double reach = pitch * random.nextDouble(0.52, 0.8);
    double shift = random.nextDouble(pitch);
    for (int row = -1; row * 0.87 * pitch < side + pitch; row++) {
      for (double x = (row & 1) * radius - shift; x < side + pitch; x += pitch) {
        add(
            new RandomShapes.Figure((u, v) -> reach - RandomShapes.length(u, v), reach),
            new double[] {
              x + jitter * random.nextGaussian(),
              row * 0.87 * pitch + jitter * random.nextGaussian(),
              0
            });
      }
    }
    for (int i = 0; i < depth.length; i++) {
      depth[i] = (float) Math.min(depth[i], (depth[i] - second[i] - gap) / 2);
    }
  }

  /** Fills the image with objects on a square or triangular lattice that is turned at random. */
  void array(Supplier<RandomShapes.Figure> figures, double pitch) {
    double angle = random.nextDouble(7);
    double skew = random.nextBoolean() ? 0 : 0.5;
    double jitter = pitch * random.nextDouble(0.04);
    int reach = (int) (1.2 * side / pitch) + 1;
    for (int row = -reach; row <= reach; row++) {
      for (int column = -reach; column <= reach; column++) {
        double u = pitch * (column + skew * row) + jitter * random.nextGaussian();
        double v = pitch * row * Math.sqrt(1 - skew * skew) + jitter * random.nextGaussian();
        double x = side / 2.0 + u * Math.cos(angle) - v * Math.sin(angle);
        double y = side / 2.0 + u * Math.sin(angle) + v * Math.cos(angle);
        if (Math.min(x, y) > 0 && Math.max(x, y) < side) {
          add(figures.get(), new double[] {x, y, angle});
        }
      }
    }
  }

  /**
   * Adds a raft of parallel rods, side by side and end to end, wherever there is room.
   *
   * @param halfLength the mean half length of their straight parts, in pixels
   */
  void raft(double radius, double halfLength, double gap, double reach) {
    double cx = side * random.nextDouble(0.2, 0.8);
    double cy = side * random.nextDouble(0.2, 0.8);
    double angle = random.nextDouble(7);
    for (double v = -reach; v < reach; v += 2 * radius + gap) {
      double end = Math.sqrt(Math.max(0, reach * reach - v * v));
      for (double u = -end - random.nextDouble(2 * halfLength); u < end; ) {
        double half = halfLength * random.nextDouble(0.4, 1.6);
        u += half + radius;
        RandomShapes.Figure rod = RandomShapes.rod(radius, half);
        double[] place = {
          cx + u * Math.cos(angle) - v * Math.sin(angle),
          cy + u * Math.sin(angle) + v * Math.cos(angle),
          angle + 0.2 * radius / (half + radius) * random.nextGaussian()
        };
        if (isFree(probes(rod), place, -0.7 * radius, i -> true)) {
          add(rod, place);
        }
        u += half + radius * random.nextDouble(0.6, 1.2) + gap;
      }
    }
  }

  /** Adds pairs of objects that are pressed together by a distance, in pixels. */
  void pairs(
      Supplier<RandomShapes.Figure> figures, int count, double overlap, IntPredicate allowed) {
    for (int k = 0; k < count; k++) {
      int before = objects.size();
      scatter(figures, 1, 3, 0, allowed);
      RandomShapes.Figure figure = figures.get();
      List<double[]> probes = probes(figure);
      Predicate<double[]> free = place -> isFree(probes, place, -overlap, allowed);
      double[] place = against(objects.get(objects.size() - 1), figure, free);
      if (objects.size() > before && free.test(place)) {
        add(figure, place);
      }
    }
  }

  /** Adds one object near the middle. */
  void centre(RandomShapes.Figure figure) {
    add(
        figure,
        new double[] {
          side * random.nextDouble(0.4, 0.6),
          side * random.nextDouble(0.4, 0.6),
          random.nextDouble(7)
        });
  }

  /** Makes the smaller side of a straight or wavy line across the image one object. */
  void edge() {
    double height = side * random.nextDouble(0.2) * Math.min(1, random.nextInt(6)) + 1e-9;
    double angle = random.nextBoolean() ? random.nextDouble(7) : random.nextInt(4) * Math.PI / 2;
    double wave = random.nextDouble(2, 16) / side * Math.min(1, 0.12 * side / height);
    double phase = random.nextDouble(7);
    double offset = side * random.nextDouble(0.3) * random.nextDouble();
    add(
        new RandomShapes.Figure((x, y) -> y - offset - height * Math.sin(wave * x + phase), side),
        new double[] {side / 2.0, side / 2.0, angle});
  }

  /** The distance of a pixel from the line at which its object is pressed against another. */
  double distanceFromContact(int pixel) {
    return second[pixel] > -1.5 ? (depth[pixel] - second[pixel]) / 2 : 1000;
  }

  int label(int pixel) {
    return depth[pixel] > 0 ? nearest[pixel] : 0;
  }

  /** Points within a figure, each with its depth. */
  private static List<double[]> probes(RandomShapes.Figure figure) {
    List<double[]> probes = new ArrayList<>();
    double step =
        Math.max(
            1, Math.min(figure.reach() / 10, 1 + Math.abs(figure.depth().applyAsDouble(0, 0)) / 2));
    for (double y = -figure.reach(); y <= figure.reach(); y += step) {
      for (double x = -figure.reach(); x <= figure.reach(); x += step) {
        double own = figure.depth().applyAsDouble(x, y);
        if (own > 0) {
          probes.add(new double[] {x, y, own});
        }
      }
    }
    return probes;
  }

  private boolean isFree(List<double[]> probes, double[] place, double gap, IntPredicate allowed) {
    double cos = Math.cos(place[2]);
    double sin = Math.sin(place[2]);
    int inside = 0;
    for (double[] probe : probes) {
      int x = (int) Math.floor(place[0] + cos * probe[0] - sin * probe[1]);
      int y = (int) Math.floor(place[1] + sin * probe[0] + cos * probe[1]);
      if (Math.min(x, y) >= 0 && Math.max(x, y) < side) {
        int i = y * side + x;
        if (!allowed.test(i)
            || (nearest[i] > 0 && depth[i] + Math.min(probe[2], Math.abs(gap) + 1) > -gap)) {
          return false;
        }
        inside++;
      }
    }
    return inside > 0.05 * probes.size();
  }

  /** Adds a figure at an x, a y and an angle. */
  private void add(RandomShapes.Figure figure, double[] place) {
    double cos = Math.cos(place[2]);
    double sin = Math.sin(place[2]);
    int label = objects.size();
    objects.add(new double[] {place[0], place[1], figure.reach(), place[2]});
    double reach = figure.reach() + 4;
    Box.around(place[0] - reach, place[1] - reach, place[0] + reach, place[1] + reach)
        .intersect(new Box(0, 0, side, side))
        .forEach(
            (x, y, unused) -> {
              double dx = x + 0.5 - place[0];
              double dy = y + 0.5 - place[1];
              float own =
                  (float) figure.depth().applyAsDouble(cos * dx + sin * dy, cos * dy - sin * dx);
              int i = y * side + x;
              second[i] = nearest[i] > 0 ? Math.max(second[i], Math.min(own, depth[i])) : second[i];
              nearest[i] = own > depth[i] ? label : nearest[i];
              depth[i] = Math.max(own, depth[i]);
            });
  }
}
