package org.piecewisefit.internal.workflow.edit;

import ij.gui.Roi;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.workflow.rois.ObjectRois;

/** The fitted objects of a plane, and which of them a click or a stroke means. */
final class PlaneObjects {
  /** Their outlines, by their numbers. */
  final NavigableMap<Integer, Roi> rois;

  PlaneObjects(List<Roi> overlay) {
    rois = ObjectRois.objects(overlay);
  }

  /** Those that hold any of some pixels. */
  NavigableSet<Integer> under(List<Point> pixels) {
    return where(
        object -> {
          Rectangle bounds = object.getBounds();
          return pixels.stream().anyMatch(at -> bounds.contains(at) && object.contains(at.x, at.y));
        });
  }

  /** Those that share more than some part of the smaller with an area. */
  NavigableSet<Integer> overlapping(Roi area, double share) {
    return where(object -> ObjectRois.overlap(object, area) > share);
  }

  /** Those that lie mostly within an area. */
  NavigableSet<Integer> within(Roi area) {
    return where(
        object ->
            area.getBounds().intersects(object.getBounds())
                && 2
                        * Stream.of(object.getContainedPoints())
                            .filter(at -> area.contains(at.x, at.y))
                            .count()
                    > object.getContainedPoints().length);
  }

  Box bounds(Set<Integer> numbers) {
    return numbers.stream()
        .map(rois::get)
        .map(ObjectRois::bounds)
        .reduce(Box::union)
        .orElse(new Box(0, 0, 0, 0));
  }

  int nextNumber() {
    return rois.isEmpty() ? 1 : rois.lastKey() + 1;
  }

  private NavigableSet<Integer> where(Predicate<Roi> holds) {
    return rois.keySet().stream()
        .filter(k -> holds.test(rois.get(k)))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
