package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Outline.Vertex;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.spline.Probe;

/**
 * The standard errors of one region's outline and area, from the covariances of the last solves.
 *
 * <p>Two things move a border: the noise of the pixels on it, and an error in the piece on either
 * side, which shifts the grey level that is half-way.
 */
final class ErrorBars {
  /** The error is computed at one vertex in so many, and is linear between them. */
  private static final int STRIDE = 6;

  /** Both pieces' variance, in this one's. The other, mostly the background, has more pixels. */
  private static final double SIDES = 1.5;

  private final SectionFit fit;
  private final int label;
  private final Field background;

  private ErrorBars(SectionFit fit, int label, Field background) {
    this.fit = fit;
    this.label = label;
    this.background = background;
  }

  /**
   * One region of a section, with its errors. That of its area is from the section's core alone.
   */
  static Part part(SectionFit fit, int label, Field background) {
    ErrorBars bars = new ErrorBars(fit, label, background);
    Outline outline = fit.sketch.outlines.get(label);
    List<List<Vertex>> rings = new ArrayList<>();
    outline.rings.forEach(ring -> rings.add(bars.annotate(ring)));
    return new Part(
        label, new Outline(rings), fit.shading.piece(label), fit.sketch.optics, bars.area(outline));
  }

  private List<Vertex> annotate(List<Vertex> ring) {
    double[] errors = new double[(ring.size() - 1) / STRIDE + 1];
    for (int k = 0; k < errors.length; k++) {
      Vertex at = ring.get(k * STRIDE);
      errors[k] =
          Math.sqrt(variance(at.neighbour, Collections.singletonList(new Probe(at.x, at.y, 1))));
    }
    List<Vertex> annotated = new ArrayList<>();
    for (int k = 0; k < ring.size(); k++) {
      double before = errors[k / STRIDE];
      double error =
          before + (errors[(k / STRIDE + 1) % errors.length] - before) * (k % STRIDE) / STRIDE;
      annotated.add(ring.get(k).withError(error));
    }
    return annotated;
  }

  private double area(Outline outline) {
    SortedMap<Integer, List<Probe>> byNeighbour = new TreeMap<>();
    for (Segment at : outline.segments(Double.MAX_VALUE)) {
      if (fit.section.all.isFitted(at.x, at.y) && fit.section.core.contains(at.x, at.y)) {
        byNeighbour
            .computeIfAbsent(at.neighbour, k -> new ArrayList<>())
            .add(new Probe(at.x, at.y, at.length));
      }
    }
    return Math.sqrt(
        byNeighbour.keySet().stream().mapToDouble(k -> variance(k, byNeighbour.get(k))).sum());
  }

  /** The variance of a weighted sum of displacements of the border with one neighbour. */
  private double variance(int neighbour, List<Probe> probes) {
    CurveFit border = neighbour == Labels.NONE ? null : fit.curve(new Pair(label, neighbour));
    if (border == null) {
      return neighbour == Labels.NONE || !fit.section.all.isFrozen(label) ? 0 : Double.NaN;
    }
    double jump = jump(neighbour, probes);
    // A Gaussian edge moves by sqrt(pi) widths for an error of one jump in one of its levels.
    double lever =
        fit.sketch.optics.area ? Math.sqrt(Math.PI) * fit.sketch.optics.width() / jump : 0;
    return border.variance(probes)
        + SIDES * lever * lever * fit.shading.fit(label).variance(probes);
  }

  private double jump(int neighbour, List<Probe> probes) {
    Field own = fit.shading.piece(label);
    Field other = neighbour == 0 ? background : fit.shading.piece(neighbour);
    double sum = 0;
    for (Probe probe : probes) {
      sum += Math.abs(own.value(probe.x, probe.y) - other.value(probe.x, probe.y));
    }
    return sum / probes.size();
  }
}
