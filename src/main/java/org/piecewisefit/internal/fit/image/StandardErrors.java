package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.WidthLinearisation;
import org.piecewisefit.internal.fit.section.BorderFit;

/**
 * The standard errors of one region's outline, in pixels, and of its area, in square pixels. They
 * are propagated linearly from the covariances of the last solves.
 *
 * <p>Three errors move a border: the noise of the pixels on it; an error in the piece on either
 * side, which shifts the grey level that is half-way; and that of its start.
 */
final class StandardErrors {
  /** The error is computed at every sixth vertex and beside junctions, and interpolated between. */
  private static final int STRIDE = 6;

  /**
   * The summed variance of the pieces on both sides, as a multiple of this region's. It is below
   * two because the other side is mostly the background, which is fitted to more pixels.
   */
  private static final double BOTH_SIDES = 1.5;

  /** The weight of a channel at points that have no data. */
  private static final double LEAST_WEIGHT = 1e-9;

  /**
   * A dome moves the outline by about the edge width, times the radius, times its relative slope at
   * the rim. This share of that is taken for an error, since noise and texture pass for domes.
   */
  private static final double DOME_ERROR = 0.25;

  /** The most that the radius counts for, in edge widths. Further in, a piece has other knots. */
  private static final double DOME_REACH = 10;

  /**
   * The error of a start that is the same all along a border, in pixels. The border keeps it in so
   * far as the prior holds it.
   */
  private static final double START_BIAS = 0.3;

  private final SectionSolver fit;
  private final int label;
  private final List<ChannelModel> models;

  private StandardErrors(SectionSolver fit, int label, List<ChannelModel> models) {
    this.fit = fit;
    this.label = label;
    this.models = models;
  }

  /**
   * One region of a section in each channel, with its errors. Those of its area and of its lines
   * cover only the section's core.
   *
   * @param drift a further error of the area, in square pixels
   */
  static List<SceneRegion> of(
      SectionSolver fit, int label, List<ChannelModel> models, double drift) {
    StandardErrors errors = new StandardErrors(fit, label, models);
    Outline outline = fit.snapshot().outlines.get(label);
    List<List<Vertex>> rings = new ArrayList<>();
    outline.rings.forEach(ring -> rings.add(errors.annotate(ring)));
    Outline annotated = new Outline(rings);
    SortedMap<Integer, List<WeightedPoint>> borders = errors.borders(outline);
    double variance = drift * drift;
    if (!fit.section.clusters.isFrozen(label)) {
      variance +=
          errors.formVariance(borders.getOrDefault(0, Collections.emptyList()))
              + Math.pow(errors.slopeError(outline), 2);
    }
    for (int neighbour : borders.keySet()) {
      variance += errors.variance(neighbour, borders.get(neighbour));
    }

    List<SceneRegion> regions = new ArrayList<>();
    for (SectionChannel channel : fit.channels) {
      regions.add(
          channel.region(
              label,
              annotated,
              Math.sqrt(variance),
              k -> errors.lineError(channel, k, borders.getOrDefault(k, Collections.emptyList()))));
    }
    return regions;
  }

  /** The variance of the area from the doubt about the form of its edge on the background. */
  private double formVariance(List<WeightedPoint> border) {
    return Math.pow(fit.section.clusters.start.formError * length(border), 2);
  }

  /**
   * About the error of the area from a jump that changes across the edge. The model blurs the
   * region's shape and not its piece, which moves the outline by the blur's variance times the
   * jump's relative change for each pixel. That change also belongs to a dome, for which a larger
   * outline makes up. Texture has such slopes too. The blur hides them across the edge, so they are
   * taken to be like those along it.
   */
  private double slopeError(Outline outline) {
    ChannelModel channel = models.get(0);
    ScalarField piece = channel.model.piece(label);
    double products = 0;
    double texture = 0;
    double squares = Double.MIN_NORMAL;
    double length = 0;
    for (Segment at : outline.segments(Double.MAX_VALUE)) {
      if (at.neighbour == 0
          && fit.section.clusters.isFitted(at.x, at.y)
          && fit.section.core.contains(at.x, at.y)) {
        double jump = piece.value(at.x, at.y) - channel.model.piece(0).value(at.x, at.y);
        products += at.length * jump * piece.slope(at.x, at.y, at.nx(), at.ny());
        double along = piece.slope(at.x, at.y, at.ny(), -at.nx());
        // A slope that the background shares is shading.
        double own = along - channel.model.piece(0).slope(at.x, at.y, at.ny(), -at.nx());
        texture += at.length * Math.min(along * along, own * own);
        squares += at.length * jump * jump;
        length += at.length;
      }
    }
    double width = channel.model.regions().psf.width();
    double radius = Math.min(2 * outline.area() / (length + Double.MIN_NORMAL), DOME_REACH * width);
    return length
        * width
        * Math.hypot(
            (width + DOME_ERROR * radius) * products / squares,
            width * Math.sqrt(texture / squares));
  }

  private List<Vertex> annotate(List<Vertex> ring) {
    List<Vertex> annotated = new ArrayList<>();
    double first = error(ring.get(0));
    double before = first;
    for (int from = 0, to; from < ring.size(); from = to) {
      to = nextSample(ring, from);
      double after = to == ring.size() ? first : error(ring.get(to));
      for (int k = from; k < to; k++) {
        annotated.add(ring.get(k).withError(before + (after - before) * (k - from) / (to - from)));
      }
      before = after;
    }
    return annotated;
  }

