package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Finds the candidates of an image, tile by tile and level by level. There are three sources:
 *
 * <ul>
 *   <li>level sets, which find most objects;
 *   <li>regions of the gradient's watershed, which find large objects under uneven light, and may
 *       be of any thickness;
 *   <li>the parts of either, where that is not an ellipse and may be a clump.
 * </ul>
 *
 * A shape with a large hole is proposed both with it and filled.
 */
public final class CandidateSearch {
  /** A hole below this share of its shape's area, or below the least area, is always filled. */
  private static final double SMALL_HOLE = 0.02;

  /** Shapes are taken to be the same within a pixel and within this ratio of their areas. */
  private static final double SAME_AREA = 1.08;

  /** The share of a fit's time that has passed when the candidates are found. */
  private static final double SEARCHED = 0.3;

  private final Tile tile;
  private final ScaleRange range;
  private final FeatureExtractor extractor;
  private final Settings settings;
  private final Screening screening;
  private final Set<Long> seen = new HashSet<>();
  private final List<Candidate> found = new ArrayList<>();

  private CandidateSearch(Tile tile, Settings settings, Screening screening) {
    this.tile = tile;
    this.settings = settings;
    this.screening = screening;
    range = new ScaleRange(tile);
    extractor = new FeatureExtractor(tile);
  }

  /** The candidates of an image for fitting the scores. */
  public static List<Candidate> find(
      Samples samples, Settings settings, Screening screening, Workers workers) {
    return find(
        new Pyramid(samples, OptionalDouble.empty(), workers), settings, screening, workers);
  }

  /**
   * The candidates of the wanted polarity that pass a test, in an order that is always the same.
   */
  static List<Candidate> find(
      Pyramid pyramid, Settings settings, Screening screening, Workers workers) {
    return find(
        pyramid,
        Workers.indices(pyramid.levels.size()),
        settings.polarity(),
        settings,
        screening,
        workers);
  }

  /** The same at some of the levels, and with a polarity in place of that of the settings. */
  static List<Candidate> find(
      Pyramid pyramid,
      List<Integer> levels,
      Polarity polarity,
      Settings settings,
      Screening screening,
      Workers workers) {
    List<Supplier<Tile>> tiles = new ArrayList<>();
    for (int level : levels) {
      // The coarsest level is one tile, so that an edge along a narrow image is whole in it.
      Box box = pyramid.levels.get(level).box;
      for (Box core :
          level == pyramid.levels.size() - 1
              ? Collections.singletonList(box)
              : box.blocks(Tile.SIDE, Tile.SIDE)) {
        tiles.add(() -> new Tile(pyramid, level, core));
      }
    }
    List<Integer> signs = new ArrayList<>(Arrays.asList(1, -1));
    signs.removeIf(sign -> polarity == (sign > 0 ? Polarity.DARK : Polarity.BRIGHT));
    List<Candidate> all = new ArrayList<>();
    workers
        .map(
            tiles,
            tile -> search(tile.get(), signs, settings, screening, workers),
            levels.contains(0) ? SEARCHED : SEARCHED / 2)
        .forEach(all::addAll);
    return all;
  }

  private static List<Candidate> search(
      Tile tile, List<Integer> signs, Settings settings, Screening screening, Workers workers) {
    List<Consumer<CandidateSearch>> sources = new ArrayList<>();
    signs.forEach(sign -> sources.add(search -> search.addLevelSets(sign)));
    // At full resolution the watershed is slow, and adds little to the level sets.
    if (tile.level > 0 || tile.isCoarsest) {
      sources.add(search -> search.addGradientRegions(signs));
    }
    List<Candidate> all = new ArrayList<>();
    workers
        .map(
            sources,
            source -> {
              CandidateSearch search = new CandidateSearch(tile, settings, screening);
              source.accept(search);
              return search.found;
            })
        .forEach(all::addAll);
    return all;
  }

  private void addLevelSets(int sign) {
    LevelSets.propose(
        tile, sign, range, pixels -> add(new PixelSet(pixels, tile.box), sign, false));
  }

