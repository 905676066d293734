package org.piecewisefit.internal.measure.spots;

import static org.piecewisefit.internal.measure.spots.GaussianSpot.HEIGHT;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.OVAL;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.SLANT;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.X;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.Y;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Finds the spots of one object. Each peak of a matched filter becomes a spot, and the spots are
 * fitted in turn to what the others leave (backfitting). One of an odd shape is tried as a pair.
 */
final class SpotSearch {
  /** The least score of a peak that is tried. Neighbours may have taken up much of it. */
  private static final double PROMISING = 3;

  /** A peak of this {@link SpotWindow#contrast} is tried, however rough the texture. */
  private static final double HIGH = 1.5;

  /**
   * A Gaussian that is wider than this share of its object's diameter, and than so many pixels, is
   * the object's own dome. At half its height it spans a third of the object.
   */
  private static final double WIDEST = 0.14;

  private static final double ALWAYS_NARROW = 2.5;

  /**
   * The peaks are sought again in the residual, and a fit has at most so many steps in each sweep.
   */
  private static final int ROUNDS = 2;

  private static final int STEPS = 3;
  private static final int PAIR_STEPS = 8;

  /** No peak within so many widths of a spot is another. */
  private static final double OWN = 2;

  /** Two peaks within so many widths are one flat spot, unless the image dips between them. */
  private static final double FLAT_TOP = 5;

  /** How often a spot and then its halves may be parted in one sweep. */
  private static final int PARTINGS = 2;

  /** What a pair costs beside one spot, in chi-squared. */
  private static final double PAIR_COST = 6;

  /**
   * The share of a normal distribution that lies more than one standard deviation below its mean.
   */
  private static final double ONE_DEVIATION = 0.159;

  final SpotWindow window;
  private final SpotShapes shapes;
  private final double leastSignificance;

  /** By compartment, the least roughness that it is known to have. */
  private final double[] knownRoughness;

  private final Workers workers;
  private List<SpotFit> fits = new ArrayList<>();

  /** The data less the spots. */
  private final Raster residual;

  /**
   * Finds the spots that have some {@link SpotFit#significance} in the noise. Where the {@link
   * #roughness} is known to be high, the lesser peaks of the texture are not tried.
   */
  SpotSearch(
      SpotWindow window,
      SpotShapes shapes,
      double leastSignificance,
      double[] knownRoughness,
      Workers workers) {
    this.knownRoughness = knownRoughness;
    this.window = window;
    this.shapes = shapes;
    this.leastSignificance = leastSignificance;
    this.workers = workers;
    residual = window.data.on(window.box);
    for (int round = 0; round < ROUNDS; round++) {
      List<GaussianSpot> peaks = peaks();
      peaks.forEach(spot -> spot.addTo(residual, -1));
      if (!peaks.isEmpty()) {
        peaks.addAll(spots());
        sweep(peaks, 0);
        sweep(spots(), PARTINGS);
      }
    }
    sweep(spots(), PARTINGS);
  }

  /** The fits of the spots that lie in the object, in reading order. */
  List<SpotFit> fits() {
    double widest = Math.max(ALWAYS_NARROW, WIDEST * window.cell.whole.diameter());
    return fits.stream()
        .filter(
            fit ->
                shapes.isWideEnough(fit.spot())
                    && fit.spot().width() < widest
                    && window.cell.whole.contains(fit.spot().get(X), fit.spot().get(Y)))
        .sorted(Comparator.comparingDouble(fit -> fit.spot().get(Y)))
        .collect(Collectors.toList());
  }

  /**
   * By compartment, how much rougher than noise the residual is, at the scale of a spot. It is
   * measured on the dark side, to which missed spots add little.
   */
  double[] roughness() {
    float[] scores = window.scores(residual);
    double[] roughness = new double[SpotWindow.NUCLEUS + 1];
    for (int zone = SpotWindow.CYTOPLASM; zone < roughness.length; zone++) {
      roughness[zone] =
          -Quantiles.of(window.pixels(zone).mapToDouble(i -> scores[i]).toArray(), ONE_DEVIATION);
    }
    return roughness;
  }

  /** Removes the spots that fail a test, and returns whether there were any. */
  boolean keep(Predicate<SpotFit> test) {
    Map<Boolean, List<SpotFit>> byIsKept = fits.stream().collect(Collectors.partitioningBy(test));
    byIsKept.get(false).forEach(fit -> fit.spot().addTo(residual, 1));
    fits = byIsKept.get(true);
    return !byIsKept.get(false).isEmpty();
  }

  private List<GaussianSpot> spots() {
    return fits.stream().map(SpotFit::spot).collect(Collectors.toList());
  }

