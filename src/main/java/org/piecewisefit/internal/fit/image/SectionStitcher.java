package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.geometry.Point;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.scene.SceneLine;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Joins the sections of one cluster into whole regions, by blending their selectors and their
 * pieces (section 3.2 of the paper). The selectors need no matching, since each rises towards the
 * higher label with a slope of one.
 */
final class SectionStitcher {
  final List<SceneRegion> regions;

  /** The regions' labels, and {@link Labels#NONE} beside them. */
  final LabelRuns labels;

  private final Cluster cluster;
  private final List<SectionResult> results;

  /** By border, its selector in each patch. */
  private final Map<LabelPair, Map<Integer, ScalarField>> selectors = new HashMap<>();

  /** By border, the corners in the cores of all patches. */
  private final Map<LabelPair, List<Point>> corners = new HashMap<>();

  /** By label, the sections that have the region. */
  private final Map<Integer, List<SectionResult>> sections = new HashMap<>();

  /** Joins the results of all sections of one cluster, in the order of their patches. */
  SectionStitcher(List<SectionResult> results, Workers workers) {
    this.results = results;
    cluster = results.get(0).section.cluster;
    LabelRuns all;
    if (cluster.patches.count() == 1) {
      all = results.get(0).snapshot.labels;
      regions = new ArrayList<>(results.get(0).regions.values());
    } else {
      for (SectionResult result : results) {
        collectCorners(result);
        result.snapshot.selectors.forEach(
            (pair, selector) ->
                selectors
                    .computeIfAbsent(pair, k -> new HashMap<>())
                    .put(result.section.patch, selector.trusted()));
        result
            .regions
            .keySet()
            .forEach(label -> sections.computeIfAbsent(label, k -> new ArrayList<>()).add(result));
      }
      ClusterMap clusters = results.get(0).section.clusters;
      Box window = cluster.bounds.grow(2 * cluster.margin + 1);
      List<LabelRuns> cores = workers.map(results, this::core);
      all =
          LabelRuns.overlay(window, cores, workers).withoutSmallParts(clusters.leastArea, workers);
      regions = trace(all, workers);
    }
    labels = all.map(label -> label > 0 ? label : Labels.NONE);
  }

  private void collectCorners(SectionResult result) {
    result.snapshot.selectors.forEach(
        (pair, selector) -> {
          for (Point corner : selector.corners) {
            List<Point> known = corners.computeIfAbsent(pair, k -> new ArrayList<>());
            // Two sections may place one corner on different sides of the line between their cores.
            if (result.section.core.grow(1).contains(corner.x, corner.y)
                && known.stream()
                    .allMatch(other -> other.distance(corner.x, corner.y) > Selector.BAND)) {
              known.add(corner);
            }
          }
        });
  }

  /** By neighbour, the lines of a region, blended from its sections. */
  private SortedMap<Integer, SceneLine> lines(int label, Outline outline) {
    SortedMap<Integer, SceneLine> lines = new TreeMap<>();
    for (int neighbour : outline.neighbours()) {
      Map<Integer, ScalarField> strengths = new HashMap<>();
      double precision = 0;
      for (SectionResult result : sections.get(label)) {
        SceneLine own = result.regions.get(label).lines.get(neighbour);
        Selector band = result.snapshot.selectors.get(new LabelPair(label, neighbour));
        if (own != null) {
          strengths.put(
              result.section.patch,
              band == null
                  ? own.strength
                  : (x, y) ->
                      band.trusts((int) Math.floor(x), (int) Math.floor(y))
                          ? own.strength.value(x, y)
                          : Double.NaN);
          precision += own.error > 0 ? 1 / (own.error * own.error) : 0;
        }
      }
      if (!strengths.isEmpty()) {
        ScalarField blend = cluster.patches.blend(strengths);
        lines.put(
            neighbour,
            new SceneLine(
                (x, y) -> Double.isNaN(blend.value(x, y)) ? 0 : blend.value(x, y),
                precision > 0 ? 1 / Math.sqrt(precision) : Double.NaN));
      }
    }
    return lines;
  }

  /** The labels in a section's core, according to the blended selectors. */
  private LabelRuns core(SectionResult result) {
    Partition own = result.snapshot.partition();
    // Point samples keep their labels, which their own values may have decided.
    Labels moved =
        result.psf.integratesArea()
            ? own.with(own.withSelectors(this::selector).selectors, result.section::isMovable)
                .labels
            : own.labels;
    return new LabelRuns(moved.on(moved.box.intersect(result.section.core)));
  }

  private ScalarField selector(LabelPair pair) {
    return cluster.patches.blend(selectors.getOrDefault(pair, Collections.emptyMap()));
  }

  private List<SceneRegion> trace(LabelRuns all, Workers workers) {
    SortedMap<Integer, Outline> outlines =
        OutlineTracer.trace(
            new Partition(all.pixels())
                .withSelectors(
                    this::selector, pair -> corners.getOrDefault(pair, Collections.emptyList())));
    Psf psf = psf();
    return workers.map(
        new ArrayList<>(outlines.keySet()), label -> region(label, outlines.get(label), psf));
  }

  /** The point spread function of the section with the weighted median blur. */
  private Psf psf() {
    double median = Quantiles.median(results, r -> r.psf.blur(), r -> r.blurWeight);
    return Collections.min(
            results, Comparator.comparingDouble(r -> Math.abs(r.psf.blur() - median)))
        .psf;
  }

  private SceneRegion region(int label, Outline outline, Psf psf) {
    Map<Integer, ScalarField> pieces = new HashMap<>();
    Map<Integer, Double> errors = new HashMap<>();
    double variance = 0;
    for (SectionResult result : sections.get(label)) {
      SceneRegion own = result.regions.get(label);
      pieces.put(result.section.patch, own.piece);
      variance += own.areaError * own.areaError;
      own.outline.rings.stream()
          .flatMap(List::stream)
          .filter(v -> result.section.core.intersect(outline.bounds).contains(v.x, v.y))
          .forEach(v -> errors.put(pixel(v, outline.bounds), v.error));
    }
    List<List<Vertex>> rings = new ArrayList<>();
    outline.rings.forEach(ring -> rings.add(annotate(ring, errors, outline.bounds)));
    return new SceneRegion(
        label,
        new Outline(rings),
        cluster.patches.blend(pieces),
        lines(label, outline),
        psf,
        Math.sqrt(variance));
  }

  /** Gives each vertex the error of a section's vertex in its pixel, or else of one before it. */
  private static List<Vertex> annotate(List<Vertex> ring, Map<Integer, Double> errors, Box box) {
    List<Vertex> annotated = new ArrayList<>(ring);
    double error = Double.NaN;
    for (int k = 0; k < 2 * ring.size(); k++) {
      Vertex vertex = ring.get(k % ring.size());
      error = errors.getOrDefault(pixel(vertex, box), error);
      annotated.set(k % ring.size(), vertex.withError(error));
    }
    return annotated;
  }

  private static int pixel(Vertex vertex, Box box) {
    return box.index((int) Math.floor(vertex.x), (int) Math.floor(vertex.y));
  }
}