  private void addGradientRegions(List<Integer> signs) {
    List<MergeTree.Region> regions = new MergeTree(tile.relief(), tile.smooth).propose();
    regions.removeIf(
        region ->
            !signs.contains(sign(region))
                || !range.standsOut(region.area, region.sides, Math.abs(region.rise)));
    regions.forEach(region -> add(new PixelSet(region.pixels(), tile.box), sign(region), true));
  }

  private static int sign(MergeTree.Region region) {
    return region.rise > 0 ? 1 : -1;
  }

  /** Adds a shape with its small holes filled, its parts, and the shape with all holes filled. */
  private void add(PixelSet found, int sign, boolean fromGradient) {
    // Neither a shape that lies in the margin nor any part of it belongs to this tile.
    if (!isNew(found, sign) || found.bounds.intersect(tile.core).size() == 0) {
      return;
    }
    List<int[]> holes = found.holes > 0 ? found.holePixels() : Collections.emptyList();
    double small = Math.max(range.leastArea / 2.0, Math.min(60, SMALL_HOLE * found.area()));
    PixelSet shape = fill(found, holes, small);
    PixelSet solid = shape.holes > 0 ? fill(found, holes, Double.POSITIVE_INFINITY) : shape;
    boolean mayBeObject = fromGradient ? tile.owns(shape.bounds) : isEligible(shape);
    boolean mayBeClump = range.hasClumpSize(shape.area(), shape.sides);
    Optional<Candidate> whole =
        mayBeObject || mayBeClump
            ? extractor.describe(
                new Proposal(shape, shape, sign, shape.area() - found.area(), fromGradient))
            : Optional.empty();
    whole
        .filter(candidate -> mayBeObject)
        // A ring is scored as a ring even if the user wants it filled.
        .map(candidate -> settings.fillHoles() ? candidate.withPixels(solid) : candidate)
        .ifPresent(this::keep);
    if (solid.area() > shape.area()) {
      offer(new Proposal(solid, solid, sign, solid.area() - found.area(), fromGradient));
    }
    if (mayBeClump
        && whole.filter(c -> c.extent < Scorer.BACKGROUND && screening.isClump(c)).isPresent()) {
      ClumpSplitter.propose(
          tile,
          shape,
          sign,
          range.leastArea,
          pixels -> addPart(new PixelSet(pixels, tile.box), shape, sign, fromGradient));
    }
  }

  private void addPart(PixelSet part, PixelSet clump, int sign, boolean fromGradient) {
    PixelSet solid =
        part.holes > 0 ? fill(part, part.holePixels(), Double.POSITIVE_INFINITY) : part;
    offer(new Proposal(solid, clump, sign, solid.area() - part.area(), fromGradient));
  }

  /** The shape with the holes below an area filled, except for their missing pixels. */
  private PixelSet fill(PixelSet shape, List<int[]> holes, double below) {
    int[] pixels = shape.pixels;
    int size = pixels.length;
    for (int[] hole : holes) {
      for (int k = 0; k < hole.length && hole.length < below; k++) {
        pixels = size == pixels.length ? Arrays.copyOf(pixels, 2 * size) : pixels;
        pixels[size] = hole[k];
        size += Float.isNaN(tile.smooth[hole[k]]) ? 0 : 1;
      }
    }
    return size == shape.area() ? shape : new PixelSet(Arrays.copyOf(pixels, size), tile.box);
  }

  private void offer(Proposal proposal) {
    if (isEligible(proposal.shape) && isNew(proposal.shape, proposal.sign)) {
      extractor.describe(proposal).ifPresent(this::keep);
    }
  }

  private void keep(Candidate candidate) {
    boolean allowed = candidate.extent < Scorer.BACKGROUND || settings.polarity() != Polarity.AUTO;
    if (allowed && screening.isPlausible(candidate)) {
      found.add(candidate);
    }
  }

  private boolean isEligible(PixelSet shape) {
    return range.hasObjectSize(shape.area(), shape.sides) && tile.owns(shape.bounds);
  }

  /** Whether no shape like this one has been seen. Remembers it. */
  private boolean isNew(PixelSet shape, int sign) {
    long size = 2 * Math.round(Math.log(shape.area()) / Math.log(SAME_AREA)) + (sign + 1) / 2;
    return seen.add(
        size * tile.box.size()
            + tile.box.index((int) shape.moments.centreX, (int) shape.moments.centreY));
  }
}
