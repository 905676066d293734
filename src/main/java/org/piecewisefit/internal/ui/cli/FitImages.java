package org.piecewisefit.internal.ui.cli;

import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;

import ij.measure.Calibration;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.ImageInput;
import org.piecewisefit.internal.io.batch.Outcome;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.io.slides.Part;
import org.piecewisefit.internal.io.slides.SlideLayout;
import org.piecewisefit.internal.io.slides.Slides;
import org.piecewisefit.internal.io.slides.TileFitter;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** The subcommand {@code fit}, which fits large planes in tiles. */
final class FitImages extends ImageSubcommand {

  @Parameter(
      label = "Tile",
      description =
          "Fit larger planes in tiles with this side, a multiple of 256. auto uses 2048, and only for a plane that does not fit in memory.")
  @Scope(models = {JUMP, REGIONS})
  private String tile = OptionValues.AUTO;

  @Parameter(
      label = "Part",
      description =
          "With K/N, fit only every Nth tile, from the Kth on. The subcommand merge joins the N parts. Part 1 fits an image of one tile whole.")
  private String part = "all";

  FitImages() {
    super(Scope.Kind.PLAIN);
  }

  @Override
  public void check(List<Option> given) {
    super.check(given);
    side();
    if (Part.parse(part).isPresent() && options.hasStart()) {
      throw new IllegalArgumentException("a start cannot be refined in parts");
    }
  }

  @Override
  protected Optional<String> ending(Series image) throws IOException {
    Optional<Part> own = Part.parse(part);
    if (own.isPresent() && hasTiles(image.open())) {
      return Optional.of(own.get().ending());
    }
    return own.isPresent() && own.get().number > 1 ? Optional.empty() : Optional.of("");
  }

  @Override
  protected Outcome fit(ImageInput input, Path folder, Monitor monitor) throws IOException {
    Planes planes = input.planes;
    Optional<Part> own = Part.parse(part);
    Rectangle bounds = Selection.boundsOf(planes, input.roi);
    boolean asked = own.isPresent() || !tile.equalsIgnoreCase(OptionValues.AUTO);
    if (!hasTiles(planes)
        || (!asked && (input.start.isPresent() || fitsInMemory(planes, bounds)))) {
      return super.fit(input, folder, monitor);
    } else if (input.start.isPresent()) {
      throw new IllegalArgumentException("a start cannot be refined in tiles or in parts");
    }
    if (options.trackRequest().isPresent()) {
      throw new IllegalArgumentException(
          "objects cannot be tracked in tiles or in parts: give Java the memory for a whole frame, or fit a selection");
    } else if (options.figure) {
      input.notes.add(
          "An image that is fitted in tiles gets no figure. Open a part of it in ImageJ, and use Save Figure there.");
    }
    Calibration scale = planes.calibration();
    TileFitter fitter =
        new TileFitter(
            new SlideLayout(
                input,
                options.channels(planes),
                side(),
                options.enlargement(),
                options.summarizes(),
                options.reporting(planes)),
            input,
            options::channels,
            options.reporting(planes),
            options.settings(scale).threads(threads()).build());
    FitJson record = new FitJson(input.job, this);
    record.addScale(scale);
    return own.isPresent()
        ? Slides.fit(fitter, own.get(), record, folder, monitor)
        : Slides.fit(fitter, record, folder, monitor);
  }

  /** Whether the image has several tiles, and the model can be fitted in them. */
  private boolean hasTiles(Planes image) {
    return Math.max(image.width(), image.height()) > side()
        && (options.model() == Model.JUMP || options.model() == Model.REGIONS);
  }

  private boolean fitsInMemory(Planes planes, Rectangle bounds) {
    int channels = options.channels(planes).numbers.size();
    return (double) planes.width() * planes.height() <= MemoryLimits.maxPixels()
        && MemoryLimits.holds(
            (double) bounds.width * bounds.height,
            options.settings().build(),
            channels,
            options.enlargement().orElse(0),
            heldPlanes(planes));
  }

  private int side() {
    if (tile.equalsIgnoreCase(OptionValues.AUTO)) {
      return SlideLayout.USUAL_SIDE;
    } else if (!tile.matches("[1-9]\\d{2,4}") || Integer.parseInt(tile) % SlideLayout.BLOCK != 0) {
      throw OptionValues.invalid("tile", "auto or a multiple of 256, below 100000", tile);
    }
    return Integer.parseInt(tile);
  }

  @Override
  public Subcommand withDefaults() {
    return new FitImages();
  }
}
