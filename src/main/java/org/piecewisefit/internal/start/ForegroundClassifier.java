package org.piecewisefit.internal.start;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.piecewisefit.settings.Polarity;

/**
 * Classifies superpixels as bright objects, dark objects or background, by their relative levels.
 */
final class ForegroundClassifier {
  /**
   * A superpixel below this share of the level around it is background, such as a hole or a gap
   * between objects. One above it is texture, such as a nucleolus.
   */
  private static final double HOLE = 0.5;

  /** Objects of the rarer sign are outlined too when they have this share of all edges. */
  private static final double MINORITY = 0.25;

  final Polarity polarity;
  private final Map<Superpixel, Integer> signs = new HashMap<>();

  /**
   * Classifies the superpixels.
   *
   * @param least the strength below which an edge does not count
   */
  ForegroundClassifier(SuperpixelGraph graph, Polarity wanted, double least) {
    List<Superpixel> superpixels = graph.regions();
    List<Superpixel> background = background(superpixels, wanted);
    polarity = wanted == Polarity.AUTO ? polarity(background) : wanted;
    RelativeLevels levels = new RelativeLevels(superpixels, graph.borders(), background);
    for (Superpixel superpixel : superpixels) {
      int sign = levels.of(superpixel) > 0 ? 1 : -1;
      boolean outlined = polarity != (sign > 0 ? Polarity.DARK : Polarity.BRIGHT);
      boolean high =
          sign * levels.of(superpixel) > Math.max(least, HOLE * around(superpixel, levels, sign));
      signs.put(superpixel, outlined && high ? sign : 0);
    }
  }

  /** 1 in a bright object, -1 in a dark object, and 0 in the background. */
  int sign(Superpixel superpixel) {
    return signs.get(superpixel);
  }

  /** The geometric mean, along a superpixel's borders, of the level of their higher side. */
  private static double around(Superpixel superpixel, RelativeLevels levels, int sign) {
    double sum = 0;
    for (Border border : superpixel.borders()) {
      double top =
          Math.max(sign * levels.of(superpixel), sign * levels.of(border.opposite(superpixel)));
      sum += border.sides * Math.log(top);
    }
    return Math.exp(sum / superpixel.sides());
  }

  /**
   * In each connected part of the domain, the superpixel with most of its area and of its frame.
   */
  private static List<Superpixel> background(List<Superpixel> superpixels, Polarity wanted) {
    List<Superpixel> background = new ArrayList<>();
    Set<Superpixel> seen = new HashSet<>();
    for (Superpixel superpixel : superpixels) {
      if (seen.add(superpixel)) {
        List<Superpixel> part = connectedTo(superpixel, seen);
        double area = part.stream().mapToDouble(z -> z.area).sum();
        double frameSides = part.stream().mapToDouble(z -> z.frameSides).sum();
        part.sort(Comparator.comparingDouble(z -> -(z.area / area + z.frameSides / frameSides)));
        background.add(part.stream().filter(z -> suits(z, wanted)).findFirst().orElse(part.get(0)));
      }
    }
    return background;
  }

  private static List<Superpixel> connectedTo(Superpixel seed, Set<Superpixel> seen) {
    List<Superpixel> part = new ArrayList<>();
    Deque<Superpixel> open = new ArrayDeque<>();
    for (Superpixel superpixel = seed; superpixel != null; superpixel = open.poll()) {
      part.add(superpixel);
      for (Border border : superpixel.borders()) {
        if (seen.add(border.opposite(superpixel))) {
          open.add(border.opposite(superpixel));
        }
      }
    }
    return part;
  }

  /** Whether a superpixel can be the background of objects of the wanted polarity. */
  private static boolean suits(Superpixel superpixel, Polarity wanted) {
    double up = edges(superpixel, 1);
    double down = edges(superpixel, -1);
    double own = wanted == Polarity.BRIGHT ? up : wanted == Polarity.DARK ? down : up + down;
    return own >= MINORITY * (up + down);
  }

  private static Polarity polarity(List<Superpixel> background) {
    double up = background.stream().mapToDouble(superpixel -> edges(superpixel, 1)).sum();
    double down = background.stream().mapToDouble(superpixel -> edges(superpixel, -1)).sum();
    if (Math.min(up, down) > MINORITY * (up + down)) {
      return Polarity.BOTH;
    }
    return down > up ? Polarity.DARK : Polarity.BRIGHT;
  }

  /** Length times strength, summed over the borders at which the image rises, or falls. */
  private static double edges(Superpixel superpixel, int sign) {
    return superpixel.borders().stream()
        .mapToDouble(border -> border.length() * Math.max(0, sign * border.jumpFrom(superpixel)))
        .sum();
  }
}
