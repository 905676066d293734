package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.result.Spot;

/**
 * Finds the spots of one object by stepwise selection. A spot is added where the residual has a
 * peak, and stays if a fit with it is significantly better than one without. Both fits move its
 * neighbours too, which parts close pairs.
 */
final class SpotSearch {
  /**
   * The least square root of the drop in chi-squared. Noise alone passes it about once in ten
   * million pixels.
   */
  private static final double SIGNIFICANT = 5.3;

  /** The least score of a peak that is tried. Neighbours may have taken up much of its light. */
  private static final double PROMISING = 3;

  private static final int MAX_ROUNDS = 8;

  /**
   * Spots within so many widths are fitted together, up to a number. The fit uses the pixels within
   * fewer widths of any.
   */
  private static final double NEAR = 3.5;

  private static final int MAX_NEIGHBOURS = 5;
  private static final double SEEN = 3;

  /**
   * The share of a normal distribution that lies more than one standard deviation below its mean.
   */
  private static final double ONE_DEVIATION = 0.159;

  /** A spot that is higher than this share of the light under it is not part of a texture. */
  private static final double DISTINCT = 0.5;

  final SpotWindow window;
  private final SpotWidths widths;
  private final List<GaussianSpot> spots = new ArrayList<>();

  /** The data less the spots. */
  private final Raster residual;

  /** The pixels at which a spot was refused, and near which nothing has changed since. */
  private final BitSet refused = new BitSet();

  /** By compartment, the roughness for which its spots were last tested. */
  private final double[] assumed = new double[SpotWindow.NUCLEUS + 1];

