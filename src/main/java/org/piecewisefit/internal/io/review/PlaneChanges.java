package org.piecewisefit.internal.io.review;

import ij.gui.Roi;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.piecewisefit.internal.io.records.ObjectRecord;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;

/** How the objects of one plane differ from the stored ones. Immutable. */
final class PlaneChanges {
  final Position position;

  /** The plane's number among those of its channel, from 1. */
  final int number;

  /** The ROIs of the present objects, and of their parts. */
  final List<Roi> rois;

  final NavigableMap<Integer, Roi> objects;

  /** By their numbers, the stored objects that are gone or have changed. */
  final Map<Integer, Roi> removed;

  /** The numbers of the present objects that are not stored, by the run that fitted them. */
  final Map<PlaneRun, Set<Integer>> added = new LinkedHashMap<>();

  /** Whether an object that stays has another track. */
  final boolean isRelinked;

  /** The ROIs of the present parts, by the numbers of their objects. */
  private final Map<Integer, List<Roi>> parts;

  /**
   * Compares, and throws an {@code IllegalArgumentException} if an outline is neither stored nor
   * among some fitted ones.
   */
  PlaneChanges(
      Position position,
      Position last,
      List<Roi> stored,
      List<Roi> rois,
      List<FittedObject> fitted) {
    this.position = position;
    this.rois = rois;
    number = position.plane(last);
    objects = ObjectRois.objects(rois);
    parts =
        rois.stream().filter(ObjectRois::isPart).collect(Collectors.groupingBy(ObjectRois::owner));
    removed = ObjectRois.objects(stored);
    boolean relinked = false;
    for (Map.Entry<Integer, Roi> entry : objects.entrySet()) {
      Roi object = entry.getValue();
      if (removed.containsKey(entry.getKey())
          && ObjectRois.isSame(removed.get(entry.getKey()), object)) {
        relinked |= ObjectRois.track(removed.remove(entry.getKey())) != ObjectRois.track(object);
      } else {
        FittedObject source =
            fitted.stream()
                .filter(
                    own ->
                        own.plane.position.equals(position) && ObjectRois.isSame(own.area, object))
                .reduce((earlier, later) -> later)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "the outline "
                                + object.getName()
                                + " was moved or edited, so it has no measurements: select it and use Refine Outlines, or draw it again with the Correction Tool"));
        added.computeIfAbsent(source.run, run -> new TreeSet<>()).add(entry.getKey());
      }
    }
    isRelinked = relinked;
  }

  boolean hasChanged() {
    return !removed.isEmpty() || !added.isEmpty();
  }

  /** An object's record with the ROIs that it has now, which hold its present track. */
  ObjectRecord withPresentRois(ObjectRecord object) {
    List<Roi> own = parts.getOrDefault(object.number(), Collections.emptyList());
    return new ObjectRecord(position, object.row, objects.get(object.number()), own, object.spots);
  }

  /** The ROIs of the added objects, and of their parts. */
  List<Roi> addedRois() {
    Set<Integer> numbers = added.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    return rois.stream()
        .filter(roi -> numbers.contains(ObjectRois.owner(roi)))
        .collect(Collectors.toList());
  }

  /** The fit of this plane in one of the runs that added objects. */
  PlaneFit in(PlaneRun run) {
    return run.fitted.stream().filter(plane -> plane.position.equals(position)).findFirst().get();
  }
}
