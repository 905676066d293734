package org.piecewisefit.internal.workflow.options;

import static org.piecewisefit.internal.workflow.options.OptionValues.AUTO;
import static org.piecewisefit.internal.workflow.options.Scope.Group.FILTER;
import static org.piecewisefit.internal.workflow.options.Scope.Group.OUTPUT;
import static org.piecewisefit.internal.workflow.options.Scope.Group.SOLVER;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.LESSON;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.POINTS;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.REFINING;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;
import static org.piecewisefit.settings.Model.CREASE;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;
import static org.piecewisefit.settings.Model.THREE_CORNER;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Subsets;
import org.piecewisefit.settings.TrainedDetector;
import org.scijava.plugin.Parameter;

/** The options of the commands that fit a surface. */
public abstract class FitOptions extends DataOptions {
  @Parameter(
      label = "Detector",
      description =
          "What finds the objects. default is the built-in neural network, or one edge where there is no object. network is the network alone. A file is a detector that you have taught.",
      persist = false)
  @Scope(
      models = JUMP,
      also = {VOLUME, LESSON},
      not = POINTS)
  private File detector = new File(DetectorOption.DEFAULT);

  @Parameter(
      label = "Borders are",
      description =
          "step: the regions differ in value. line: a thin bright or dark line runs along each border, as a membrane does.",
      choices = {AUTO, "step", "line"},
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      expert = true)
  private String border = Formats.of(Settings.defaults().border());

  @Parameter(
      label = "Rims are",
      description =
          "step: objects are flat up to their outlines. round: they thin out towards them, as balls do.",
      choices = {AUTO, "step", "round"},
      persist = false)
  @Scope(models = JUMP, expert = true)
  private String rim = Formats.of(Settings.defaults().rim());

  @Parameter(
      label = "Sharp corners",
      description =
          "Outlines have corners where the image shows them, as on crystals. Each is listed among the junctions.",
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      expert = true)
  private boolean corners = Settings.defaults().corners();

  @Parameter(
      label = "Objects are",
      description = "Whether objects have higher values than their background, or lower ones.",
      choices = {AUTO, "bright", "dark", "both"},
      persist = false)
  @Scope(models = JUMP, also = VOLUME, not = REFINING)
  private String polarity = Formats.of(Settings.defaults().polarity());

  @Parameter(
      label = "Separate touching objects",
      description = "Objects that touch are counted one by one. Otherwise they are joined.",
      persist = false)
  @Scope(models = JUMP, also = VOLUME, not = REFINING, expert = true)
  private boolean split = Settings.defaults().split();

  @Parameter(
      label = "Coarseness",
      description =
          "Values above 1 give fewer and larger regions. Values below 1 give more regions.",
      persist = false)
  @Scope(models = REGIONS, not = REFINING)
  private double coarseness = Settings.defaults().coarseness();

  @Parameter(
      label = "Surface that shows",
      description =
          "max: the highest surface is visible, so creases are valleys. min: the lowest is visible, so creases are ridges.",
      choices = {AUTO, "max", "min"},
      persist = false)
  @Scope(models = CREASE, not = REFINING)
  private String envelope = Formats.of(Settings.defaults().envelope());

  @Parameter(
      label = "Number of surfaces",
      description = "How many surfaces meet.",
      choices = {AUTO, "2", "3"},
      persist = false)
  @Scope(models = CREASE, not = REFINING)
  private String surfaces = AUTO;

