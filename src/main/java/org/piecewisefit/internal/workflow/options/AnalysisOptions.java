package org.piecewisefit.internal.workflow.options;

import static org.piecewisefit.internal.workflow.options.Scope.Group.ANALYSE;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;

import java.io.File;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.piecewisefit.internal.workflow.run.CellRequest;
import org.piecewisefit.internal.workflow.run.TrackRequest;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.TrainedDetector;
import org.scijava.plugin.Parameter;

/**
 * The options for what follows the fit of the objects: their cells, their spots and their tracks.
 */
public abstract class AnalysisOptions extends FitOptions {
  protected static final String NONE = "none";

  /** In pixels. */
  private static final int MAX_LENGTH = 100_000;

  @Parameter(
      label = "Cells in channel",
      description =
          "Each object is a nucleus, and its cell is outlined in this channel, which shows cytoplasm or membranes.",
      persist = false)
  @Scope(models = JUMP, group = ANALYSE)
  private String cells = NONE;

  @Parameter(
      label = "Ring (pixels)",
      description =
          "Where no channel shows the cells: the cytoplasm is a band of this width round each nucleus.",
      persist = false)
  @Scope(models = JUMP, group = ANALYSE, expert = true)
  private String ring = NONE;

  @Parameter(
      label = "Spots in channel",
      description =
          "Count and measure the bright spots of this channel within each object, or within its cell.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      group = ANALYSE)
  private String spots = NONE;

  @Parameter(
      label = "Least spot (light)",
      description =
          "The least light of a spot, as in the column Light. With auto, a spot has to stand out from the noise and the texture.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      group = ANALYSE,
      expert = true)
  private String minSpot = OptionValues.AUTO;

  @Parameter(
      label = "Background (value)",
      description =
          "The value of the measured channels, and of that of the cells, without a specimen. Give it for ratios in a field where no background shows.",
      persist = false)
  @Scope(models = JUMP, group = ANALYSE, expert = true)
  private String background = OptionValues.AUTO;

  @Parameter(
      label = "Track through time",
      description = "Fit all frames, and link their objects into tracks.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = ANALYSE)
  private boolean track;

  @Parameter(
      label = "Detector of cells",
      description =
          "What finds the cells. default grows them out of the nuclei. A file is a detector that you have taught on whole cells, as for phase contrast.",
      persist = false)
  @Scope(models = JUMP, group = ANALYSE, expert = true)
  private File cellDetector = new File(DetectorOption.DEFAULT);

  @Parameter(
      label = "Longest step (pixels)",
      description =
          "No object is linked to one that lies further off than this, for each frame between them.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = ANALYSE,
      expert = true)
  private String maxStep = NONE;

  @Parameter(
      label = "Edge motion",
      description = "With tracks: measure the speed of each outline along its normal.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      group = ANALYSE,
      expert = true)
  private boolean edgeMotion;

  @Parameter(
      label = "Cell Tracking Challenge files",
      description =
          "With tracks: a result folder also gets the folder ctc, which other trackers' viewers and scores read.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = ANALYSE,
      expert = true)
  private boolean ctc;

  /** The detector of cells as it was first read. */
  private Optional<TrainedDetector> loaded = Optional.empty();

  AnalysisOptions(Scope.Kind kind) {
    super(kind);
  }

  /** The network that the option {@code cell-detector} names; none for the default. */
  public synchronized Optional<TrainedDetector> cellDetector() {
    loaded = loaded.isPresent() ? loaded : DetectorOption.read("cell-detector", cellDetector);
    return loaded;
  }

  /**
   * What is sought round and within the objects, in an image with so many channels. It throws if an
   * option is wrong.
   */
  protected final CellRequest cellRequest(int channels) {
    if (!isNone(cells) && !isNone(ring)) {
      throw new IllegalArgumentException(
          "ring is for images in which no channel shows the cells: give cells or ring, not both");
    } else if (model() != Model.JUMP && !(isNone(cells) && isNone(ring))) {
      throw new IllegalArgumentException(
          "cells and ring need nuclei on a background, which is the model jump");
    } else if (isNone(cells) && cellDetector().isPresent()) {
      throw new IllegalArgumentException(
          "cell-detector needs the channel that it is to read: set cells");
    }
    return new CellRequest(
        channel("cells", cells, channels),
        length("ring", ring),
        cellDetector(),
        channel("spots", spots, channels));
  }

  /** How the objects are linked; none if they are not. It throws if an option is wrong. */
  public final Optional<TrackRequest> trackRequest() {
    if (!track && (edgeMotion || ctc || !isNone(maxStep))) {
      throw new IllegalArgumentException(
          (edgeMotion ? "edge-motion" : ctc ? "ctc" : "max-step") + " needs tracks: set track");
    }
    return track
        ? Optional.of(
            new TrackRequest(
                length("max-step", maxStep).orElse(Double.POSITIVE_INFINITY), edgeMotion, ctc))
        : Optional.empty();
  }

  @Override
  public Settings.Builder settings() {
    Settings.Builder builder = super.settings();
    OptionValues.unlessAuto("min-spot", minSpot, builder::minSpot);
    OptionValues.unlessAuto("background", background, builder::background);
    return builder;
  }

  static boolean isNone(String text) {
    return text.isEmpty() || text.equalsIgnoreCase(NONE);
  }

  private static OptionalInt channel(String key, String text, int count) {
    if (isNone(text)) {
      return OptionalInt.empty();
    } else if (!text.matches("[1-9]\\d{0,5}")) {
      throw OptionValues.invalid(key, "none or the number of a channel", text);
    } else if (Integer.parseInt(text) > count) {
      throw new IllegalArgumentException(
          key + " names channel " + text + ", but the image has " + count);
    }
    return OptionalInt.of(Integer.parseInt(text));
  }

  private static OptionalDouble length(String key, String text) {
    if (isNone(text)) {
      return OptionalDouble.empty();
    }
    double length = OptionValues.number(key, "a number or none", text).doubleValue();
    if (!(length > 0 && length < MAX_LENGTH)) {
      throw OptionValues.invalid(key, "above 0 and below " + MAX_LENGTH, text);
    }
    return OptionalDouble.of(length);
  }
}
