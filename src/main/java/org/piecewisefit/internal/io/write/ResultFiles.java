package org.piecewisefit.internal.io.write;

import ij.ImagePlus;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.settings.Monitor;

/** Writes the images and tables of a result. Positions are added as they are fitted. */
public final class ResultFiles {
  private final Run<?> run;
  private final DimensionFiles others;
  private final Path folder;
  private final OptionalInt upsample;
  private final StackFile reconstruction;
  private final StackFile labels;

  /**
   * Begins the files in an empty folder.
   *
   * @param upsample the reconstruction's enlargement; none for no reconstruction
   */
  public ResultFiles(Run<?> run, DimensionFiles others, Path folder, OptionalInt upsample) {
    this.run = run;
    this.others = others;
    this.folder = folder;
    this.upsample = upsample;
    reconstruction = new StackFile(folder.resolve("reconstruction.tif"));
    labels = new StackFile(folder.resolve("labels.tif"));
  }

  /** Adds the run's present fits, to each file side by side. The preview shows the first of all. */
  public void add(int threads, Monitor monitor) {
    List<FileJob> jobs = new ArrayList<>();
    jobs.add(this::addImages);
    Path preview = folder.resolve("preview.png");
    if (!Files.exists(preview)) {
      jobs.add(() -> others.writePreview(preview));
    }
    jobs.addAll(others.jobs());
    try (Workers workers = new Workers(threads, monitor)) {
      workers.forEach(jobs, FileJob::runUnchecked);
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

  /** The two stacks are written one after the other, so that only one is in memory. */
  private void addImages() throws IOException {
    if (upsample.isPresent()) {
      put(ResultImages.reconstruction(run, upsample.getAsInt()), reconstruction);
    }
    put(ResultImages.labels(run), labels);
  }

  private void put(ImagePlus image, StackFile file) throws IOException {
    file.put(image, ResultImages.fittedPlanes(run, image));
  }
}
