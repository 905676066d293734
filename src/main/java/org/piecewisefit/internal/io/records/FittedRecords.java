package org.piecewisefit.internal.io.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.workflow.report.CurveTables;
import org.piecewisefit.internal.workflow.report.ObjectRow;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.RegionShape;
import org.piecewisefit.internal.workflow.report.SpotRow;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.Table;

/** The records of a run's present fits. */
public final class FittedRecords implements Records {
  private final PlaneRun run;

  public FittedRecords(PlaneRun run) {
    this.run = run;
  }

  @Override
  public Map<String, List<String>> headings() {
    Map<String, List<String>> headings = new HashMap<>();
    headings.put(REGIONS, ObjectTables.regions(run).headings());
    headings.put(CURVES, CurveTables.curves(run).headings());
    headings.put(JUNCTIONS, CurveTables.junctions(run).headings());
    if (run.reporting.cells.hasSpots()) {
      headings.put(SPOTS, ObjectTables.spots(run).headings());
    }
    return headings;
  }

  @Override
  public void forEachObject(IOConsumer<ObjectRecord> action) throws IOException {
    Table<ObjectRow<RegionShape>> regions = ObjectTables.regions(run);
    Table<SpotRow> spots = ObjectTables.spots(run);
    IOConsumer.forEach(
        regions.rows(),
        row -> {
          PlaneFit plane = row.object.plane;
          List<Row> own = new ArrayList<>();
          plane.spots(row.number).forEach(spot -> own.add(spots.values(new SpotRow(plane, spot))));
          action.accept(
              new ObjectRecord(
                  plane.position,
                  regions.values(row),
                  run.rois.area(row.object.region, plane),
                  run.rois.parts(row.number, plane),
                  own));
        });
  }

  @Override
  public void forEachCurve(IOConsumer<CurveRecord> action) throws IOException {
    CurveRecord.group(CurveTables.curves(run).values(), action);
  }

  @Override
  public void forEachJunction(IOConsumer<Row> action) throws IOException {
    IOConsumer.forEach(CurveTables.junctions(run).values(), action);
  }
}
