package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Polarity;

/** What a network sees in one part of a {@link Level}. Immutable. */
final class Tile {
  /**
   * Two tiles place an object's centre differently, so both offer one that is this near their seam.
   * In resampled pixels.
   */
  private static final int SLACK = 4;

  /**
   * How far round an object it keeps what the network saw of its neighbours, in resampled pixels.
   */
  private static final int NEAR = 2;

  /** From this value of {@link Targets#TOO_SMALL} a finer level is worth its time. */
  private static final double MIN_MARK = 0.25;

  /** A taught network's lesson showed what is an object, so its scores begin at one half. */
  private final boolean isScored;

  private final Prediction maps;
  private final Box core;
  private final double scale;

  /** The rectangles of the image that the maps cover, and that a whole object lies in. */
  private final Envelope extent;

  private final Envelope uncut;

  /** The width and the height of a pixel of the maps, in pixels of the image. */
  private final double stepX;

  private final double stepY;

  /** The maps that cover a rectangle of a level's image, round a core. */
  Tile(Prediction maps, boolean isScored, Envelope extent, Box core, Level level) {
    Box image = level.image;
    scale = level.scale;
    this.maps = maps;
    this.isScored = isScored;
    this.extent = extent;
    this.core = core;
    stepX = extent.getWidth() / maps.box.width;
    stepY = extent.getHeight() / maps.box.height;
    uncut =
        new Envelope(
            extent.getMinX() + (extent.getMinX() > image.x0 ? stepX : -stepX) / 2,
            extent.getMaxX() - (extent.getMaxX() < image.x1() - stepX / 2 ? stepX : -stepX) / 2,
            extent.getMinY() + (extent.getMinY() > image.y0 ? stepY : -stepY) / 2,
            extent.getMaxY() - (extent.getMaxY() < image.y1() - stepY / 2 ? stepY : -stepY) / 2);
  }

  /** Runs a network on a box of the image, with a margin round it. */
  static Tile of(Network network, Level level, Box core, Polarity polarity, Workers workers) {
    Level.Window window = level.window(core);
    NetworkInput input = new NetworkInput(window.channels, window.zoom, polarity, workers);
    Prediction maps = new Prediction(network.weights, input, workers);
    return new Tile(maps, !network.isTaught(), window.extent, core, level);
  }

  /** The objects whose centres lie in the core. */
  List<Candidate> candidates() {
    Box near = core.grow((int) Math.ceil(SLACK * stepX));
    return candidates(maps).stream()
        .filter(object -> near.contains(object.envelope().centre().x, object.envelope().centre().y))
        .collect(Collectors.toList());
  }

  /** The object at a point. If the maps have none there, it is sought in their faint traces. */
  Optional<Candidate> candidateAt(double x, double y) {
    Optional<Candidate> found =
        candidates(maps).stream().filter(object -> object.contains(x, y)).findAny();
    int pixel = pixelAt(x, y);
    double trace = (double) maps.at(Targets.INSIDE, pixel) / Prediction.ONE;
    return found.isPresent()
        ? found
        : candidates(maps.amplified(pixel)).stream()
            .filter(object -> object.contains(x, y) && !spans(object))
            .map(object -> object.withScore(trace * object.score()))
            .findAny();
  }

  /** Writes the map {@link Targets#INSIDE} into the core's part of a raster. */
  void paintInside(Raster image) {
    core.forEach(
        (x, y, i) ->
            image.values[image.box.index(x, y)] =
                maps.at(Targets.INSIDE, pixelAt(x + 0.5, y + 0.5)));
  }

  /** Whether an object lies within the tile, or ends at the image's frame. */
  boolean holds(Candidate object) {
    return uncut.contains(object.envelope());
  }

  /** The parts of the core in which the network suspects objects that are too small for it. */
  List<Box> tooSmall() {
    Labels marks = new Labels(maps.box);
    for (int i = 0; i < marks.values.length; i++) {
      marks.values[i] = maps.at(Targets.TOO_SMALL, i) >= MIN_MARK * Prediction.ONE ? 1 : 0;
    }
    return new LabelRuns(marks)
        .components().bounds().stream()
            .map(this::inImage)
            .map(Mask::bounds)
            .map(core::intersect)
            .filter(part -> part.size() > 0)
            .collect(Collectors.toList());
  }

  /** Whether an object reaches across the whole tile. A faint trace that does is the background. */
  private boolean spans(Candidate object) {
    return object.envelope().getWidth() > extent.getWidth() - stepX
        || object.envelope().getHeight() > extent.getHeight() - stepY;
  }

  private List<Candidate> candidates(Prediction from) {
    Labels objects =
        PeakWatershed.objects(from, isScored ? PeakWatershed.LOW_PEAK : PeakWatershed.HIGH_PEAK);
    double[] sizes = ObjectSizes.of(objects);
    int[] areas = ObjectSizes.areas(objects);
    double[] sums = new double[areas.length];
    for (int i = 0; i < objects.values.length; i++) {
      sums[objects.values[i]] += from.at(Targets.SCORE, i);
    }
    List<Candidate> candidates = new ArrayList<>();
    for (Box bounds : new LabelRuns(objects).bounds()) {
      int label = candidates.size() + 1;
      double mean = sums[label] / (Prediction.ONE * areas[label]);
      double score =
          isScored ? mean * Math.sqrt(ObjectSizes.suitability(sizes[label])) : (1 + mean) / 2;
      candidates.add(
          new Candidate(
              mask(from, bounds.grow(1), pixel -> objects.values[pixel] == label),
              mask(from, bounds.grow(NEAR), pixel -> true),
              scale,
              areas[label] * stepX * stepY,
              sizes[label],
              score));
    }
    return candidates;
  }

  /**
   * The objects that have some pixels, within a box. The shares of two that touch add up to one.
   */
  private Mask mask(Prediction from, Box box, IntPredicate isOwn) {
    Box patch = box.intersect(from.box);
    Raster shares = new Raster(patch);
    patch.forEach(
        (x, y, i) -> {
          int pixel = from.box.index(x, y);
          float inside = (float) from.at(Targets.INSIDE, pixel) / Prediction.ONE;
          shares.values[i] = isOwn.test(pixel) ? inside : Math.min(inside, 1 - inside);
        });
    return new Mask(shares, inImage(patch));
  }

  private Envelope inImage(Box pixels) {
    return new Envelope(
        extent.getMinX() + pixels.x0 * stepX,
        extent.getMinX() + pixels.x1() * stepX,
        extent.getMinY() + pixels.y0 * stepY,
        extent.getMinY() + pixels.y1() * stepY);
  }

  private int pixelAt(double x, double y) {
    return maps.box.index(
        Math.min(maps.box.width - 1, (int) ((x - extent.getMinX()) / stepX)),
        Math.min(maps.box.height - 1, (int) ((y - extent.getMinY()) / stepY)));
  }
}
