package org.piecewisefit.internal.detect.objects;

import java.util.Optional;
import org.piecewisefit.internal.core.image.Box;

/** Computes the {@link Feature}s of the shapes on one tile. Not thread-safe. */
final class FeatureExtractor {
  private static final int FEATURES = Feature.values().length;

  /** The ratio past which an edge is no more certain, so that clean images look alike. */
  private static final double CERTAIN = 60;

  /** The mean cosine between a smooth outline and the pixel sides that follow it. */
  private static final double MEAN_COSINE = Math.PI / 4;

  /** A close-up is scored as if it had been cut from an image with this many times its area. */
  private static final double CLOSE_UP = 16;

  /** The greatest ratio of a frame's sides that the scores know. */
  private static final double USUAL_ASPECT = 2;

  /**
   * An edge is steeper than one of its sides by this factor, or rises by its jump within so many
   * pixels.
   */
  private static final double MIN_EXCESS = 1.1;

  private static final double LONG_SLOPE = 5;

  private final Tile tile;
  private final Layers layers;
  private float[] features;

  FeatureExtractor(Tile tile) {
    this.tile = tile;
    layers = new Layers(tile);
  }

  /**
   * The candidate for a proposal; none if it has no jump of the proposed polarity, or is shading.
   */
  Optional<Candidate> describe(Proposal proposal) {
    layers.measure(proposal.shape, proposal.clump, proposal.sign);
    if (!(layers.rise > 0)) {
      return Optional.empty();
    }
    double[] means = means();
    double inside = Math.max(means[Layers.CORE], means[Layers.INNER]);
    double outside = means[Layers.OUTSIDE];
    for (int layer = Layers.OUTSIDE + 1; layer < Layers.COUNT; layer++) {
      outside = Math.min(outside, means[layer]);
    }
    double edge = layers.rise / layers.freeSides / MEAN_COSINE;
    double jump = Math.max(edge, inside - outside);
    features = new float[FEATURES];
    addShape(proposal);
    addEdge(edge, jump);
    if (isShading()) {
      return Optional.empty();
    }
    for (int layer = 0; layer < Layers.COUNT; layer++) {
      features[Feature.CORE_LEVEL.index() + layer] =
          (float) squash((means[layer] - outside) / jump);
    }
    if (layers.cutSides > 0) {
      set(Feature.CUT_DEPTH, squash((inside - layers.cutValue / layers.cutSides) / jump));
      set(Feature.CUT_BEND, squash(2 * layers.cutBend / layers.cutSides / edge));
    }
    addInside(proposal, means[Layers.RIM], outside, jump);
    double extent =
        (double) proposal.shape.area() / tile.domain.area
            + (double) layers.frameSides / tile.domain.sides;
    return Optional.of(
        new Candidate(proposal, tile.level, jump, layers.freeSides, extent, features));
  }

  /**
   * Whether the outline is no steeper than either side of it, and a small part of a long slope. The
   * scores have seen no such outline without noise.
   */
  private boolean isShading() {
    double excess =
        Math.max(
            features[Feature.EDGE_TO_INNER_GRADIENT.index()],
            features[Feature.EDGE_TO_OUTER_GRADIENT.index()]);
    return excess < Math.log(MIN_EXCESS)
        && features[Feature.SHARPNESS.index()] < -Math.log(LONG_SLOPE);
  }

  /** The mean of each layer. An empty layer takes that of its neighbour towards the rim. */
  private double[] means() {
    double[] means = new double[Layers.COUNT];
    for (int layer = Layers.RIM; layer >= 0; layer--) {
      means[layer] =
          layers.count[layer] > 0 ? layers.sum[layer] / layers.count[layer] : means[layer + 1];
    }
    for (int layer = Layers.OUTSIDE; layer < Layers.COUNT; layer++) {
      means[layer] =
          layers.count[layer] > 0 ? layers.sum[layer] / layers.count[layer] : means[layer - 1];
    }
    return means;
  }

  private void addShape(Proposal proposal) {
    PixelSet shape = proposal.shape;
    double area = shape.area();

    set(Feature.LEVEL, Math.min(3, tile.level));
    // The scores were fitted to images that are about square, and wider than an object.
    double aspect = spannedAspect(shape.bounds);
    set(Feature.AREA, Math.log(Math.min(area / Math.max(1, aspect / USUAL_ASPECT), 3000)));
    double elongation =
        Math.max(shape.moments.elongation / aspect, aspect / shape.moments.elongation);
    double share = area / tile.domain.area / (tile.isCloseUp ? CLOSE_UP : 1);
    set(Feature.IMAGE_SHARE, Math.log(0.02 + Math.min(0.45, share)));
    set(Feature.NON_ELLIPTICITY, Math.log(1.02 - Math.min(1, shape.moments.ellipticity)));
    set(Feature.CONCAVITY, Math.log(1.03 - Math.min(1, shape.solidity())));
    set(Feature.ELONGATION, Math.log(0.05 + Math.log(Math.min(20, elongation))));
    set(
        Feature.RAGGEDNESS,
        Math.log(
            Math.min(
                400, shape.sides / area * shape.sides * (4 * aspect / Math.pow(1 + aspect, 2)))));
    set(Feature.WAIST, Math.sqrt(shape.waist()));
    set(Feature.CORE_SHARE, layers.count[Layers.CORE] / area);
    set(Feature.BOX_SHARE, area / shape.bounds.size());
    set(Feature.HAS_HOLES, Math.min(2, shape.holes));
    set(Feature.FRAME_SHARE, Math.sqrt((double) layers.frameSides / shape.sides));
    set(Feature.CUT_SHARE, Math.sqrt((double) layers.cutSides / shape.sides));
    set(Feature.CLUMP_SHARE, area / proposal.clump.area());
    set(Feature.FROM_GRADIENT, proposal.fromGradient ? 1 : 0);
  }

