package org.piecewisefit.internal.cli;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.files.ImageFiles;
import org.piecewisefit.internal.files.ResultFiles;
import org.piecewisefit.internal.options.FitOptions;
import org.piecewisefit.internal.options.Option;
import org.piecewisefit.internal.options.OptionValues;
import org.piecewisefit.internal.planes.MemoryLimits;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.planes.Selection;
import org.piecewisefit.internal.rois.GivenOutlines;
import org.piecewisefit.internal.rois.RoiFiles;
import org.piecewisefit.internal.stack.StackFit;
import org.piecewisefit.internal.text.ErrorMessages;
import org.piecewisefit.internal.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The subcommand {@code fit}. */
final class FitImages extends FitOptions implements Subcommand {
  @Parameter(
      label = "Model",
      description = "What the image shows.",
      choices = {"jump", "3-corner", "regions", "crease"},
      attrs = @Attr(name = Option.FIRST))
  private String model = Formats.of(Settings.defaults().model());

  @Parameter(
      label = "Channel",
      description = "The channel to fit, counted from 1. All of its planes are fitted.")
  private int channel = 1;

  @Parameter(label = "Selection", description = "Fit only within the areas of a .roi or a zip.")
  private File roi;

  @Parameter(
      label = "Start",
      description =
          "Refine the outlines in a label image, a mask, a .roi or a zip of ROIs. If it is a folder, each input takes the file of its own name there.",
      attrs = @Attr(name = Option.MODELS, value = "jump 3-corner regions"))
  private File start;

  @Parameter(
      label = "Threads",
      description = "The number of threads. It does not change the result.")
  private int threads = Settings.defaults().threads();

  @Override
  public String name() {
    return "fit";
  }

  @Override
  public String summary() {
    return "Fits TIFF, PNG and JPEG images.";
  }

  @Override
  protected Model model() {
    return OptionValues.constant("model", model, Model.class);
  }

  @Override
  public List<Option> options() {
    return Option.of(this);
  }

  @Override
  public void check(List<Option> given) {
    Subcommand.requireSuiting(given, model());
    settings().threads(threads).build();
    upsample();
  }

  @Override
  public boolean reads(Path file) {
    return ImageFiles.isImage(file);
  }

  @Override
  public List<Path> otherInputs() {
    return Stream.of(roi, start)
        .filter(Objects::nonNull)
        .map(File::toPath)
        .collect(Collectors.toList());
  }

  @Override
  public Outcome process(Path input, Path folder, Monitor monitor) throws IOException {
    Planes image = ImageFiles.open(input);
    Selection selection = new Selection(image, roi == null ? null : union(roi.toPath()));
    StackFit result = new StackFit(image, selection, image.ofChannel(channel));
    // ImageJ keeps a stack's first plane while it writes the others.
    int held = Math.min(2, result.positions.size());
    MemoryLimits.checkReconstruction(
        selection.bounds.width, selection.bounds.height, upsample(), held);
    Optional<GivenOutlines> starts =
        start == null ? Optional.empty() : Optional.of(starts(input, image));
    try (ResultFiles files = new ResultFiles(folder, upsample(), threads)) {
      result.stream(settings().threads(threads).build(), starts, monitor, files::add);
    }
    new FitJson(input, this).with(result).write(folder);
    return new Outcome(result.summary(), result.warnings(), result.failures.isEmpty());
  }

  private GivenOutlines starts(Path input, Planes image) throws IOException {
    Path file = start.isDirectory() ? fileWithSameStem(input, start.toPath()) : start.toPath();
    try {
      return RoiFiles.isRois(file)
          ? GivenOutlines.of(RoiFiles.read(file), image)
          : GivenOutlines.of(ImageFiles.openLabels(file), image, model());
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("start " + file + ": " + ErrorMessages.cause(e), e);
    }
  }

  private static Path fileWithSameStem(Path input, Path folder) throws IOException {
    String stem = Formats.stem(input.getFileName().toString());
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found =
          files
              .filter(file -> Formats.stem(file.getFileName().toString()).equals(stem))
              .collect(Collectors.toList());
      if (found.size() != 1) {
        throw new IOException(
            folder + " must hold one start called " + stem + ", and holds " + found.size());
      }
      return found.get(0);
    }
  }

  private static Roi union(Path file) throws IOException {
    return RoiFiles.read(file).stream()
        .reduce((a, b) -> !a.isArea() ? a : !b.isArea() ? b : new ShapeRoi(a).or(new ShapeRoi(b)))
        .orElseThrow(() -> new IOException(file + " holds no ROI"));
  }
}
