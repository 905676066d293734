package org.piecewisefit.internal.io.write;

import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.piecewisefit.internal.io.records.FittedRecords;
import org.piecewisefit.internal.io.records.RecordWriter;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.result.Region;

/** The files of a fit in 2D: its tables, its outlines, and any figure. */
public final class OutlineFiles implements DimensionFiles {
  private final PlaneRun run;
  private final Path folder;
  private final RecordWriter writer;
  private final boolean hasFigure;

  public OutlineFiles(PlaneRun run, Path folder, boolean hasFigure) throws IOException {
    this.run = run;
    this.folder = folder;
    this.hasFigure = hasFigure;
    writer =
        new RecordWriter(
            folder, run.reporting.cells.hasCells() || run.reporting.cells.hasSpots(), true);
  }

  @Override
  public List<IORunnable> jobs() throws IOException {
    Records fits = new FittedRecords(run);
    writer.beginTables(fits);
    return Arrays.asList(
        () -> {
          fits.forEachCurve(writer::addCurve);
          fits.forEachJunction(writer::addJunction);
        },
        () -> fits.forEachObject(writer::addObject),
        this::addFigure);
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
    writer.close();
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
