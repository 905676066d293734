package org.piecewisefit.internal.ui.commands;

import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.report.ObjectRow;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.RegionShape;
import org.piecewisefit.internal.workflow.report.SpotRow;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.result.Region;

/** A fitted object as ImageJ shows it: its ROIs, and its rows. */
final class ShownObject {
  final Roi area;

  /** Its area, and then those of its cell and its spots. */
  final List<Roi> rois = new ArrayList<>();

  /** A table of one row; and one with a row for each spot. */
  final ResultsTable row = new ResultsTable();

  final ResultsTable spots = new ResultsTable();

  private ShownObject(PlaneRun result, PlaneFit plane, Region region) {
    area = result.rois.area(region, plane);
    rois.add(area);
    rois.addAll(result.rois.parts(region.number(), plane));
  }

  /** The objects of one plane of a fit. */
  static List<ShownObject> of(PlaneRun result, PlaneFit plane, String label) {
    Map<Integer, ShownObject> objects = new LinkedHashMap<>();
    plane
        .fit
        .regions()
        .forEach(region -> objects.put(region.number(), new ShownObject(result, plane, region)));
    Table<ObjectRow<RegionShape>> regions = ObjectTables.regions(result);
    regions
        .rows()
        .filter(row -> row.source == plane)
        .forEach(row -> regions.appendTo(objects.get(row.number).row, label, row));
    Table<SpotRow> spots = ObjectTables.spots(result);
    spots
        .rows()
        .filter(row -> row.plane == plane)
        .forEachOrdered(row -> spots.appendTo(objects.get(row.spot.region()).spots, label, row));
    return new ArrayList<>(objects.values());
  }

  static List<Roi> rois(List<ShownObject> objects) {
    return objects.stream().flatMap(object -> object.rois.stream()).collect(Collectors.toList());
  }

  int number() {
    return ObjectRois.number(area);
  }
}
