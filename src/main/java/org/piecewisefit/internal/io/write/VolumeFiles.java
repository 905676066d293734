package org.piecewisefit.internal.io.write;

import ij.ImagePlus;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.report.VolumeImages;
import org.piecewisefit.internal.workflow.report.VolumeTables;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.VolumeSeries;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Mesh;

/**
 * Writes the files of a fit in 3D, except {@code fit.json}. Frames are added as they are fitted.
 */
public final class VolumeFiles {
  /** Enough digits for a hundredth of a pixel in the largest stack. */
  private static final int DIGITS = 7;

  private final Path folder;
  private final VolumeSeries series;
  private final OptionalInt upsample;
  private final StackFile reconstruction;
  private final StackFile labels;

  /** The vertices that {@code surfaces.obj} has so far. */
  private long vertices;

  /**
   * Begins the files in an empty folder.
   *
   * @param upsample the reconstruction's enlargement; none for no reconstruction
   */
  public VolumeFiles(Path folder, VolumeSeries series, OptionalInt upsample) {
    this.folder = folder;
    this.series = series;
    this.upsample = upsample;
    reconstruction = new StackFile(folder.resolve("reconstruction.tif"));
    labels = new StackFile(folder.resolve("labels.tif"));
  }

  /** Adds a frame to each file. The preview shows the first. */
  public void add(FrameFit fitted) throws IOException {
    VolumeImages pictures = new VolumeImages(series, Collections.singletonList(fitted));
    put(labels, pictures.labels(), fitted.frame);
    if (upsample.isPresent()) {
      put(reconstruction, pictures.reconstruction(upsample.getAsInt()), fitted.frame);
    }
    ResultFiles.append(VolumeTables.bodies(series, fitted), folder.resolve("regions.csv"));
    try (Writer out =
        Files.newBufferedWriter(
            folder.resolve("surfaces.obj"),
            StandardCharsets.UTF_8,
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND)) {
      for (Body body : fitted.fit.bodies()) {
        out.write("o " + VolumeTables.name(series, fitted, body) + "\n");
        write(body.mesh(), out);
      }
    }
    if (!Files.exists(folder.resolve("preview.png"))) {
      new OrthogonalViews(series, fitted).write(folder.resolve("preview.png"));
    }
  }

  private static void put(StackFile file, ImagePlus image, int frame) throws IOException {
    file.put(
        image,
        IntStream.rangeClosed((frame - 1) * image.getNSlices() + 1, frame * image.getNSlices())
            .toArray());
  }

  private void write(Mesh mesh, Writer out) throws IOException {
    double[] points = mesh.vertices();
    for (int k = 0; k < points.length; k++) {
      out.write(k % 3 == 0 ? "v " : " ");
      out.write(Formats.of(VolumeTables.calibrated(points[k], k % 3, series.image), DIGITS));
      out.write(k % 3 == 2 ? "\n" : "");
    }
    int[] corners = mesh.triangles();
    // An inverted y axis mirrors the mesh, and so turns its triangles over.
    int second = series.image.calibration().getInvertY() ? 2 : 1;
    for (int k = 0; k < corners.length; k += 3) {
      out.write(
          "f "
              + (vertices + corners[k] + 1)
              + " "
              + (vertices + corners[k + second] + 1)
              + " "
              + (vertices + corners[k + 3 - second] + 1)
              + "\n");
    }
    vertices += points.length / 3;
  }
}
