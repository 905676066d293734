package org.piecewisefit.internal.io.write;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.report.TrackTables;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.settings.Monitor;

/** Writes the images and tables of a result. Positions are added as they are fitted. */
public final class ResultFiles {
  private final Run<?> run;
  private final DimensionFiles others;
  private final Path folder;
  private final OptionalInt upsample;
  private final StackFile reconstruction;
  private final Map<LabelKind, StackFile> labels = new EnumMap<>(LabelKind.class);
  private final PreviewSheet preview;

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
    run.labelKinds().forEach(kind -> labels.put(kind, new StackFile(folder.resolve(kind.file()))));
    preview = new PreviewSheet(run.positions.size());
  }

  /** Adds the run's present fits, to each file side by side. */
  public void add(int threads, Monitor monitor) {
    List<IORunnable> jobs = new ArrayList<>();
    jobs.add(() -> addImages(threads, monitor));
    jobs.add(this::addPreviews);
    jobs.addAll(Uncheck.get(others::jobs));
    try (Workers workers = new Workers(threads, monitor)) {
      workers.forEach(jobs, Uncheck::run);
    }
  }

  /** Writes the files that need all positions. */
  public void finish() throws IOException {
    preview.write(folder);
    if (run.tracker().isPresent()) {
      writeTracks(run.tracker().get(), folder);
      writeChallenge(run.tracker().get(), folder);
    }
  }

  /** Writes the tables of tracks, in place of any earlier ones. */
  public static void writeTracks(Tracker tracker, Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve("tracks.csv"));
    RowWriter.append(TrackTables.tracks(tracker), folder.resolve("tracks.csv"));
    if (tracker.request.hasEdgeMotion) {
      Files.deleteIfExists(folder.resolve("edges.csv"));
      RowWriter.append(TrackTables.edges(tracker), folder.resolve("edges.csv"));
    }
  }

  /**
   * Writes the Cell Tracking Challenge's files from the folder's label image of tracks, if they are
   * wanted.
   */
  public static void writeChallenge(Tracker tracker, Path folder) throws IOException {
    if (tracker.request.hasChallengeFiles) {
      new ChallengeFiles(tracker.tracks())
          .write(
              ImageFiles.openLabels(folder.resolve(LabelKind.TRACKS.file())),
              folder.resolve("ctc"));
    }
  }

  /** Writes all planes of an image. */
  public static void write(ImagePlus image, Path file) throws IOException {
    new StackFile(file).put(image, IntStream.rangeClosed(1, image.getStackSize()).toArray());
  }

  private void addPreviews() {
    IntStream.range(0, run.fitted.size())
        .forEach(
            k ->
                preview.offer(
                    run.positions.indexOf(run.fitted.get(k).position),
                    reduction -> others.preview(k, reduction)));
  }

  /** The stacks are written one after the other, so that only one is in memory. */
  private void addImages(int threads, Monitor monitor) throws IOException {
    if (upsample.isPresent()) {
      put(ResultImages.reconstruction(run, upsample.getAsInt(), threads, monitor), reconstruction);
    }
    for (Map.Entry<LabelKind, StackFile> file : labels.entrySet()) {
      put(ResultImages.labels(run, file.getKey()), file.getValue());
    }
  }

  private void put(ImagePlus image, StackFile file) throws IOException {
    file.put(image, ResultImages.fittedPlanes(run, image));
  }
}
