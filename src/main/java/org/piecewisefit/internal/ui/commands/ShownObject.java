package org.piecewisefit.internal.ui.commands;

import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.report.ObjectRow;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.RegionShape;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;

/** A fitted object as ImageJ shows it: a closed ROI, and a row of a table. */
final class ShownObject {
  final Roi area;

  /** A table of one row; of none if the user has deleted the row or closed its table. */
  final ResultsTable row;

  ShownObject(Roi area, ResultsTable row) {
    this.area = area;
    this.row = row;
  }

  /** The objects of one plane of a fit. */
  static List<ShownObject> of(PlaneRun result, PlaneFit plane, String label) {
    Table<ObjectRow<RegionShape>> table = ObjectTables.regions(result);
    return table
        .rows()
        .filter(row -> row.source == plane)
        .map(
            row -> {
              ResultsTable one = new ResultsTable();
              table.appendTo(one, label, row);
              return new ShownObject(result.area(row.object.region, plane), one);
            })
        .collect(Collectors.toList());
  }

  int number() {
    return ObjectRois.number(area);
  }
}
