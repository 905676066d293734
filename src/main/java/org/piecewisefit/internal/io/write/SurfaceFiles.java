package org.piecewisefit.internal.io.write;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IORunnable;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Mesh;

/** The files of a fit in 3D: its table and its meshes. */
public final class SurfaceFiles implements DimensionFiles {
  /** Enough digits for a hundredth of a pixel in the largest stack. */
  private static final int DIGITS = 7;

  private final VolumeRun run;
  private final Path folder;

  /** The vertices that {@code surfaces.obj} has so far. */
  private long vertices;

  public SurfaceFiles(VolumeRun run, Path folder) {
    this.run = run;
    this.folder = folder;
  }

  @Override
  public List<IORunnable> jobs() {
    return Arrays.asList(
        () -> RowWriter.append(ObjectTables.bodies(run), folder.resolve("regions.csv")),
        this::addMeshes);
  }

  @Override
  public Preview preview(int fit, int reduction) {
    return new OrthogonalViews(run, run.fitted.get(fit)).preview(reduction);
  }

  @Override
  public Table<?> summary(String title) {
    return SummaryTables.of(run, title);
  }

  private void addMeshes() throws IOException {
    try (Writer out =
        Files.newBufferedWriter(
            folder.resolve("surfaces.obj"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (FrameFit frame : run.fitted) {
        for (Body body : frame.fit.bodies()) {
          out.write("o " + frame.name(body.number()) + "\n");
          write(body.mesh(), out);
        }
      }
    }
  }

  private void write(Mesh mesh, Writer out) throws IOException {
    double[] points = mesh.vertices();
    for (int k = 0; k < points.length; k++) {
      out.write(k % 3 == 0 ? "v " : " ");
      out.write(Formats.of(run.image.fromOrigin(points[k], k % 3), DIGITS));
      out.write(k % 3 == 2 ? "\n" : "");
    }
    long[] corners = IntStream.of(mesh.triangles()).mapToLong(k -> vertices + k + 1).toArray();
    // An inverted y axis mirrors the mesh, and so turns its triangles over.
    int second = run.image.calibration().getInvertY() ? 2 : 1;
    for (int k = 0; k < corners.length; k += 3) {
      out.write(
          "f " + corners[k] + " " + corners[k + second] + " " + corners[k + 3 - second] + "\n");
    }
    vertices += points.length / 3;
  }
}
