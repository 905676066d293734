package org.piecewisefit.internal.detect.regions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * The segmentation of an image at one binning, by merging watershed basins across weak borders.
 * Lengths are in binned pixels.
 */
final class ScaleSegmentation {
  /**
   * A superpixel with n sides is significant if their mean strength exceeds LONG + SHORT / sqrt(n)
   * standard deviations of the noise. The watershed also follows ridges of noise, so even a long
   * border has some strength.
   */
  private static final double LONG = 3;

  private static final double SHORT = 8;

  /** Local noise up to this multiple of the overall noise is taken to be the same. */
  private static final double EVEN_NOISE = 1.5;

  /** In deviations of the noise, the strength past which an edge is no more certain. */
  private static final double CERTAIN = 8;

  /**
   * The typical strength, in deviations of the noise, from which noise hides no edge that counts.
   */
  private static final double CLEAR = 60;

  /** The least sharpness of an edge. A gradient with less is shading. */
  private static final double SHARP = 0.1;

  /** The factor by which each doubling of the binning has to increase the evidence. */
  private static final double ADVANTAGE = 1.15;

  /** The same factor where binning does not reduce the noise, or the noise is low already. */
  private static final double OVERWHELMING = 5;

  /** With less outline per pixel than this, the regions may be specks on a dim object. */
  private static final double SPARSE = 0.005;

  /** The power of its contrast with which an edge counts towards what is typical. */
  private static final double EMPHASIS = 0.75;

  /** Edges below this share of the typical edge are debris, ripples or texture. */
  private static final double FAINT = 0.05;

  /**
   * A superpixel of this share of the typical side needs only the least jump, and a smaller one
   * needs more. This removes the grains of a texture.
   */
  private static final double MINOR = 0.56;

  /** The least mean width of a region, in widths of an edge, and in pixels. */
  private static final double THINNEST = 1.5;

  private final int binning;
  private final double noise;
  private final double blur;
  private final double clarity;
  private final double least;
  private final TiledWatershed tiles;
  private final SuperpixelGraph graph;
  private final Settings settings;

  /**
   * Finds the regions.
   *
   * @param noise the standard deviation of the gradient
   * @param minJump the least jump of an edge, if the user gave it
   */
  ScaleSegmentation(
      TiledWatershed tiles, int binning, double noise, Settings settings, OptionalDouble minJump) {
    this.binning = binning;
    this.noise = noise;
    this.settings = settings;
    this.tiles = tiles;

    graph =
        tiles.divide(
            LONG * noise,
            settings.noise().isPresent() ? Double.POSITIVE_INFINITY : EVEN_NOISE * noise);
    graph.prune(this::isSignificant);
    graph.mergeBelow(LONG * noise);

    List<SuperpixelBorder> found = graph.borders();
    double sharpness =
        Math.max(SHARP, found.isEmpty() ? 1 : typical(found, SuperpixelBorder::sharpness));
    blur = found.isEmpty() ? 1 : EdgeMap.blur(sharpness);
    clarity = found.isEmpty() ? 0 : typical(found, SuperpixelBorder::strength) / noise;
    double faint = FAINT * settings.coarseness();
    least =
        minJump.orElse(found.isEmpty() ? 0 : faint * typical(found, SuperpixelBorder::contrast));
    graph.mergeWhile(border -> border.contrast() < least);

    double side = typicalSide();
    graph.prune(this::isWideEnough);
    // A border with a low strength for its contrast owes some of that contrast to shading.
    double gain = found.isEmpty() ? 1 : typical(found, b -> b.contrast() / b.strength());
    graph.mergeWhile(
        border ->
            Math.min(border.contrast(), gain * border.strength()) < least
                || border.weight() < MINOR * least * side);
  }

  /** Merges across the weakest borders, until there are at most so many regions. */
  void mergeDownTo(int count) {
    graph.mergeDownTo(count);
  }

  /**
   * Whether a coarser binning is better. It blurs small objects, so it has to find more evidence.
   * It needs far more unless noise hid edges both here and at the binning before it, since what it
   * adds is otherwise likely to be shading.
   */
  boolean losesTo(ScaleSegmentation coarser, ScaleSegmentation before) {
    boolean helps = isHelpedBy(coarser) && before.isHelpedBy(coarser);
    double steps = Math.log((double) coarser.binning / binning) / Math.log(2);
    return coarser.evidence() > evidence() * (helps ? Math.pow(ADVANTAGE, steps) : OVERWHELMING);
  }

