package org.piecewisefit.internal.io.write;

import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.piecewisefit.internal.workflow.report.CurveTables;
import org.piecewisefit.internal.workflow.report.ObjectRow;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.RegionShape;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.result.Region;

/** The files of a fit in 2D: its tables, its outlines, and any figure. */
public final class OutlineFiles implements DimensionFiles {
  private final PlaneRun run;
  private final Path folder;
  private final OutlineWriter outlines;
  private final boolean hasFigure;

  public OutlineFiles(PlaneRun run, Path folder, boolean hasFigure) throws IOException {
    this.run = run;
    this.folder = folder;
    this.hasFigure = hasFigure;
    outlines =
        new OutlineWriter(folder, run.reporting.cells.hasCells() || run.reporting.cells.hasSpots());
  }

  @Override
  public List<FileJob> jobs() {
    return Arrays.asList(() -> appendCurves(run, folder), this::addObjects, this::addFigure);
  }

  /** Adds the run's present fits to the tables of curves and of junctions. */
  public static void appendCurves(PlaneRun run, Path folder) throws IOException {
    ResultFiles.append(CurveTables.curves(run), folder.resolve("curves.csv"));
    ResultFiles.append(CurveTables.junctions(run), folder.resolve("junctions.csv"));
  }

  /** The same for the table of regions, which is returned, and any of spots. */
  public static Table<ObjectRow<RegionShape>> appendObjects(PlaneRun run, Path folder)
      throws IOException {
    Table<ObjectRow<RegionShape>> regions = ObjectTables.regions(run);
    ResultFiles.append(regions, folder.resolve("regions.csv"));
    if (run.reporting.cells.hasSpots()) {
      ResultFiles.append(ObjectTables.spots(run), folder.resolve("spots.csv"));
    }
    return regions;
  }

  @Override
  public Preview preview(int fit, int reduction) {
    return Preview.of(run.image, run.fitted.get(fit), reduction);
  }

  @Override
  public Table<?> summary(String title) {
    return SummaryTables.of(run, title);
  }

  @Override
  public void close() throws IOException {
    outlines.close();
  }

  private void addObjects() throws IOException {
    Table<ObjectRow<RegionShape>> regions = appendObjects(run, folder);
    for (Iterator<ObjectRow<RegionShape>> rows = regions.rows().iterator(); rows.hasNext(); ) {
      ObjectRow<RegionShape> row = rows.next();
      RegionShape shape = row.object;
      outlines.add(
          run.rois.area(shape.region, shape.plane),
          shape.region.rings(),
          run.rois.parts(row.number, shape.plane),
          shape.plane.position,
          regions.numbers(row));
    }
  }

  /** The figure shows the first plane. */
  private void addFigure() throws IOException {
    if (hasFigure && !Files.exists(folder.resolve(SvgFigure.FILE))) {
      PlaneFit plane = run.fitted.get(0);
      List<Roi> rois = new ArrayList<>();
      for (Region region : plane.fit.regions()) {
        rois.addAll(run.rois.parts(region.number(), plane));
        rois.add(run.rois.area(region, plane));
      }
      SvgFigure.of(run.image, plane.position, rois).write(folder.resolve(SvgFigure.FILE));
    }
  }
}
