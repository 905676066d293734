package org.piecewisefit.internal.io.batch;

import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.io.write.DimensionFiles;
import org.piecewisefit.internal.io.write.OutlineFiles;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.ImageNames;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.settings.Monitor;

/**
 * Fits image files into result folders. A subclass opens the files, and may declare further
 * options.
 */
public abstract class ImageBatch implements Subcommand {

  protected final BatchOptions options;

  protected ImageBatch(BatchOptions options) {
    this.options = options;
  }

  @Override
  public abstract int threads();

  /** The images that a file holds; at least one. */
  protected abstract List<Series> series(Path file) throws IOException;

  /** Opens a start. */
  protected abstract Planes labels(Path file) throws IOException;

  @Override
  public String name() {
    return "fit";
  }

  @Override
  public String summary() {
    return "Fits TIFF, OME-TIFF, LSM, STK, PNG, JPEG, GIF and BMP images.";
  }

  @Override
  public List<Option> options() {
    return options.with(this);
  }

  @Override
  public void check(List<Option> given) {
    Subcommand.requireSuiting(given, options.model());
    options.settings().threads(threads()).build();
    options.checkBatch();
  }

  @Override
  public boolean reads(Path file) {
    return ImageNames.isImage(file) && !isStart(file);
  }

  @Override
  public boolean enters(Path folder) {
    return options.start == null || !absolute(folder).equals(absolute(options.start.toPath()));
  }

  @Override
  public String group(Path file, String folder) {
    return options.group(file, folder);
  }

  /** Cellpose, for one, writes its masks beside the images. */
  private boolean isStart(Path file) {
    return options.start != null
        && StartFolder.hasEnding(file)
        && absolute(file).startsWith(absolute(options.start.toPath()));
  }

  @Override
  public List<Path> otherInputs() {
    return Stream.of(options.roi, options.start)
        .filter(Objects::nonNull)
        .map(File::toPath)
        .collect(Collectors.toList());
  }

  @Override
  public List<Job> jobs(InputFile file) throws IOException {
    return new ArrayList<>(imageJobs(file));
  }

  /** Opens the images that a file holds, for work that writes no result folder. */
  protected final List<ImageInput> open(InputFile file) throws IOException {
    List<ImageInput> inputs = new ArrayList<>();
    for (ImageJob job : imageJobs(file)) {
      job.open();
      inputs.add(job.input());
    }
    return inputs;
  }

  private List<ImageJob> imageJobs(InputFile file) throws IOException {
    List<Series> all = series(file.path);
    OptionalInt wanted = options.series();
    if (wanted.orElse(1) > all.size()) {
      throw new IOException(
          "there is no series " + wanted.getAsInt() + ": the file has " + all.size());
    }
    List<ImageJob> jobs = new ArrayList<>();
    int last = wanted.orElse(all.size());
    for (int k = wanted.orElse(1); k <= last; k++) {
      Optional<String> ending = ending(all.get(k - 1));
      if (ending.isPresent()) {
        jobs.add(new ImageJob(file, all, k, last > 1 ? "-series-" + k : "", ending.get()));
      }
    }
    return jobs;
  }

  /**
   * What is added to the name of an image's result; none if this run leaves the image to another.
   */
  protected Optional<String> ending(Series image) throws IOException {
    return Optional.of("");
  }

  /**
   * How many planes of the reconstruction are in memory at once. ImageJ keeps a stack's first while
   * it writes the others.
   */
  protected int heldPlanes(Planes planes) {
    return Math.min(
        2, planes.last().slice * planes.last().frame * options.channels(planes).numbers.size());
  }

