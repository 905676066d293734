package org.piecewisefit.internal.io.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.workflow.report.RegionRow;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.report.ResultTables;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.StackFit;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.settings.Monitor;

/** Writes all files of a result except {@code fit.json}. Planes are added as they are fitted. */
public final class ResultFiles implements Closeable {
  private final Path folder;
  private final OptionalInt upsample;
  private final int threads;
  private final Monitor monitor;
  private final StackFile reconstruction;
  private final StackFile labels;
  private final RoiZip rois;
  private final GeoJsonFile geoJson;

  /**
   * Begins the files in an empty folder.
   *
   * @param upsample the reconstruction's enlargement; none for no reconstruction
   */
  public ResultFiles(Path folder, OptionalInt upsample, int threads, Monitor monitor)
      throws IOException {
    this.folder = folder;
    this.upsample = upsample;
    this.threads = threads;
    this.monitor = monitor;
    reconstruction = new StackFile(folder.resolve("reconstruction.tif"));
    labels = new StackFile(folder.resolve("labels.tif"));
    rois = new RoiZip(folder.resolve("rois.zip"));
    geoJson = new GeoJsonFile(folder.resolve("regions.geojson"));
  }

  /**
   * Adds the planes that a result holds, to each file side by side. The preview shows the first.
   */
  public void add(StackFit result) {
    ResultImages pictures = new ResultImages(result);
    int[] planes =
        result.planes.stream()
            .mapToInt(plane -> result.positions.indexOf(plane.position) + 1)
            .toArray();
    List<FileJob> jobs =
        Arrays.asList(
            () -> {
              // The two stacks are written one after the other, so that only one is in memory.
              if (upsample.isPresent()) {
                int channels = result.channels.numbers.size();
                reconstruction.put(
                    pictures.reconstruction(upsample.getAsInt()),
                    Arrays.stream(planes)
                        .flatMap(k -> IntStream.rangeClosed((k - 1) * channels + 1, k * channels))
                        .toArray());
              }
              labels.put(pictures.labels(), planes);
            },
            () -> preview(result),
            () -> append(ResultTables.curves(result), folder.resolve("curves.csv")),
            () -> append(ResultTables.junctions(result), folder.resolve("junctions.csv")),
            () -> {
              Table<RegionRow> regions = ResultTables.regions(result);
              append(regions, folder.resolve("regions.csv"));
              geoJson.add(regions);
            },
            () -> rois.add(result.areas().iterator()));
    try (Workers workers = new Workers(threads, monitor)) {
      workers.forEach(jobs, FileJob::runUnchecked);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      rois.close();
    } finally {
      geoJson.close();
    }
  }

  /** Adds a table's rows to a file, or begins the file with their header. */
  public static void append(Table<?> table, Path file) throws IOException {
    try (Writer out = openTable(file, table.header())) {
      table.writeRows(out);
    }
  }

  /** Opens a table's file at its end. A new file begins with the given first line. */
  public static Writer openTable(Path file, String header) throws IOException {
    if (!Files.exists(file)) {
      Files.write(file, header.getBytes(StandardCharsets.UTF_8));
    }
    return Files.newBufferedWriter(file, StandardCharsets.UTF_8, StandardOpenOption.APPEND);
  }

  private void preview(StackFit result) throws IOException {
    Path file = folder.resolve("preview.png");
    PlaneFit first = result.planes.get(0);
    if (!Files.exists(file)) {
      new Preview(result.image.read(first.position), first.fit).write(file);
    }
  }
}
