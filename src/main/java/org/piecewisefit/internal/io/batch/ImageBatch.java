package org.piecewisefit.internal.io.batch;

import static org.piecewisefit.internal.workflow.options.Scope.Group.FILES;
import static org.piecewisefit.internal.workflow.options.Scope.Group.OUTPUT;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.LESSON;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;
import static org.piecewisefit.settings.Model.THREE_CORNER;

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
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.ImageNames;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.options.ImageOptions;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** Fits image files into result folders. A subclass opens the files. */
public abstract class ImageBatch extends ImageOptions implements Subcommand {

  @Parameter(
      label = "Model",
      persist = false,
      description = "What the image shows.",
      choices = {"jump", "3-corner", "regions", "crease"})
  @Scope(first = true)
  private String model = Formats.of(Settings.defaults().model());

  @Parameter(
      label = "Channel",
      persist = false,
      description =
          "The channel to fit, counted from 1. With all, or a list such as 1,3, several channels or colours share one set of curves. All planes are fitted.")
  @Scope(also = {VOLUME, LESSON})
  private String channel = "1";

  @Parameter(
      label = "Series",
      persist = false,
      description =
          "Which image of a file with several to fit, counted from 1; or all. auto is the first, with a warning if there are more.")
  @Scope(
      also = {VOLUME, LESSON},
      expert = true)
  private String series = OptionValues.AUTO;

  @Parameter(
      label = "Pixel size",
      persist = false,
      description = "The side of a pixel in microns, in place of what the file says.")
  @Scope(also = VOLUME, expert = true)
  private String pixelSize = OptionValues.AUTO;

  @Parameter(
      label = "Selection",
      persist = false,
      description = "Fit only within the areas of a .roi, a zip or a GeoJSON file.")
  @Scope(
      also = {VOLUME, LESSON},
      expert = true)
  private File roi;

