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

/** Tells the zones of objects from the zones of the background. */
final class Foreground {
  /**
   * A zone below this share of the height around it is background: a hole, or a gap between
   * objects. Above, it is texture, such as a nucleolus.
   */
  private static final double HOLE = 0.5;

  /** Objects of the rarer sign are outlined too when they have this share of all edges. */
  private static final double MINORITY = 0.25;

  final Polarity polarity;
  private final Map<Zone, Integer> signs = new HashMap<>();

  /**
   * Classifies the zones.
   *
   * @param least the strength below which an edge does not count
   */
  Foreground(Mosaic mosaic, Polarity wanted, double least) {
    List<Zone> zones = mosaic.zones();
    List<Zone> ground = ground(zones, wanted);
    polarity = wanted == Polarity.AUTO ? polarity(ground) : wanted;
    Heights heights = new Heights(zones, mosaic.borders(), ground);
    for (Zone zone : zones) {
      int sign = heights.of(zone) > 0 ? 1 : -1;
      boolean outlined = polarity != (sign > 0 ? Polarity.DARK : Polarity.BRIGHT);
      boolean high = sign * heights.of(zone) > Math.max(least, HOLE * around(zone, heights, sign));
      signs.put(zone, outlined && high ? sign : 0);
    }
  }

  /** 1 for a bright object's zone, -1 for a dark object's, and 0 for the background's. */
  int sign(Zone zone) {
    return signs.get(zone);
  }

  /** The geometric mean, along the zone's borders, of the height of their higher side. */
  private static double around(Zone zone, Heights heights, int sign) {
    double sum = 0;
    for (Border border : zone.borders()) {
      double top = Math.max(sign * heights.of(zone), sign * heights.of(border.opposite(zone)));
      sum += border.sides * Math.log(top);
    }
    return Math.exp(sum / zone.sides());
  }

  /** In each connected part of the domain, the zone with most of its area and of its frame. */
  private static List<Zone> ground(List<Zone> zones, Polarity wanted) {
    List<Zone> ground = new ArrayList<>();
    Set<Zone> seen = new HashSet<>();
    for (Zone zone : zones) {
      if (seen.add(zone)) {
        List<Zone> part = connectedTo(zone, seen);
        double area = part.stream().mapToDouble(z -> z.area).sum();
        double rim = part.stream().mapToDouble(z -> z.rim).sum();
        part.sort(Comparator.comparingDouble(z -> -(z.area / area + z.rim / rim)));
        ground.add(part.stream().filter(z -> suits(z, wanted)).findFirst().orElse(part.get(0)));
      }
    }
    return ground;
  }

  private static List<Zone> connectedTo(Zone seed, Set<Zone> seen) {
    List<Zone> part = new ArrayList<>();
    Deque<Zone> open = new ArrayDeque<>();
    for (Zone zone = seed; zone != null; zone = open.poll()) {
      part.add(zone);
      for (Border border : zone.borders()) {
        if (seen.add(border.opposite(zone))) {
          open.add(border.opposite(zone));
        }
      }
    }
    return part;
  }

  /** Whether the zone can be the background of objects of the wanted kind. */
  private static boolean suits(Zone zone, Polarity wanted) {
    double up = edges(zone, 1);
    double down = edges(zone, -1);
    double own = wanted == Polarity.BRIGHT ? up : wanted == Polarity.DARK ? down : up + down;
    return own >= MINORITY * (up + down);
  }

  private static Polarity polarity(List<Zone> ground) {
    double up = ground.stream().mapToDouble(zone -> edges(zone, 1)).sum();
    double down = ground.stream().mapToDouble(zone -> edges(zone, -1)).sum();
    if (Math.min(up, down) > MINORITY * (up + down)) {
      return Polarity.BOTH;
    }
    return down > up ? Polarity.DARK : Polarity.BRIGHT;
  }

  /** Length times strength, summed over the borders at which the image rises, or falls. */
  private static double edges(Zone zone, int sign) {
    return zone.borders().stream()
        .mapToDouble(border -> border.length() * Math.max(0, sign * border.jumpFrom(zone)))
        .sum();
  }
}
