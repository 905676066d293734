package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.spline.Patches;
import org.piecewisefit.internal.spline.PenalisedSolver.Solution;
import org.piecewisefit.internal.spline.Probe;
import org.piecewisefit.internal.work.Workers;

/**
 * Fits the selector of one border. A long one is blended from patches, each with knots and a
 * smoothing of its own. Their splines need no matching first: each rises towards the higher label
 * with a slope of one.
 */
final class BorderFit {
  private final Patches patches;
  private final Supplier<CurveFit> newFit;
  private SortedMap<Integer, CurveFit> fits = new TreeMap<>();
  private Gauge gauge = new Gauge(null);

  BorderFit(Patches patches, Supplier<CurveFit> newFit) {
    this.patches = patches;
    this.newFit = newFit;
  }

  /** The fits of the patches that the border crosses. */
  Collection<CurveFit> curves() {
    return fits.values();
  }

  /** The variance of a weighted sum of the border's displacements, in square pixels. */
  double variance(List<Probe> probes) {
    return patches.variance(
        probes, (k, own) -> fits.containsKey(k) ? fits.get(k).variance(own) : 0);
  }

  /** A selector that has not been accepted yet. */
  final class Step {
    final Selector selector;

    /** The change of the misfit that the pulls predict. */
    final double predicted;

    /** The squared moves of the segments, weighted by their stiffness. */
    final double size;

    private final SortedMap<Integer, CurveFit> used = new TreeMap<>();
    private final Solution[] solutions = new Solution[patches.count()];

    /**
     * Proposes a step.
     *
     * @param damping the share of the stiffness that is added to hold the border where it is
     */
    Step(List<Pull> pulls, double damping, Workers workers) {
      SortedMap<Integer, List<Pull>> shares = new TreeMap<>();
      for (Pull pull : pulls) {
        for (int patch : patches.reaching(pull.segment.x, pull.segment.y)) {
          shares.computeIfAbsent(patch, k -> new ArrayList<>()).add(pull);
        }
      }
      shares.keySet().forEach(k -> used.put(k, fits.containsKey(k) ? fits.get(k) : newFit.get()));
      Field[] splines = new Field[solutions.length];
      workers.forEach(
          new ArrayList<>(shares.keySet()),
          k -> {
            solutions[k] = used.get(k).propose(shares.get(k), gauge, damping);
            splines[k] = solutions[k].spline;
          });
      Field field = patches.blend(splines);
      selector =
          new Selector(field, pulls.stream().map(p -> p.segment).collect(Collectors.toList()));
      Gauge next = new Gauge(field);
      double work = 0;
      double squares = 0;
      for (Pull pull : pulls) {
        Segment at = pull.segment;
        double move = (field.value(at.x, at.y) - gauge.offset(at)) / next.slope(at);
        move = Math.max(-Selector.BAND, Math.min(Selector.BAND, move));
        work += pull.force * move;
        squares += pull.stiffness * move * move;
      }
      predicted = squares - 2 * work;
      size = squares;
    }

    /** Makes this the present selector. */
    void accept() {
      fits = used;
      gauge = new Gauge(selector.field);
      fits.forEach((k, fit) -> fit.accept(solutions[k]));
    }
  }
}