  @Parameter(
      label = "Start",
      persist = false,
      description =
          "Refine the outlines in a label image, a mask, a .roi, a zip of ROIs or a GeoJSON file. If it is a folder, each input takes the file of its own name there, which may end in _cp_masks, _mask, _labels or the like.")
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      also = {VOLUME, LESSON},
      expert = true)
  private File start;

  @Parameter(
      label = "Figure",
      persist = false,
      description =
          "Write figure.svg: the first plane with its outlines as vector paths, and a scale bar.")
  @Scope(group = OUTPUT, expert = true)
  private boolean figure;

  @Parameter(
      label = "Group by",
      persist = false,
      description =
          "A regular expression whose first bracket finds an image's group in its file's name, such as (.*)_ for all before the last underscore. With folder, the group is the name of its folder.")
  @Scope(also = VOLUME, group = FILES)
  private String groupBy = GroupBy.FOLDER;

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
  protected Model model() {
    return OptionValues.constant("model", model, Model.class);
  }

  @Override
  public void check(List<Option> given) {
    Subcommand.requireSuiting(given, model());
    settings().threads(threads()).build();
    checkOptions();
    List<Integer> listed = FittedChannels.parse(channel);
    Pipeline.check(settings().build(), Math.max(1, listed.size()), hasStart(), fitsVolumes());
    wantedSeries();
    GroupBy.parse(groupBy);
    OptionValues.unlessAuto(
        "pixel-size",
        pixelSize,
        microns -> {
          if (!(microns > 0 && Double.isFinite(microns))) {
            throw OptionValues.invalid("pixel-size", "above 0", pixelSize);
          }
        });
  }

  @Override
  public boolean reads(Path file) {
    return ImageNames.isImage(file) && !isStart(file);
  }

  @Override
  public boolean enters(Path folder) {
    return start == null || !absolute(folder).equals(absolute(start.toPath()));
  }

  @Override
  public String group(Path file, String folder) {
    return GroupBy.group(groupBy, file, folder);
  }

  /** Cellpose, for one, writes its masks beside the images. */
  private boolean isStart(Path file) {
    return start != null
        && StartFolder.hasEnding(file)
        && absolute(file).startsWith(absolute(start.toPath()));
  }

  @Override
  public List<Path> otherInputs() {
    return Stream.of(roi, start)
        .filter(Objects::nonNull)
        .map(File::toPath)
        .collect(Collectors.toList());
  }

  @Override
  protected final boolean hasStart() {
    return start != null;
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
    OptionalInt wanted = wantedSeries();
    if (wanted.orElse(1) > all.size()) {
      throw new IOException("there is no series " + series + ": the file has " + all.size());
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

  protected final boolean hasFigure() {
    return figure;
  }

  /** The channels of an image that are to be fitted. */
  protected FittedChannels channels(Planes planes) {
    return FittedChannels.of(planes, channel).readBy(detector());
  }

  /**
   * How many planes of the reconstruction are in memory at once. ImageJ keeps a stack's first while
   * it writes the others.
   */
  protected int heldPlanes(Planes planes) {
    return Math.min(2, planes.last().slice * planes.last().frame * channels(planes).numbers.size());
  }

  /** Fits one image, and writes its results into an empty folder. */
  protected Outcome fit(ImageInput input, Path folder, Monitor monitor) throws IOException {
    Planes planes = input.planes;
    FittedChannels channels = channels(planes);
    Selection selection = new Selection(planes, input.roi);
    PlaneRun result =
        new PlaneRun(
            planes,
            selection,
            planes.ofChannel(channels.first(planes)),
            channels,
            reporting(planes));
    MemoryLimits.checkPlane(selection.bounds.width, selection.bounds.height);
    if (input.start.isPresent()) {
      result.startingFrom(Optional.of(starts(input.start.get(), planes)));
    }
    try (OutlineFiles files = new OutlineFiles(result, folder, figure)) {
      write(result, files, input, folder, monitor);
    }
    new FitJson(input.job, this).with(result).write(folder);
    return Outcome.of(result);
  }

  /** Runs a fit, and writes all files of its result but {@code fit.json}. */
  protected final void write(
      Run<?> run, DimensionFiles others, ImageInput input, Path folder, Monitor monitor)
      throws IOException {
    trackRequest().ifPresent(run::track);
    run.failures.addAll(input.losses);
    run.notes.addAll(input.notes);
    Rectangle bounds = run.selection.bounds;
    enlargement()
        .ifPresent(
            factor ->
                MemoryLimits.checkReconstruction(
                    bounds.width, bounds.height, factor, heldPlanes(input.planes)));
    ResultFiles files = new ResultFiles(run, others, folder, enlargement());
    run.stream(
        settings(input.planes.calibration()).threads(threads()).build(),
        monitor,
        () -> files.add(threads(), monitor));
    files.finish();
    if (summarizes()) {
      RowWriter.append(others.summary(input.title), folder.resolve(SummaryTables.FILE));
    }
  }

  /** The outlines in the file of a start. */
  protected final GivenOutlines starts(Path given, Planes planes) throws IOException {
    try {
      return RoiFiles.isRois(given)
          ? GivenOutlines.of(RoiFiles.read(given), planes)
          : GivenOutlines.of(labels(given), planes, model());
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("start " + given + ": " + ErrorMessages.cause(e), e);
    }
  }

  /** The number of the series, from 1; none for all. */
  private OptionalInt wantedSeries() {
    if (!series.matches("(?i)auto|all|[1-9]\\d{0,8}")) {
      throw OptionValues.invalid("series", "a number from 1, or all", series);
    }
    return series.equalsIgnoreCase("all")
        ? OptionalInt.empty()
        : OptionalInt.of(series.matches("\\d+") ? Integer.parseInt(series) : 1);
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
      return fitsVolumes()
          ? threads()
          : MemoryLimits.slots(opened, enlargement().orElse(1), threads());
    }

    @Override
    protected Outcome run(Path folder, Monitor monitor) throws IOException {
      return fit(input(), folder, monitor);
    }

    ImageInput input() throws IOException {
      Planes planes = opened;
      opened = null;
      OptionValues.unlessAuto(
          "pixel-size", pixelSize, side -> Lengths.setPixelSize(planes.calibration(), side));

      ImageInput input =
          new ImageInput(
              this,
              file.getFileName().toString() + suffix,
              planes,
              roi == null ? null : RoiFiles.union(roi.toPath()),
              start == null ? Optional.empty() : Optional.of(startFile()));
      input.losses.addAll(source.losses);
      input.notes.addAll(source.warnings);
      if (count > 1 && series.equalsIgnoreCase(OptionValues.AUTO)) {
        input.notes.add(
            "only the first of " + count + " series was fitted: give --series all, or a number");
      }
      return input;
    }

    @Override
    SortedMap<String, String> optionDigests() throws IOException {
      SortedMap<String, String> digests = new TreeMap<>();
      if (roi != null) {
        digests.put("roi", sha256(Collections.singletonList(roi.toPath())));
      }
      if (start != null) {
        digests.put("start", sha256(Collections.singletonList(startFile())));
      }
      detector().ifPresent(network -> digests.put("detector", network.digest()));
      cellDetector().ifPresent(network -> digests.put("cell-detector", network.digest()));
      return digests;
    }

    private Path startFile() throws IOException {
      return start.isDirectory() ? StartFolder.find(start.toPath(), this) : start.toPath();
    }
  }
}
