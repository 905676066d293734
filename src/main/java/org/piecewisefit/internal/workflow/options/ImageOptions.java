package org.piecewisefit.internal.workflow.options;

import static org.piecewisefit.internal.workflow.options.Scope.Group.FILTER;
import static org.piecewisefit.internal.workflow.options.Scope.Group.OUTPUT;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.PLAIN;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.REFINING;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.run.Reporting;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** The options of the commands that fit images: which regions are kept, and what is reported. */
public abstract class ImageOptions extends AnalysisOptions {

  @Parameter(
      label = "Greatest area",
      description = "Regions with a larger area are dropped from every output.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = FILTER,
      expert = true)
  private String maxSize = NONE;

  @Parameter(
      label = "Areas are in",
      description =
          "The unit of the least and the greatest area: pixels, or the image's unit squared.",
      choices = {"pixels", "calibrated"},
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = FILTER,
      expert = true)
  private String sizeUnit = "pixels";

  @Parameter(
      label = "Least circularity",
      description = "Regions with a lower circularity are dropped. It is 1 for a disc.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = FILTER,
      expert = true)
  private double minCircularity;

  @Parameter(
      label = "Exclude on edges",
      description =
          "Drop the regions that are cut by the frame, the selection or missing data, and the nuclei whose cells are.",
      persist = false)
  @Scope(
      models = {JUMP, REGIONS},
      also = VOLUME,
      group = FILTER)
  private boolean excludeEdges;

  @Parameter(
      label = "Exclude on sides",
      description =
          "Drop the objects that the sides of the stack cut, but not those that only its first or last slice cuts, as in a monolayer.",
      persist = false)
  @Scope(
      also = VOLUME,
      not = {PLAIN, REFINING},
      group = FILTER)
  private boolean excludeSides;

  @Parameter(
      label = "Measure channels",
      description =
          "Add the mean, deviation, range, integrated density and background, and with cells the ratio of nucleus to cytoplasm, in these channels: all, or a list such as 2,3.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT)
  private String measure = NONE;

  @Parameter(
      label = "Summary",
      description = "Make a table with one row for each plane: the count, the total area and more.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT)
  private boolean summarize;

  @Parameter(
      label = "Reconstruction",
      description = "Make the fitted image, enlarged and without blur or noise.",
      persist = false)
  @Scope(also = VOLUME, group = OUTPUT)
  private boolean reconstruct = true;

  @Parameter(
      label = "Detail",
      description =
          "The reconstruction has all that the image shows. Otherwise it has the smooth surfaces of the fit alone.",
      persist = false)
  @Scope(group = OUTPUT, expert = true)
  private boolean detail = true;

  protected ImageOptions(Scope.Kind kind) {
    super(kind);
  }

  public final boolean summarizes() {
    return summarize;
  }

  /** The reconstruction's enlargement; none if there is to be no reconstruction. */
  public final OptionalInt enlargement() {
    int factor = upsample();
    return reconstruct ? OptionalInt.of(factor) : OptionalInt.empty();
  }

  /** The engine's settings for an image with some pixel size. */
  public final Settings.Builder settings(Calibration scale) {
    Settings.Builder builder = settings();
    return builder.minSize(builder.build().minSize() / pixelArea(scale));
  }

  /** What is kept and measured in an image. It throws if an option does not suit it. */
  public final Reporting reporting(Planes image) {
    int channels = image.last().channel;
    return new Reporting(
        filter(image.calibration()),
        measuredChannels(channels),
        cellRequest(channels).excludingCut(excludeEdges),
        detail && settings().build().sampling() == Sampling.AREA);
  }

  /** The test that a region has to pass. It throws if an option is wrong. */
  private Predicate<Region> filter(Calibration scale) {
    double most = greatestSize();
    double min = minGivenSize();
    double unit = pixelArea(scale);
    return region ->
        !(excludeEdges && region.isCut())
            && (min == 0 || region.geometry(1, 1).area() * unit >= min)
            && (isNone(maxSize) || region.geometry(1, 1).area() * unit <= most)
            && (minCircularity == 0
                || region.geometry(scale.pixelWidth, scale.pixelHeight).circularity()
                    >= minCircularity);
  }

  /** The test that an object of a stack has to pass, if its volume is calibrated. */
  public Predicate<Body> bodyFilter(Calibration scale) {
    double unit = scale.pixelWidth * scale.pixelHeight * scale.pixelDepth / pixelArea(scale);
    double most = greatestSize() * unit;
    double min = minGivenSize() * unit;
    return body ->
        !(excludeEdges && body.isCut())
            && !(excludeSides && body.isCutAtSide())
            && body.volume() >= min
            && body.volume() <= most
            && body.sphericity() >= minCircularity;
  }

  /** Whether the user gives the outlines. */
  protected boolean hasStart() {
    return false;
  }

  /** The engine keeps every given outline, so a least size that the user has set is a filter. */
  private double minGivenSize() {
    double min = settings().build().minSize();
    return hasStart() && min != Settings.defaults().minSize() ? min : 0;
  }

  /** The greatest size. It throws if that or the least circularity is wrong. */
  private double greatestSize() {
    double most =
        isNone(maxSize)
            ? Double.POSITIVE_INFINITY
            : OptionValues.number("max-size", "a number or none", maxSize).doubleValue();
    if (!(most > 0)) {
      throw OptionValues.invalid("max-size", "above 0", maxSize);
    } else if (!(minCircularity >= 0 && minCircularity <= 1)) {
      throw OptionValues.invalid("min-circularity", "from 0 to 1", Formats.of(minCircularity, 6));
    }
    return most;
  }

  /** The channels to measure, in order, among so many. */
  public final List<Integer> measuredChannels(int count) {
    if (isNone(measure)) {
      return Collections.emptyList();
    } else if (measure.equalsIgnoreCase("all")) {
      return IntStream.rangeClosed(1, count).boxed().collect(Collectors.toList());
    }
    SortedSet<Integer> channels = listedChannels();
    if (channels.last() > count) {
      throw new IllegalArgumentException(
          "measure names channel " + channels.last() + ", but the image has " + count);
    }
    return Collections.unmodifiableList(new ArrayList<>(channels));
  }

  /** Throws an {@code IllegalArgumentException} if the options can suit no image. */
  protected final void checkOptions() {
    settings(new Calibration()).build();
    filter(new Calibration());
    enlargement();
    cellRequest(Integer.MAX_VALUE);
    trackRequest();
    if (!isNone(measure) && !measure.equalsIgnoreCase("all")) {
      listedChannels();
    }
  }

  private SortedSet<Integer> listedChannels() {
    if (!measure.matches("[1-9]\\d{0,5}( *, *[1-9]\\d{0,5})*")) {
      throw OptionValues.invalid("measure", "none, all or a list such as 2,3", measure);
    }
    return Stream.of(measure.split(" *, *"))
        .map(Integer::valueOf)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A pixel's area, or a voxel's volume, in the unit of the options. */
  private double pixelArea(Calibration scale) {
    return OptionValues.constant("size-unit", sizeUnit, SizeUnit.class) == SizeUnit.CALIBRATED
        ? scale.pixelWidth * scale.pixelHeight * (fitsVolumes() ? scale.pixelDepth : 1)
        : 1;
  }

  /** The values of the option {@code size-unit}. */
  private enum SizeUnit {
    PIXELS,
    CALIBRATED
  }
}
