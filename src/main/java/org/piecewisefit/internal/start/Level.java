package org.piecewisefit.internal.start;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.model.Start;
import org.piecewisefit.settings.Polarity;

/** The objects that show at one binning of the image. */
final class Level {
  /**
   * A zone with n sides stands out if their strength exceeds LONG + SHORT / sqrt(n) deviations of
   * the noise. The watershed follows the ridges of noise too, so even a long border has some
   * strength.
   */
  private static final double LONG = 3;

  private static final double SHORT = 8;

  /** Edges below this share of the typical edge are debris, ripples or texture. */
  private static final double FAINT = 0.12;

  /** In deviations of the noise, the strength past which an edge is no more certain. */
  private static final double CERTAIN = 8;

  /** The least share of its gradient that an edge has to itself; below, it is shading. */
  private static final double SHARP = 0.1;

  /** The factor of evidence by which each doubling of the binning has to do better. */
  private static final double ADVANTAGE = 1.15;

  /** The factor for a binning that does not lessen the noise, or is not needed to. */
  private static final double OVERWHELMING = 5;

  /** The power of its contrast with which an edge counts towards what is typical. */
  private static final double EMPHASIS = 0.75;

  private final int binning;
  private final double noise;
  private final double blur;
  private final double clarity;
  private final double least;
  private final Mosaic mosaic;
  private final Foreground foreground;

  /**
   * Finds the objects.
   *
   * @param noise the standard deviation of the gradient
   * @param minJump the least jump of an edge, if the user gave it
   */
  Level(EdgeMap edges, int binning, double noise, Polarity polarity, OptionalDouble minJump) {
    this.binning = binning;
    this.noise = noise;
    mosaic = new Mosaic(edges);
    mosaic.merge(border -> border.strength() < LONG * noise);
    mosaic.prune(this::isSignificant);
    mosaic.merge(border -> border.strength() < LONG * noise);
    List<Border> found = outlines(new Foreground(mosaic, polarity, 0));
    blur = found.isEmpty() ? 1 : EdgeMap.blur(Math.max(SHARP, typical(found, Border::sharpness)));
    clarity = found.isEmpty() ? 0 : typical(found, Border::strength) / noise;
    least = minJump.orElse(found.isEmpty() ? 0 : FAINT * typical(found, Border::contrast));
    mosaic.merge(border -> border.contrast() < least);
    foreground = new Foreground(mosaic, polarity, least);
  }

  /**
   * Whether a coarser level shows the objects better. It blurs small things, so it has to find
   * more; and far more unless noise hid things here that it does not hide there.
   */
  boolean yieldsTo(Level coarser) {
    boolean helps = clarity * FAINT < CERTAIN / 2 && coarser.noise < noise;
    double steps = Math.log((double) coarser.binning / binning) / Math.log(2);
    return coarser.evidence() > evidence() * (helps ? Math.pow(ADVANTAGE, steps) : OVERWHELMING);
  }

  /** The length of the outlines in the image's pixels, each part weighted by its certainty. */
  double evidence() {
    return binning
        * outlines(foreground).stream()
            .mapToDouble(b -> b.length() * Math.min(1, b.strength() / (CERTAIN * noise)))
            .sum();
  }

  /** The objects on the pixels of the image that was binned. */
  Start start(Raster image) {
    Labels coarse = mosaic.paint(zone -> Math.floorMod(foreground.sign(zone), 3));
    Box box = image.box;
    Labels labels = new Labels(box);
    box.forEach(
        (x, y, i) ->
            labels.values[i] =
                Float.isNaN(image.values[i])
                    ? Labels.NONE
                    : coarse.at(
                        coarse.box.x0 + (x - box.x0) / binning,
                        coarse.box.y0 + (y - box.y0) / binning));
    return new Start(labels.components(), foreground.polarity, blur * binning, binning, least);
  }

  private List<Border> outlines(Foreground foreground) {
    return mosaic.borders().stream()
        .filter(border -> foreground.sign(border.first) != foreground.sign(border.second))
        .collect(Collectors.toList());
  }

  private boolean isSignificant(Zone zone) {
    double sides = zone.borders().stream().mapToDouble(b -> b.sides).sum();
    double strength = zone.borders().stream().mapToDouble(b -> b.sides * b.strength()).sum();
    return strength / sides > noise * (LONG + SHORT / Math.sqrt(sides));
  }

  /** A median in which strong edges count for more, but one bright artefact cannot rule. */
  private static double typical(List<Border> borders, ToDoubleFunction<Border> value) {
    return Quantiles.median(borders, value, b -> b.length() * Math.pow(b.contrast(), EMPHASIS));
  }
}
