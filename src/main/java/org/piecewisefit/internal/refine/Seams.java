package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Outline.Vertex;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Tracer;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;

/**
 * Joins the sections of a cluster into whole regions, by blending their selectors and their pieces
 * (section 3.2 of the paper). The selectors need no matching first: each rises towards the higher
 * label with a slope of one.
 */
final class Seams {
  final List<Part> parts;

  /** The regions' labels, and {@link Labels#NONE} beside them. */
  final Runs labels;

  private final Cluster cluster;

  /** By border, its selector in each patch. */
  private final Map<Pair, Map<Integer, Field>> selectors = new HashMap<>();

  /** By label, the sections that have the region. */
  private final Map<Integer, List<SectionFit>> sections = new HashMap<>();

  /** Joins sections that are concluded. */
  Seams(Cluster cluster, Workers workers) {
    this.cluster = cluster;
    Runs all;
    if (cluster.patches.count() == 1) {
      all = cluster.fits.get(0).sketch.labels;
      parts = new ArrayList<>(cluster.fits.get(0).parts.values());
    } else {
      for (SectionFit fit : cluster.fits) {
        fit.sketch.selectors.forEach(
            (pair, selector) ->
                selectors
                    .computeIfAbsent(pair, k -> new HashMap<>())
                    .put(fit.section.patch, selector.trusted()));
        fit.parts
            .keySet()
            .forEach(label -> sections.computeIfAbsent(label, k -> new ArrayList<>()).add(fit));
      }
      Territories room = cluster.fits.get(0).section.all;
      Box window = cluster.bounds.grow(2 * room.margin + 1);
      List<Runs> cores = workers.map(cluster.fits, this::core);
      all = Runs.overlay(window, cores, workers).without(room.leastArea, workers);
      parts = trace(all, workers);
    }
    labels = all.map(label -> label > 0 ? label : Labels.NONE);
  }

  /** The labels in a section's core, as the blended selectors have them. */
  private Runs core(SectionFit fit) {
    Partition own = fit.sketch.partition();
    // Point samples keep their labels, which their own values may have decided.
    Labels moved =
        fit.sketch.optics.area
            ? own.with(own.placed(this::selector).selectors, fit.section.movable::get).labels
            : own.labels;
    return new Runs(moved.on(moved.box.intersect(fit.section.core)));
  }

  private Field selector(Pair pair) {
    return cluster.patches.blend(selectors.getOrDefault(pair, Collections.emptyMap()));
  }

  private List<Part> trace(Runs all, Workers workers) {
    SortedMap<Integer, Outline> outlines =
        Tracer.trace(new Partition(all.pixels()).placed(this::selector));
    Optics optics = optics();
    return workers.map(
        new ArrayList<>(outlines.keySet()), label -> part(label, outlines.get(label), optics));
  }

  /** Those of the median section, in which one counts as its pixels tell the blur. */
  private Optics optics() {
    ToDoubleFunction<SectionFit> blur = fit -> fit.sketch.optics.blur;
    double median =
        Quantiles.median(
            cluster.fits,
            blur,
            fit -> fit.blur == null ? 1e-9 * fit.curves().size() : fit.blur.stiffness);
    return new Optics(median, cluster.fits.get(0).sketch.optics.area);
  }

  private Part part(int label, Outline outline, Optics optics) {
    Map<Integer, Field> pieces = new HashMap<>();
    Map<Integer, Double> errors = new HashMap<>();
    double variance = 0;
    for (SectionFit fit : sections.get(label)) {
      Part own = fit.parts.get(label);
      pieces.put(fit.section.patch, own.piece);
      variance += own.areaError * own.areaError;
      own.outline.rings.stream()
          .flatMap(List::stream)
          .filter(v -> fit.section.core.intersect(outline.bounds).contains(v.x, v.y))
          .forEach(v -> errors.put(pixel(v, outline.bounds), v.error));
    }
    List<List<Vertex>> rings = new ArrayList<>();
    outline.rings.forEach(ring -> rings.add(annotate(ring, errors, outline.bounds)));
    return new Part(
        label, new Outline(rings), cluster.patches.blend(pieces), optics, Math.sqrt(variance));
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
