package org.piecewisefit.internal.io.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.workflow.report.CurveTables;
import org.piecewisefit.internal.workflow.report.ObjectRow;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.RegionShape;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;

/** The files of a fit in 2D: its tables, its ROIs and its GeoJSON. */
public final class OutlineFiles implements DimensionFiles {
  private final PlaneRun run;
  private final Path folder;
  private final RoiZip rois;
  private final GeoJsonFile geoJson;

  public OutlineFiles(PlaneRun run, Path folder) throws IOException {
    this.run = run;
    this.folder = folder;
    rois = new RoiZip(folder.resolve("rois.zip"));
    geoJson = new GeoJsonFile(folder.resolve("regions.geojson"));
  }

  @Override
  public List<FileJob> jobs() {
    return Arrays.asList(
        () -> ResultFiles.append(CurveTables.curves(run), folder.resolve("curves.csv")),
        () -> ResultFiles.append(CurveTables.junctions(run), folder.resolve("junctions.csv")),
        () -> {
          Table<ObjectRow<RegionShape>> regions = ObjectTables.regions(run);
          ResultFiles.append(regions, folder.resolve("regions.csv"));
          geoJson.add(regions);
        },
        () -> rois.add(run.areas().iterator()));
  }

  @Override
  public void writePreview(Path file) throws IOException {
    Preview.write(run, file);
  }

  @Override
  public Table<?> summary(String title) {
    return SummaryTables.of(run, title);
  }

  @Override
  public void close() throws IOException {
    try {
      rois.close();
    } finally {
      geoJson.close();
    }
  }
}