  /** Fits each of some spots once, and drops those that are not significant. */
  private void sweep(List<GaussianSpot> spots, int partings) {
    fits = new ArrayList<>();
    spots.forEach(spot -> refit(spot, partings));
  }

  private void refit(GaussianSpot spot, int partings) {
    workers.checkCancelled();
    spot.addTo(residual, 1);
    SpotPixels pixels = new SpotPixels(spot, shapes.typical.width(), window, residual);
    SpotFit one = SpotFit.of(Collections.singletonList(spot), pixels, shapes, STEPS);
    if (partings > 0
        && shapes.cost(one.spot()) > PAIR_COST / 2
        && standsOut(one.spot(), leastSignificance)) {
      SpotFit two = SpotFit.of(halves(one.spot()), pixels, shapes, PAIR_STEPS);

      GaussianSpot other = two.spots.get(1);
      if (two.cost + PAIR_COST < one.cost
          && two.spot().squaredDistance(other.get(X), other.get(Y)) > 0.75 * OWN * OWN) {
        two.spots.forEach(half -> half.addTo(residual, -1));
        two.spots.forEach(half -> refit(half, partings - 1));
        return;
      }
    }
    if (one.significance() >= leastSignificance) {
      one.spot().addTo(residual, -1);
      fits.add(one);
    }
  }

  /**
   * Whether a spot has some score in units of the known roughness, or is too high for a texture.
   */
  private boolean standsOut(GaussianSpot spot, double score) {
    double roughness = knownRoughness[window.compartment(spot)];
    return roughness <= 1 || window.score(spot) > score * roughness || window.contrast(spot) > HIGH;
  }

  /** Two typical spots on the axis along which one is longer than is typical. */
  private List<GaussianSpot> halves(GaussianSpot spot) {
    double angle =
        Math.atan2(
                spot.get(SLANT) - shapes.typical.get(SLANT),
                spot.get(OVAL) - shapes.typical.get(OVAL))
            / 2;
    double dx = spot.width() * Math.cos(angle);
    double dy = spot.width() * Math.sin(angle);
    double height = 0.8 * spot.get(HEIGHT);
    return Arrays.asList(
        shapes.at(height, spot.get(X) + dx, spot.get(Y) + dy),
        shapes.at(height, spot.get(X) - dx, spot.get(Y) - dy));
  }

  /** A typical spot at each new peak of the residual, the highest first. */
  private List<GaussianSpot> peaks() {
    Box box = window.box;
    Raster scores = new Raster(box, window.scores(residual));
    BitSet taken = new BitSet();
    for (GaussianSpot spot : spots()) {
      spot.within(OWN)
          .intersect(box)
          .forEach(
              (x, y, i) ->
                  taken.set(
                      box.index(x, y),
                      taken.get(box.index(x, y))
                          || spot.squaredDistance(x + 0.5, y + 0.5) < OWN * OWN));
    }
    BitSet higher = new BitSet();
    List<GaussianSpot> peaks = new ArrayList<>();
    IntStream.range(0, box.size())
        .filter(
            i ->
                window.zones[i] > 0
                    && scores.values[i] > PROMISING
                    && !taken.get(i)
                    && isPeak(scores, i))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores.values[i]))
        .forEachOrdered(
            i -> {
              GaussianSpot peak =
                  shapes.at(window.height(scores.values[i], i), box.x(i) + 0.5, box.y(i) + 0.5);
              if (standsOut(peak, PROMISING) && !sharesTop(i, higher)) {
                peaks.add(peak);
              }
              higher.set(i);
            });
    return peaks;
  }

  /** Whether the residual does not dip between a pixel and any of some others nearby. */
  private boolean sharesTop(int pixel, BitSet others) {
    int x = window.box.x(pixel);
    int y = window.box.y(pixel);
    Box near =
        new Box(x, y, 1, 1).grow((int) (FLAT_TOP * shapes.typical.width())).intersect(window.box);
    double least = residual.values[pixel] - 2 / window.weights[pixel];
    for (int i = 0; i < near.size(); i++) {
      int dx = near.x(i) - x;
      int dy = near.y(i) - y;
      int length = Math.max(Math.abs(dx), Math.abs(dy));
      if (others.get(window.box.index(x + dx, y + dy))
          && IntStream.range(1, length)
              .allMatch(
                  k ->
                      residual.at(
                              x + Math.round((float) k * dx / length),
                              y + Math.round((float) k * dy / length))
                          > least)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPeak(Raster map, int pixel) {
    return IntStream.range(0, 9)
        .noneMatch(
            k ->
                map.at(map.box.x(pixel) + k % 3 - 1, map.box.y(pixel) + k / 3 - 1)
                    > map.values[pixel]);
  }
}
