package org.piecewisefit.internal.ui.commands;

import static org.piecewisefit.internal.workflow.options.Scope.Group.OUTPUT;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.LESSON;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import java.util.Optional;
import org.piecewisefit.internal.io.review.ResultFolder;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.options.ImageOptions;
import org.piecewisefit.internal.workflow.options.MacroLine;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.run.CellRequest;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Report;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.piecewisefit.settings.TrainedDetector;
import org.scijava.plugin.Parameter;

/**
 * The options of the commands that show a fit of the active image. The image remembers them, so
 * that a correction is fitted and shown in the same way.
 */
public abstract class ShownOptions extends ImageOptions {
  static final String CURRENT = "current";

  @Parameter(
      label = "Channel",
      description =
          "The channel to fit: the one that is shown, or its number. With all, or a list such as 1,3, several channels or colours share one set of curves.",
      persist = false)
  @Scope(
      also = {VOLUME, LESSON},
      first = true)
  private String channel = CURRENT;

  @Parameter(
      label = "Planes",
      description = "The plane that is shown, or all slices and frames of the channel.",
      choices = {CURRENT, "all"},
      persist = false)
  @Scope(also = LESSON, first = true)
  private String planes = CURRENT;

  @Parameter(
      label = "Numbers on the overlay",
      description =
          "Show each region's number, as in the table's column Region and in its ROI's name.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT, expert = true)
  boolean numbers;

  @Parameter(
      label = "Add to ROI Manager",
      description = "Add an area for each region to the ROI Manager.",
      persist = false)
  @Scope(group = OUTPUT, expert = true)
  boolean manager;

  @Parameter(
      label = "Label image",
      description =
          "Open an image in which each region has its number; and others for any cells, spots and tracks.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT, expert = true)
  boolean labels;

  @Parameter(
      label = "Show residual",
      description =
          "Open the difference between the image and the fit. Where the model suits the image, it shows only noise.",
      persist = false)
  @Scope(group = OUTPUT, expert = true)
  boolean residual;

  @Parameter(
      label = "Overlay holds",
      description =
          "objects: one closed ROI for each region, also on the frame. curves: one ROI for each border, and the junctions.",
      choices = {"curves", "objects"},
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      group = OUTPUT,
      expert = true)
  private String overlay = "objects";

  @Parameter(
      label = "Table",
      description =
          "The title of the table for the rows. Rows collect in Results, which ImageJ's Measure adds to. In any other table, a new fit of a plane replaces its earlier rows.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT, expert = true)
  String table = TableWindow.RESULTS;

  @Parameter(
      label = "Input stays active",
      description =
          "The fitted image stays the active one. Otherwise the last image that is opened is.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT, expert = true)
  boolean keepActive = true;

  ShownOptions(Scope.Kind kind) {
    super(kind);
  }

  /** The channels to fit, among the planes of an image. */
  FittedChannels channels(ImagePlus image, Planes source) {
    return channels(source, image.getC());
  }

  /** The same, while some channel is shown. */
  final FittedChannels channels(Planes source, int shown) {
    return (CURRENT.equalsIgnoreCase(channel)
            ? FittedChannels.one(source, shown)
            : FittedChannels.of(source, channel))
        .readBy(detector());
  }

  /** The plane that is shown, in the first channel to fit. */
  Position position(ImagePlus image) {
    Planes source = new ImagePlanes(image);
    return new Position(channels(image, source).first(source), image.getZ(), image.getT());
  }

  final boolean fitsAllPlanes() {
    return OptionValues.constant("planes", planes, Extent.class) == Extent.ALL
        || trackRequest().isPresent();
  }

  /** Cells, spots and tracks belong to whole objects. */
  final boolean drawsObjects() {
    CellRequest cells = cellRequest(Integer.MAX_VALUE);
    return OptionValues.constant("overlay", overlay, Drawn.class) == Drawn.OBJECTS
        || cells.hasCells()
        || cells.hasSpots()
        || trackRequest().isPresent();
  }

  /** Whether an option has a meaning for an image. */
  static boolean applies(Option option, ImagePlus image) {
    if (option.key().matches("planes|track|max-step|edge-motion")) {
      return image.getStackSize() > image.getNChannels();
    }
    if (option.key().equals("channel")) {
      return image.getNChannels() > 1 || image.getBitDepth() == 24;
    }
    return option.key().matches("cells|cell-detector")
        ? image.getNChannels() > 1
        : !option.key().equals("ctc");
  }

  final Settings.Builder settings(Planes image) {
    return settings(image.calibration()).threads(Prefs.getThreads());
  }

  /** Notes the options in the image, where they survive saving. */
  final void remember(ImagePlus image, int fitted) {
    image.setProp(key(fitted), MacroLine.of(Option.without(Option.of(this), "start", "model")));
  }

  /**
   * The same, with the forms of edge that a fit chose. The few objects of a correction could choose
   * others.
   */
  final void remember(ImagePlus image, int fitted, Report chosen) {
    remember(image, fitted);
    ShownOptions options = remembered(image, fitted).get();
    options.setForms(Formats.of(chosen.border()), Formats.of(chosen.rim()));
    options.remember(image, fitted);
  }

  private void setForms(String border, String rim) {
    MacroLine.apply("border=" + border + " rim=" + rim, Option.of(this));
  }

  /** The options of the last fit of a channel; none if it has not been fitted. */
  static Optional<ShownOptions> remembered(ImagePlus image, int fitted) {
    return Optional.ofNullable(image.getProp(key(fitted)))
        .map(
            line -> {
              ShownOptions options = new Remembered();
              MacroLine.apply(line, Option.of(options));
              return options;
            });
  }

  /** The options with which a stored result was made. Its rows stay out of Results. */
  static ShownOptions of(ResultFolder result) {
    ShownOptions options = new Remembered();
    Option.of(options).stream()
        .filter(option -> !result.stored.setting(option.key()).equals(NONE))
        .forEach(option -> option.set(result.stored.setting(option.key())));
    options.table = TableWindow.REGIONS;
    options.setForms(result.stored.chosen("border"), result.stored.chosen("rim"));
    return options;
  }

  /** The image's property that holds the options of a channel. */
  static String key(int fitted) {
    return "piecewise-fit-c" + fitted;
  }

  /** The options of a correction. Its objects lie on a background, even if all is filled. */
  private static final class Remembered extends ShownOptions {
    Remembered() {
      super(Scope.Kind.PLAIN);
    }

    @Override
    protected Model model() {
      return Model.JUMP;
    }

    @Override
    public Settings.Builder settings() {
      return super.settings().solver(Solver.GRADIENT);
    }

    /** An image may be corrected on a computer that lacks its detector's file. */
    @Override
    public synchronized Optional<TrainedDetector> detector() {
      try {
        return super.detector();
      } catch (IllegalArgumentException e) {
        IJ.showStatus("Piecewise Fit: the default detector is used, since " + e.getMessage());
        return Optional.empty();
      }
    }

    @Override
    public synchronized Optional<TrainedDetector> cellDetector() {
      try {
        return super.cellDetector();
      } catch (IllegalArgumentException e) {
        IJ.showStatus("Piecewise Fit: cells grow out of their nuclei, since " + e.getMessage());
        return Optional.empty();
      }
    }
  }

  /** The values of the option {@code planes}. */
  private enum Extent {
    CURRENT,
    ALL
  }

  /** The values of the option {@code overlay}. */
  private enum Drawn {
    CURVES,
    OBJECTS
  }
}