  /**
   * Whether a coarser binning could be better. It cannot if there are many outlines here and all
   * are certain.
   */
  boolean mayLose() {
    return isNoisy() || isSparse();
  }

  /**
   * Whether a coarser binning that was not better has so little noise that no further one need be
   * tried.
   */
  boolean isConfirmedBy(ScaleSegmentation coarser) {
    return !isSparse() && !coarser.mayLose();
  }

  private boolean isHelpedBy(ScaleSegmentation coarser) {
    return isNoisy() && coarser.noise < noise;
  }

  /** Whether noise could hide the faintest edge that counts. */
  private boolean isNoisy() {
    return clarity < CLEAR;
  }

  private boolean isSparse() {
    return evidence()
        < SPARSE
            * binning
            * binning
            * graph.regions().stream().mapToDouble(superpixel -> superpixel.area).sum();
  }

  /** The length of the outlines in the image's pixels, each part weighted by its certainty. */
  double evidence() {
    return binning
        * graph.borders().stream()
            .mapToDouble(b -> b.length() * Math.min(1, b.strength() / (CERTAIN * noise)))
            .sum();
  }

  /** The regions on the pixels of the image that was binned. */
  Detection detection(Samples samples, Workers workers) {
    Map<Superpixel, Integer> numbers = new HashMap<>();
    graph.regions().forEach(superpixel -> numbers.put(superpixel, numbers.size() + 1));
    List<LabelRuns> tileLabels = tiles.labels(superpixel -> numbers.get(graph.current(superpixel)));
    Box image = samples.data.box;
    LabelRuns fine =
        binning == 1
            ? LabelRuns.overlay(image, tileLabels, workers)
            : LabelRuns.of(
                image, strip -> enlarge(tileLabels, strip, image).within(samples.bridged), workers);
    int uncertainty = (int) Math.max(binning, samples.mesh);
    return Detection.regions(
        samples,
        fine.components(),
        new EdgeEstimate(blur * binning, uncertainty),
        Polarity.AUTO,
        least * samples.scale);
  }

  /** The labels of some rows of the image, from those of its binned pixels, which count from 0. */
  private Labels enlarge(List<LabelRuns> tileLabels, Box strip, Box image) {
    int top = (strip.y0 - image.y0) / binning;
    Box rows = new Box(0, top, image.width / binning + 1, strip.height / binning + 2);
    Labels coarse = LabelRuns.overlay(rows, tileLabels);
    Labels fine = new Labels(strip);
    strip.forEach(
        (x, y, i) ->
            fine.values[i] = coarse.at((x - image.x0) / binning, (y - image.y0) / binning));
    return fine;
  }

  /**
   * The side of the typical region. The largest counts as the next does, since a background grows
   * with the image.
   */
  private double typicalSide() {
    int[] areas = graph.regions().stream().mapToInt(region -> region.area).sorted().toArray();
    int limit = areas.length > 1 ? areas[areas.length - 2] : Integer.MAX_VALUE;
    return Math.sqrt(
        Quantiles.median(
            graph.regions(), region -> Math.min(limit, region.area), region -> region.area));
  }

  /** Whether a superpixel is larger than a speck, and wider than the flank of an edge. */
  private boolean isWideEnough(Superpixel superpixel) {
    double sides = superpixel.sides();
    double thinnest = THINNEST * (1 + blur) * Math.sqrt(settings.coarseness());
    return superpixel.area * binning * binning >= settings.minSize()
        && 2 * superpixel.area / sides >= thinnest;
  }

  private boolean isSignificant(Superpixel superpixel) {
    double sides = superpixel.sides();
    double strength = superpixel.borders().stream().mapToDouble(b -> b.sides * b.strength()).sum();
    return strength / sides > noise * (LONG + SHORT / Math.sqrt(sides));
  }

  /**
   * A weighted median. Strong edges count for more, but not so much that one bright artefact
   * decides.
   */
  private static double typical(
      List<SuperpixelBorder> borders, ToDoubleFunction<SuperpixelBorder> value) {
    return Quantiles.median(borders, value, b -> b.length() * Math.pow(b.contrast(), EMPHASIS));
  }
}