  /** Fits one image, and writes its results into an empty folder. */
  protected Outcome fit(ImageInput input, Path folder, Monitor monitor) throws IOException {
    Planes planes = input.planes;
    FittedChannels channels = options.channels(planes);
    Selection selection = new Selection(planes, input.roi);
    PlaneRun result =
        new PlaneRun(
            planes,
            selection,
            planes.ofChannel(channels.first(planes)),
            channels,
            options.reporting(planes));
    MemoryLimits.checkPlane(selection.bounds.width, selection.bounds.height);
    if (input.start.isPresent()) {
      result.startingFrom(Optional.of(starts(input.start.get(), planes)));
    }
    try (OutlineFiles files = new OutlineFiles(result, folder, options.figure)) {
      write(result, files, input, folder, monitor);
    }
    new FitJson(input.job, this).with(result).write(folder);
    return Outcome.of(result);
  }

  /** Runs a fit, and writes all files of its result but {@code fit.json}. */
  protected final void write(
      Run<?> run, DimensionFiles others, ImageInput input, Path folder, Monitor monitor)
      throws IOException {
    options.trackRequest().ifPresent(run::track);
    run.failures.addAll(input.losses);
    run.notes.addAll(input.notes);
    Rectangle bounds = run.selection.bounds;
    options
        .enlargement()
        .ifPresent(
            factor ->
                MemoryLimits.checkReconstruction(
                    bounds.width, bounds.height, factor, heldPlanes(input.planes)));
    ResultFiles files = new ResultFiles(run, others, folder, options.enlargement());
    run.stream(
        options.settings(input.planes.calibration()).threads(threads()).build(),
        monitor,
        () -> files.add(threads(), monitor));
    files.finish();
    if (options.summarizes()) {
      RowWriter.append(others.summary(input.title), folder.resolve(SummaryTables.FILE));
    }
  }

  /** The outlines in the file of a start. */
  protected final GivenOutlines starts(Path given, Planes planes) throws IOException {
    try {
      return RoiFiles.isRois(given)
          ? GivenOutlines.of(RoiFiles.read(given), planes)
          : GivenOutlines.of(labels(given), planes, options.model());
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("start " + given + ": " + ErrorMessages.cause(e), e);
    }
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** Fits one image of a file. */
  private final class ImageJob extends Job {
    private final Series source;
    private final int count;
    private final String suffix;
    private Planes opened;

    ImageJob(InputFile file, List<Series> all, int number, String suffix, String ending) {
      super(file, suffix + ending, all.get(number - 1).files, all.get(number - 1).index);
      source = all.get(number - 1);
      count = all.size();
      this.suffix = suffix;
    }

    @Override
    protected int open() throws IOException {
      opened = source.open();
      return options.fitsVolumes()
          ? threads()
          : MemoryLimits.slots(opened, options.enlargement().orElse(1), threads());
    }

    @Override
    protected Outcome run(Path folder, Monitor monitor) throws IOException {
      return fit(input(), folder, monitor);
    }

    ImageInput input() throws IOException {
      Planes planes = opened;
      opened = null;
      options.setPixelSize(planes.calibration());

      ImageInput input =
          new ImageInput(
              this,
              file.getFileName().toString() + suffix,
              planes,
              options.roi == null ? null : RoiFiles.union(options.roi.toPath()),
              options.start == null ? Optional.empty() : Optional.of(startFile()));
      input.losses.addAll(source.losses);
      input.notes.addAll(source.warnings);
      if (count > 1 && !options.choosesSeries()) {
        input.notes.add(
            "only the first of " + count + " series was fitted: give --series all, or a number");
      }
      return input;
    }

    @Override
    SortedMap<String, String> optionDigests() throws IOException {
      SortedMap<String, String> digests = new TreeMap<>();
      if (options.roi != null) {
        digests.put("roi", sha256(Collections.singletonList(options.roi.toPath())));
      }
      if (options.start != null) {
        digests.put("start", sha256(Collections.singletonList(startFile())));
      }
      options.detector().ifPresent(network -> digests.put("detector", network.digest()));
      options.cellDetector().ifPresent(network -> digests.put("cell-detector", network.digest()));
      return digests;
    }

    private Path startFile() throws IOException {
      return options.start.isDirectory()
          ? StartFolder.find(options.start.toPath(), this)
          : options.start.toPath();
    }
  }
}
