package org.piecewisefit.internal.io.review;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.io.records.CurveRecord;
import org.piecewisefit.internal.io.records.FittedRecords;
import org.piecewisefit.internal.io.records.ObjectRecord;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Row;

/** The records of a result after corrections. Those of unchanged objects stay as they were. */
final class CorrectedRecords {
  /** A junction belongs to an outline that passes within this distance, in pixels. */
  private static final double NEAR = 0.1;

  /** Each in the order of their planes, and the objects of a plane in that of their numbers. */
  final List<ObjectRecord> objects = new ArrayList<>();

  final List<CurveRecord> curves = new ArrayList<>();
  final List<Row> junctions = new ArrayList<>();

  /** For the changes of all planes, in their order. */
  CorrectedRecords(Records stored, List<PlaneChanges> planes) throws IOException {
    Map<Integer, IntPredicate> unchanged = new HashMap<>();
    Map<PlaneRun, Map<Integer, IntPredicate>> added = new LinkedHashMap<>();
    for (PlaneChanges plane : planes) {
      unchanged.put(plane.number, number -> !plane.removed.containsKey(number));
      plane.added.forEach(
          (run, numbers) ->
              added
                  .computeIfAbsent(run, key -> new HashMap<>())
                  .put(plane.number, numbers::contains));
    }
    take(stored, unchanged);
    IOConsumer.forEach(added.keySet(), run -> take(new FittedRecords(run), added.get(run)));
    objects.replaceAll(object -> planes.get(object.plane() - 1).withPresentRois(object));
    objects.sort(
        Comparator.comparingInt(ObjectRecord::plane).thenComparingInt(ObjectRecord::number));
    curves.sort(Comparator.comparingInt(CurveRecord::plane));
    junctions.sort(Comparator.comparingInt(junction -> junction.whole("Plane")));
  }

  /**
   * Takes some objects with their curves, and the junctions through which no other object passes.
   *
   * @param wanted for each plane from which any are taken, a test of their numbers
   */
  private void take(Records source, Map<Integer, IntPredicate> wanted) throws IOException {
    List<ObjectRecord> others = new ArrayList<>();
    source.forEachObject(
        object -> {
          if (wanted.containsKey(object.plane())) {
            (wanted.get(object.plane()).test(object.number()) ? objects : others).add(object);
          }
        });
    source.forEachCurve(
        curve -> {
          IntPredicate isWanted = wanted.getOrDefault(curve.plane(), number -> false);
          curve.renumbered(number -> isWanted.test(number) ? number : 0).ifPresent(curves::add);
        });
    source.forEachJunction(
        junction -> {
          if (wanted.containsKey(junction.whole("Plane"))
              && others.stream().noneMatch(other -> passes(other, junction))) {
            junctions.add(junction);
          }
        });
  }

  private static boolean passes(ObjectRecord object, Row junction) {
    Envelope near = new Envelope(new Coordinate(junction.number("X"), junction.number("Y")));
    near.expandBy(NEAR);
    return object.plane() == junction.whole("Plane")
        && Rois.rings(object.outline).stream()
            .flatMap(ring -> Stream.of(ArrayPolyline.points(ring)))
            .anyMatch(near::contains);
  }
}
