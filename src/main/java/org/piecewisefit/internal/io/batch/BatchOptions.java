package org.piecewisefit.internal.io.batch;

import static org.piecewisefit.internal.workflow.options.Scope.Group.FILES;
import static org.piecewisefit.internal.workflow.options.Scope.Group.OUTPUT;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.LESSON;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;
import static org.piecewisefit.settings.Model.THREE_CORNER;

import ij.measure.Calibration;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.options.ImageOptions;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** The options with which image files are fitted, by Fit Folder and on the command line. */
public class BatchOptions extends ImageOptions {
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
  File roi;

  @Parameter(
      label = "Start",
      persist = false,
      description =
          "Refine the outlines in a label image, a mask, a .roi, a zip of ROIs or a GeoJSON file. If it is a folder, each input takes the file of its own name there, which may end in _cp_masks, _mask, _labels or the like.")
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      also = {VOLUME, LESSON},
      expert = true)
  File start;

  @Parameter(
      label = "Figure",
      persist = false,
      description =
          "Write figure.svg: the first plane with its outlines as vector paths, and a scale bar.")
  @Scope(group = OUTPUT, expert = true)
  public boolean figure;

  @Parameter(
      label = "Group by",
      persist = false,
      description =
          "A regular expression whose first bracket finds an image's group in its file's name, such as (.*)_ for all before the last underscore. With folder, the group is the name of its folder.")
  @Scope(also = VOLUME, group = FILES)
  private String groupBy = GroupBy.FOLDER;

  public BatchOptions(Scope.Kind kind) {
    super(kind);
  }

  @Override
  public final Model model() {
    return OptionValues.constant("model", model, Model.class);
  }

  @Override
  public final boolean hasStart() {
    return start != null;
  }

  /** The channels of an image that are to be fitted. */
  public final FittedChannels channels(Planes planes) {
    return FittedChannels.of(planes, channel).readBy(detector());
  }

  /** Throws an {@code IllegalArgumentException} if the options can suit no file. */
  final void checkBatch() {
    checkOptions();
    List<Integer> listed = FittedChannels.parse(channel);
    Pipeline.check(settings().build(), Math.max(1, listed.size()), hasStart(), fitsVolumes());
    series();
    GroupBy.parse(groupBy);
    setPixelSize(new Calibration());
  }

  /** The group of a file whose folder has some name. */
  final String group(Path file, String folder) {
    return GroupBy.group(groupBy, file, folder);
  }

  /** The number of the series to fit, from 1; none for all. */
  final OptionalInt series() {
    if (!series.matches("(?i)auto|all|[1-9]\\d{0,8}")) {
      throw OptionValues.invalid("series", "a number from 1, or all", series);
    }
    return series.equalsIgnoreCase("all")
        ? OptionalInt.empty()
        : OptionalInt.of(choosesSeries() ? Integer.parseInt(series) : 1);
  }

  final boolean choosesSeries() {
    return !series.equalsIgnoreCase(OptionValues.AUTO);
  }

  /** Gives a calibration the pixel size of the option, unless that is auto. */
  final void setPixelSize(Calibration scale) {
    OptionValues.lengthUnlessAuto(
        "pixel-size", pixelSize, microns -> Lengths.setPixelSize(scale, microns));
  }
}