  /**
   * For a shape that runs the whole length of a narrow frame, the ratio of the frame's sides; else
   * one.
   */
  private double spannedAspect(Box bounds) {
    Box frame = tile.frame;
    boolean spans =
        frame.width > frame.height ? bounds.width == frame.width : bounds.height == frame.height;
    double aspect =
        (double) Math.max(frame.width, frame.height) / Math.min(frame.width, frame.height);
    return spans && aspect > USUAL_ASPECT ? aspect : 1;
  }

  private void addEdge(double edge, double jump) {
    double sizes = 0;
    double sum = 0;
    double squares = 0;
    int weak = 0;
    for (int k = 0; k < layers.freeSides; k++) {
      double own = layers.edges[k];
      sizes += Math.abs(own);
      sum += own;
      squares += own * own;
      weak += own < 0.5 * edge ? 1 : 0;
    }
    int sides = layers.freeSides;
    double deviation = Math.sqrt(Math.max(0, squares / sides - Math.pow(sum / sides, 2)));
    // A thin shape has no core, and its other inner layers stand in for it.
    int inner = layers.count[Layers.CORE] > 0 ? Layers.INNER : Layers.OUTSIDE;
    int outer = Layers.OUTSIDE + (layers.count[Layers.OUTSIDE + 2] > 0 ? 2 : 0);
    set(Feature.EDGE_TO_NOISE, logRatio(edge, tile.noise));
    set(Feature.EDGE_TO_TEXTURE, logRatio(edge, tile.texture));
    set(Feature.EDGE_TO_INNER_ROUGHNESS, logRatio(edge, mean(layers.roughness, 0, inner)));
    set(
        Feature.EDGE_TO_OUTER_ROUGHNESS,
        logRatio(edge, mean(layers.roughness, outer, Layers.COUNT)));
    set(Feature.EDGE_TO_INNER_GRADIENT, logRatio(edge, mean(layers.gradient, 0, inner)));
    set(Feature.EDGE_TO_OUTER_GRADIENT, logRatio(edge, mean(layers.gradient, outer, Layers.COUNT)));
    set(Feature.EDGE_VARIATION, Math.log(0.05 + Math.min(3, deviation / edge)));
    set(Feature.WEAK_SHARE, Math.sqrt((double) weak / sides));
    set(Feature.ALIGNMENT, Math.min(1.3, edge * sides / (sizes + Double.MIN_NORMAL)));
    set(Feature.SHARPNESS, Math.log(Math.max(0.03, edge / jump)));
    set(Feature.JUMP_TO_INNER_DEVIATION, logRatio(jump, deviation(0, inner)));
    set(Feature.JUMP_TO_OUTER_DEVIATION, logRatio(jump, deviation(outer, Layers.COUNT)));
  }

  private void addInside(Proposal proposal, double rim, double outside, double jump) {
    int[] pixels = proposal.shape.pixels;
    int dark = 0;
    int bright = 0;
    float[] values = tile.smooth;
    float sign = proposal.sign;
    double low = rim - 0.15 * jump;
    double high = outside + 1.4 * jump;
    for (int pixel : pixels) {
      double value = sign * values[pixel];
      dark += value < low ? 1 : 0;
      bright += value > high ? 1 : 0;
    }
    double filled = 0;
    for (int k = pixels.length - proposal.filled; k < pixels.length; k++) {
      filled += (rim - sign * values[pixels[k]]) / jump / proposal.filled;
    }
    set(Feature.DARK_SHARE, Math.sqrt((double) dark / pixels.length));
    set(Feature.BRIGHT_SHARE, Math.sqrt((double) bright / pixels.length));
    set(Feature.FILLED_SHARE, Math.sqrt((double) proposal.filled / pixels.length));
    set(Feature.FILLED_LEVEL, squash(filled));
    set(Feature.BRIGHT_SURROUNDINGS, Math.sqrt(layers.shareOutsideAbove(rim)));
  }

  private double mean(double[] sums, int from, int to) {
    double sum = 0;
    double count = 0;
    for (int layer = from; layer < to; layer++) {
      sum += sums[layer];
      count += layers.count[layer];
    }
    return sum / count;
  }

  private double deviation(int from, int to) {
    double mean = mean(layers.sum, from, to);
    return Math.sqrt(Math.max(0, mean(layers.squares, from, to) - mean * mean));
  }

  private void set(Feature feature, double value) {
    features[feature.index()] = (float) value;
  }

  /** The logarithm of a ratio, which levels off at {@link #CERTAIN} and at its inverse. */
  private static double logRatio(double value, double reference) {
    return -Math.log(Math.min(CERTAIN, reference / value) + 1 / CERTAIN);
  }

  /** Nearly the identity from -1 to 1, and bounded beyond. */
  private static double squash(double value) {
    return value / Math.sqrt(1 + value * value / 9);
  }
}
