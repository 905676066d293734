package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.geometry.Outline;
import org.piecewisefit.internal.geometry.Outline.Segment;
import org.piecewisefit.internal.geometry.Outline.Vertex;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.objective.ForwardModel;
import org.piecewisefit.internal.optimiser.SelectorFit;
import org.piecewisefit.internal.scene.SceneRegion;
import org.piecewisefit.internal.spline.ScalarField;
import org.piecewisefit.internal.spline.WeightedPoint;

/**
 * The standard errors of one region's outline, in pixels, and of its area, in square pixels. They
 * are propagated linearly from the covariances of the last solves.
 *
 * <p>Two errors move a border: the noise of the pixels on it, and an error in the piece on either
 * side, which shifts the grey level that is half-way.
 */
final class StandardErrors {
  /** The error is computed at every sixth vertex and beside junctions, and interpolated between. */
  private static final int STRIDE = 6;

  /**
   * The summed variance of the pieces on both sides, as a multiple of this region's. It is below
   * two because the other side is mostly the background, which is fitted to more pixels.
   */
  private static final double BOTH_SIDES = 1.5;

  private final SectionFit fit;
  private final int label;
  private final ForwardModel model;

  private StandardErrors(SectionFit fit, int label, ForwardModel model) {
    this.fit = fit;
    this.label = label;
    this.model = model;
  }

  /**
   * One region of a section with its errors. The error of its area covers only the section's core.
   */
  static SceneRegion of(SectionFit fit, int label, ForwardModel model) {
    StandardErrors errors = new StandardErrors(fit, label, model);
    Outline outline = fit.snapshot().outlines.get(label);
    List<List<Vertex>> rings = new ArrayList<>();
    outline.rings.forEach(ring -> rings.add(errors.annotate(ring)));
    return new SceneRegion(
        label, new Outline(rings), model.piece(label), fit.snapshot().psf, errors.area(outline));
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

  private double area(Outline outline) {
    SortedMap<Integer, List<WeightedPoint>> byNeighbour = new TreeMap<>();
    for (Segment at : outline.segments(Double.MAX_VALUE)) {
      if (fit.section.clusters.isFitted(at.x, at.y) && fit.section.core.contains(at.x, at.y)) {
        byNeighbour
            .computeIfAbsent(at.neighbour, k -> new ArrayList<>())
            .add(new WeightedPoint(at.x, at.y, at.length));
      }
    }
    return Math.sqrt(
        byNeighbour.keySet().stream().mapToDouble(k -> variance(k, byNeighbour.get(k))).sum());
  }

  /** The variance of a weighted sum of displacements of the border with one neighbour. */
  private double variance(int neighbour, List<WeightedPoint> points) {
    Optional<SelectorFit> border = fit.selectorFit(new LabelPair(label, neighbour));
    if (!border.isPresent()) {
      return neighbour == Labels.NONE || !fit.section.clusters.isFrozen(label) ? 0 : Double.NaN;
    }
    double jump = jump(neighbour, points);
    // An error e in one of its levels moves a Gaussian edge by sqrt(pi) * width * e / jump.
    double shiftPerLevel =
        fit.snapshot().psf.integratesArea()
            ? border.get().dataShare() * Math.sqrt(Math.PI) * fit.snapshot().psf.width() / jump
            : 0;
    return border.get().variance(points)
        + BOTH_SIDES * shiftPerLevel * shiftPerLevel * fit.pieceFit(label).variance(points);
  }

  private double jump(int neighbour, List<WeightedPoint> points) {
    ScalarField own = model.piece(label);
    ScalarField other = model.piece(neighbour);
    double sum = 0;
    for (WeightedPoint point : points) {
      sum += Math.abs(own.value(point.x, point.y) - other.value(point.x, point.y));
    }
    return sum / points.size();
  }
}