  @Parameter(
      label = "Least area",
      description = "Regions and holes with a smaller area are merged into their surroundings.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = FILTER)
  private double minSize = Settings.defaults().minSize();

  @Parameter(
      label = "Least jump (value)",
      description =
          "The least difference in value across an edge. With auto, an edge far fainter than the typical one needs more evidence. Give a low value to find fainter things.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      not = REFINING,
      expert = true)
  private String minJump = AUTO;

  @Parameter(
      label = "Enlarge (times)",
      description = "How many times larger than the input the reconstruction is.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT)
  private int upsample;

  @Parameter(
      label = "Typical diameter (pixels)",
      description =
          "A hint of how large the objects are. Set it if larger or smaller things are outlined instead.",
      persist = false)
  @Scope(models = JUMP, also = VOLUME, not = REFINING)
  private String diameter = AUTO;

  @Parameter(
      label = "Fill holes",
      description =
          "Objects have no holes. Otherwise the image decides what is a hole and what is texture.",
      persist = false)
  @Scope(models = JUMP, not = REFINING, expert = true)
  private boolean fillHoles = Settings.defaults().fillHoles();

  @Parameter(
      label = "Fit constant padding",
      description =
          "Fit constant margins, seams and data bars too. Otherwise they are left out as missing data.",
      persist = false)
  @Scope(also = LESSON, not = POINTS, expert = true)
  private boolean keepPadding = Settings.defaults().keepPadding();

  @Parameter(
      label = "Curve smoothing (pixels)",
      description = "Wiggles shorter than about six times this length are smoothed away.",
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      expert = true)
  private String smoothing = AUTO;

  @Parameter(
      label = "Curve knots (pixels)",
      description = "The knot spacing of the splines that place the curves.",
      persist = false)
  @Scope(group = SOLVER, expert = true)
  private String curveKnots = AUTO;

  @Parameter(
      label = "Patch (pixels)",
      description = "Large regions are fitted in overlapping patches of about this side.",
      persist = false)
  @Scope(group = SOLVER, expert = true)
  private double patch = Settings.defaults().patch();

  @Parameter(
      label = "Samples for surfaces",
      description =
          "Which point samples the surfaces are fitted to. restricted: only those away from the curves. extended: those, extrapolated up to the curves.",
      choices = {"all", "restricted", "extended"},
      persist = false)
  @Scope(group = SOLVER, expert = true)
  private String subsets = Formats.of(Settings.defaults().subsets());

  /** The detector as it was first read, so that a whole batch has the same one. */
  private Optional<TrainedDetector> loaded = Optional.empty();

  private final Scope.Kind kind;

  FitOptions(Scope.Kind kind) {
    this.kind = kind;
    upsample = kind == VOLUME ? 1 : 2;
  }

  /** The model that the command fits. */
  protected abstract Model model();

  /** Whether the command fits whole stacks in 3D. */
  public final boolean fitsVolumes() {
    return kind == VOLUME;
  }

  /** The network that the option {@code detector} names; none for the default. */
  public synchronized Optional<TrainedDetector> detector() {
    loaded = loaded.isPresent() ? loaded : DetectorOption.read("detector", detector);
    return loaded;
  }

  /** The reconstruction's enlargement. */
  public final int upsample() {
    if (upsample < 1) {
      throw new IllegalArgumentException("upsample must be 1 or more, not " + upsample);
    }
    return upsample;
  }

  /** A command whose model is itself an option has the options of every model. */
  @Override
  public List<Option> options() {
    List<Option> options = Option.of(this);
    boolean hasAnyModel = options.stream().anyMatch(option -> option.key().equals("model"));
    options.removeIf(option -> !option.suits(kind) || !(hasAnyModel || option.suits(model())));
    options.replaceAll(option -> Wording.of(option, kind));
    return options;
  }

  @Override
  public Settings.Builder settings() {
    Settings.Builder builder =
        super.settings()
            .model(model())
            .polarity(OptionValues.constant("polarity", polarity, Polarity.class))
            .border(OptionValues.constant("border", border, Border.class))
            .rim(OptionValues.constant("rim", rim, Rim.class))
            .corners(corners)
            .split(split)
            .fillHoles(fillHoles)
            .keepPadding(keepPadding)
            .coarseness(coarseness)
            .envelope(OptionValues.constant("envelope", envelope, Envelope.class))
            .minSize(minSize)
            .patch(patch)
            .subsets(OptionValues.constant("subsets", subsets, Subsets.class));
    detector().ifPresent(builder::detector);
    OptionValues.wholeUnlessAuto("surfaces", surfaces, builder::surfaces);
    OptionValues.unlessAuto("diameter", diameter, builder::diameter);
    OptionValues.unlessAuto("min-jump", minJump, builder::minJump);
    OptionValues.unlessAuto("smoothing", smoothing, builder::smoothing);
    OptionValues.unlessAuto("curve-knots", curveKnots, builder::curveKnots);
    return builder;
  }
}
