package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Point;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.fit.objective.SegmentLinearisation;
import org.piecewisefit.settings.Settings;

/**
 * Fits a border that has corners. Each arc between them is a {@link SelectorSolver} with its own
 * smoothing, and a corner is where the zeros of two arcs intersect.
 */
final class CorneredFit extends BorderFit {
  /**
   * The first step leaves out the segments this near a corner, in edge widths. They are rounded.
   */
  private static final double ROUNDED = 2;

  private final List<SelectorSolver> arcs = new ArrayList<>();
  private final double width;
  private CorneredField field;
  private boolean stepped;

  /** Starts from a smooth selector, whose zero has been cut into arcs. */
  CorneredFit(Arcs start, ScalarField smooth, double width, Settings settings) {
    this.width = width;
    List<Selector> selectors = new ArrayList<>();
    for (List<Segment> arc : start.segments) {
      arcs.add(new SelectorSolver(1, width, settings));
      selectors.add(new Selector(smooth, arc));
    }
    field = new CorneredField(selectors, start.joints);
  }

  /** The joints as of the last step, in the order of the start's. */
  List<Joint> joints() {
    return field.joints;
  }

  @Override
  public double smoothing() {
    return Quantiles.median(arcs, SelectorSolver::smoothing, arc -> 1);
  }

  @Override
  public double spacing() {
    return Quantiles.median(arcs, SelectorSolver::spacing, arc -> 1);
  }

  @Override
  public double variance(List<WeightedPoint> points) {
    double sum = 0;
    List<List<WeightedPoint>> byArc = byArc(points, p -> field.arcAt(p.x, p.y));
    for (int k = 0; k < arcs.size(); k++) {
      sum += byArc.get(k).isEmpty() ? 0 : arcs.get(k).variance(byArc.get(k));
    }
    return sum;
  }

  @Override
  public double dataShare() {
    return Quantiles.median(arcs, SelectorSolver::dataShare, arc -> 1);
  }

  @Override
  public boolean isSettled() {
    return arcs.stream().allMatch(SelectorSolver::isSettled);
  }

  @Override
  public double degreesOfFreedom() {
    return arcs.stream().mapToDouble(SelectorSolver::degreesOfFreedom).sum();
  }

  @Override
  void releaseSolver() {
    arcs.forEach(SelectorSolver::releaseSolver);
  }

  @Override
  Move propose(List<SegmentLinearisation> border, double damping) {
    // Before the first step all arcs have the same selector, which cannot tell them apart.
    CorneredField cut = stepped ? field : new CorneredField(field.arcs, Collections.emptyList());
    List<List<SegmentLinearisation>> byArc =
        byArc(border, s -> cut.arcAt(s.segment.x, s.segment.y));
    List<Selector> selectors = new ArrayList<>(field.arcs);
    List<Move> steps = new ArrayList<>();
    for (int k = 0; k < arcs.size(); k++) {
      List<SegmentLinearisation> own = byArc.get(k);
      if (!own.isEmpty()) {
        List<Point> ends = corners(field.joints, k);
        Move step = arcs.get(k).propose(stepped ? own : unrounded(own, ends), ends, damping);
        steps.add(step);
        selectors.set(k, new Selector(step.selector.field, segments(own)));
      }
    }
    List<Joint> joints = new ArrayList<>();
    for (Joint joint : field.joints) {
      Joint moved =
          joint.moved(selectors.get(joint.before).field, selectors.get(joint.after).field);
      boolean lost = byArc.get(joint.before).isEmpty() || byArc.get(joint.after).isEmpty();
      joints.add(lost ? new Joint(joint.point, joint.before, joint.after, 0) : moved);
    }
    CorneredField next = new CorneredField(selectors, joints);
    return new Move(
        new Selector(next, segments(border), corners(joints, -1)),
        steps.stream().mapToDouble(step -> step.predictedChange).sum(),
        steps.stream().mapToDouble(step -> step.squaredLength).sum(),
        () -> {
          steps.forEach(Move::accept);
          field = next;
          stepped = true;
        });
  }

  private <T> List<List<T>> byArc(List<T> items, ToIntFunction<T> arc) {
    List<List<T>> byArc = new ArrayList<>();
    arcs.forEach(unused -> byArc.add(new ArrayList<>()));
    items.forEach(item -> byArc.get(arc.applyAsInt(item)).add(item));
    return byArc;
  }

  /** An arc without its rounded ends; all of it if hardly anything would be left. */
  private List<SegmentLinearisation> unrounded(List<SegmentLinearisation> arc, List<Point> ends) {
    double radius =
        Math.min(ROUNDED * width, SegmentLinearisation.sum(arc, s -> s.segment.length) / 4);
    List<SegmentLinearisation> rest = new ArrayList<>(arc);
    rest.removeIf(
        s -> ends.stream().anyMatch(end -> end.distance(s.segment.x, s.segment.y) < radius));
    return rest.size() < 2 ? arc : rest;
  }

  /** The corners at the ends of an arc; for a negative index, all corners. */
  private static List<Point> corners(List<Joint> joints, int arc) {
    return joints.stream()
        .filter(joint -> joint.isCorner() && (arc < 0 || joint.before == arc || joint.after == arc))
        .map(joint -> joint.point)
        .collect(Collectors.toList());
  }

  private static List<Segment> segments(List<SegmentLinearisation> linear) {
    return linear.stream().map(s -> s.segment).collect(Collectors.toList());
  }
}