  SpotSearch(SpotWindow window, SpotWidths widths) {
    this.window = window;
    this.widths = widths;
    residual = window.data.on(window.box);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!addPeaks()) {
        break;
      }
    }
  }

  /**
   * By how much a compartment is rougher than noise, at the scale of a spot. It is measured on the
   * dark side, to which single spots add little. Spots of low contrast are left in the image, since
   * enough of them would explain any texture.
   */
  double roughness(int compartment) {
    double ground = Quantiles.of(within(compartment, window.data.values), 0.5) - window.background;
    Raster texture = residual.on(window.box);
    spots.stream()
        .filter(spot -> spot.height() < DISTINCT * ground)
        .forEach(spot -> spot.addTo(texture, 1));
    float[] scores = window.scores(texture);
    return Math.max(0, -Quantiles.of(within(compartment, scores), ONE_DEVIATION));
  }

  /** The roughness at one spot's scale. Texture, unlike noise, is stronger at wider scales. */
  private double roughness(GaussianSpot spot) {
    double typical = Math.max(1, assumed[window.compartment(spot)]);
    return Math.sqrt(
        1 + (typical * typical - 1) * Math.pow(Math.max(1, spot.width / widths.typical), 4));
  }

  private double[] within(int compartment, float[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> window.zones[i] == compartment)
        .mapToDouble(i -> values[i])
        .toArray();
  }

  /** The area of a compartment, in the spots' widths squared. */
  double area(int compartment) {
    return IntStream.of(window.zones).filter(zone -> zone == compartment).count()
        / (widths.typical * widths.typical);
  }

  /**
   * Removes the spots that a compartment of some roughness could give, the faintest first. Returns
   * whether it removed any.
   */
  boolean prune(int compartment, double roughness) {
    boolean isStricter = roughness > 1.05 * assumed[compartment];
    assumed[compartment] = Math.max(assumed[compartment], roughness);
    int before = spots.size();
    spots.sort(Comparator.comparingDouble(spot -> spot.light));
    for (int k = 0; k < spots.size() && isStricter; k++) {
      if (window.compartment(spots.get(k)) != compartment) {
        continue;
      }
      Trial trial = new Trial(spots.get(k));
      if (trial.significance() < SIGNIFICANT * roughness(spots.get(k))) {
        trial.keep(trial.without);
        k--;
      } else {
        trial.keep(trial.with);
      }
    }
    return spots.size() < before;
  }

  /** The spots that lie in the object, in reading order, with values multiplied by a scale. */
  List<Spot> result(double scale) {
    return spots.stream()
        .filter(spot -> spot.width > widths.least() && window.cell.whole.contains(spot.x, spot.y))
        .sorted(Comparator.comparingDouble(spot -> spot.y))
        .map(
            spot ->
                new MeasuredSpot(
                    window.cell.number(),
                    spot,
                    new Trial(spot).with.errors(0),
                    roughness(spot),
                    scale))
        .collect(Collectors.toList());
  }

  /** Tries each peak of the residual, the highest first. Returns whether it added a spot. */
  private boolean addPeaks() {
    float[] scores = window.scores(residual);
    Raster map = new Raster(window.box, scores);
    List<GaussianSpot> added = new ArrayList<>();
    IntStream.range(0, scores.length)
        .filter(
            i -> window.zones[i] > 0 && scores[i] > PROMISING && !refused.get(i) && isPeak(map, i))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores[i]))
        .forEachOrdered(
            i -> {
              GaussianSpot start =
                  new GaussianSpot(
                      window.light(scores[i], i, widths.typical),
                      window.box.x(i) + 0.5,
                      window.box.y(i) + 0.5,
                      widths.typical);
              Trial trial = new Trial(start);
              if (trial.significance() >= SIGNIFICANT) {
                trial.keep(trial.with);
                added.add(start);
              } else {
                start
                    .within(0.5)
                    .intersect(window.box)
                    .forEach((x, y, k) -> refused.set(window.box.index(x, y)));
              }
            });
    added.forEach(
        spot ->
            spot.within(NEAR + SEEN)
                .intersect(window.box)
                .forEach((x, y, k) -> refused.clear(window.box.index(x, y))));
    return !added.isEmpty();
  }

  private static boolean isPeak(Raster map, int pixel) {
    return IntStream.range(0, 9)
        .noneMatch(
            k ->
                map.at(map.box.x(pixel) + k % 3 - 1, map.box.y(pixel) + k / 3 - 1)
                    > map.values[pixel]);
  }

  /**
   * The fits of a spot's neighbours, with it and without. It may be one of the spots, or a new one.
   */
  private final class Trial {
    final GroupFit with;
    final GroupFit without;

    /** The spot itself, and then its neighbours. */
    private final List<GaussianSpot> group = new ArrayList<>();

    Trial(GaussianSpot spot) {
      group.add(spot);
      spots.stream()
          .filter(
              other ->
                  other != spot && other.distance(spot) < NEAR * Math.max(other.width, spot.width))
          .sorted(Comparator.comparingDouble(spot::distance))
          .limit(MAX_NEIGHBOURS)
          .forEachOrdered(group::add);
      Box box =
          group.stream()
              .map(own -> own.within(SEEN * Math.max(1, widths.typical / own.width)))
              .reduce(Box::union)
              .get()
              .intersect(window.box);
      Raster target = residual.on(box);
      group.stream().filter(spots::contains).forEach(own -> own.addTo(target, 1));
      int[] pixels =
          IntStream.range(0, box.size())
              .filter(i -> !Float.isNaN(target.values[i]) && isSeen(box.x(i) + 0.5, box.y(i) + 0.5))
              .toArray();
      with = GroupFit.of(group, window, widths, target, pixels);
      without = GroupFit.of(group.subList(1, group.size()), window, widths, target, pixels);
    }

    double significance() {
      return Math.sqrt(Math.max(0, without.cost - with.cost));
    }

    /** Puts the spots of one of the fits in the places of the group's. */
    void keep(GroupFit fit) {
      int dropped = group.size() - fit.spots.size();
      for (int k = 0; k < group.size(); k++) {
        int place = spots.indexOf(group.get(k));
        if (place >= 0) {
          spots.remove(place).addTo(residual, 1);
        }
        if (k >= dropped) {
          spots.add(place >= 0 ? place : spots.size(), fit.spots.get(k - dropped));
          fit.spots.get(k - dropped).addTo(residual, -1);
        }
      }
    }

    private boolean isSeen(double x, double y) {
      for (GaussianSpot own : group) {
        double reach = SEEN * Math.max(own.width, widths.typical);
        if ((x - own.x) * (x - own.x) + (y - own.y) * (y - own.y) < reach * reach) {
          return true;
        }
      }
      return false;
    }
  }
}