  /** The last vertex within a stride that is on the same border; at least the next one. */
  private static int nextSample(List<Vertex> ring, int from) {
    int to = from + 1;
    int border = ring.get(from).neighbour;
    while (to < Math.min(ring.size(), from + STRIDE)
        && !ring.get(from).corner
        && !ring.get((to + 1) % ring.size()).corner
        && !ring.get(to).corner
        && ring.get(to).neighbour == border
        && ring.get((to + 1) % ring.size()).neighbour == border) {
      to++;
    }
    return to;
  }

  private double error(Vertex at) {
    return Math.sqrt(
        variance(at.neighbour, Collections.singletonList(new WeightedPoint(at.x, at.y, 1))));
  }

  /** By neighbour, the middles of the segments in the core, weighted by their lengths. */
  private SortedMap<Integer, List<WeightedPoint>> borders(Outline outline) {
    SortedMap<Integer, List<WeightedPoint>> byNeighbour = new TreeMap<>();
    for (Segment at : outline.segments(Double.MAX_VALUE)) {
      if (fit.section.clusters.isFitted(at.x, at.y) && fit.section.core.contains(at.x, at.y)) {
        byNeighbour
            .computeIfAbsent(at.neighbour, k -> new ArrayList<>())
            .add(new WeightedPoint(at.x, at.y, at.length));
      }
    }
    return byNeighbour;
  }

  /**
   * The standard error of the mean strength of a line. A line that is taken to be wider comes out
   * stronger, by the root of that factor.
   */
  private double lineError(SectionChannel channel, int neighbour, List<WeightedPoint> points) {
    double widthError = channel.width().map(WidthLinearisation::error).orElse(0.0);
    return channel
        .lines
        .of(new LabelPair(label, neighbour))
        .map(
            line ->
                Math.hypot(
                    Math.sqrt(line.variance(points)) / length(points),
                    meanSize(points, line.piece()) * widthError / 2))
        .orElse(Double.NaN);
  }

  /** The variance of a weighted sum of displacements of the border with one neighbour. */
  private double variance(int neighbour, List<WeightedPoint> points) {
    Optional<BorderFit> border = fit.borderFit(new LabelPair(label, neighbour));
    if (!border.isPresent()) {
      return neighbour == Labels.NONE ? 0 : frozenVariance(neighbour, points);
    }
    double share = border.get().dataShare();
    double variance =
        border.get().variance(points) + Math.pow((1 - share) * START_BIAS * length(points), 2);
    if (fit.channels.get(0).psf().integratesArea()) {
      variance +=
          BOTH_SIDES * share * share * varianceFromPieces(new LabelPair(label, neighbour), points);
    }
    // A tiny border's selector is extrapolated, and the variance of a border that the last step
    // made is NaN. But neither is less certain than the start was.
    double most = Math.max(Selector.BAND, fit.section.cluster.uncertainty) * length(points);
    return variance < most * most ? variance : most * most;
  }

  /**
   * The same for a border that was not fitted. A detector may be wrong in one direction all along
   * it.
   */
  private double frozenVariance(int neighbour, List<WeightedPoint> points) {
    ClusterMap clusters = fit.section.clusters;
    boolean isKept =
        clusters.isFrozen(label)
            || (clusters.isFrozen(neighbour) && !Double.isNaN(clusters.start.frozenError));
    return isKept ? Math.pow(clusters.start.frozenError * length(points), 2) : 0;
  }

  /**
   * The variance that errors in the pieces add. Such an error shifts the border by its projection
   * on the derivative by the border's position. For a step alone, an error e shifts it by sqrt(pi)
   * * width * e / jump.
   */
  private double varianceFromPieces(LabelPair border, List<WeightedPoint> points) {
    double information = 0;
    double variance = 0;
    for (int c = 0; c < models.size(); c++) {
      ForwardModel model = models.get(c).model;
      Raster weights = new Raster(model.observation.window, models.get(c).objective.weights);
      double weight =
          LEAST_WEIGHT
              + meanSize(points, (x, y) -> weights.at((int) Math.floor(x), (int) Math.floor(y)));
      double jump =
          meanSize(
              points, (x, y) -> model.parameters.pieces().jump(border, x, y, model.observation));
      double line =
          model
              .parameters
              .lines()
              .map(lines -> meanSize(points, (x, y) -> lines.strength(border, x, y)))
              .orElse(0.0);
      double width = model.regions().psf.width();
      // The integral across the border of the squared line spread function.
      double overlap = 1 / (2 * Math.sqrt(Math.PI) * width);
      information += weight * overlap * (jump * jump + line * line / (2 * width * width));
      variance +=
          weight
              * weight
              * (jump * jump / 4 + line * line * overlap * overlap)
              * fit.channels.get(c).pieces.of(label).variance(points);
    }
    return variance / (information * information);
  }

  private static double length(List<WeightedPoint> points) {
    return points.stream().mapToDouble(point -> point.weight).sum();
  }

  private static double meanSize(List<WeightedPoint> points, ScalarField field) {
    double sum = 0;
    for (WeightedPoint point : points) {
      sum += Math.abs(field.value(point.x, point.y));
    }
    return sum / points.size();
  }
}
