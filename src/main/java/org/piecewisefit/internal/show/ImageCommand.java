package org.piecewisefit.internal.show;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.options.FitOptions;
import org.piecewisefit.internal.options.Option;
import org.piecewisefit.internal.options.OptionValues;
import org.piecewisefit.internal.output.ResultImages;
import org.piecewisefit.internal.output.ResultTables;
import org.piecewisefit.internal.planes.ImagePlanes;
import org.piecewisefit.internal.planes.MemoryLimits;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.planes.Position;
import org.piecewisefit.internal.planes.Selection;
import org.piecewisefit.internal.rois.GivenOutlines;
import org.piecewisefit.internal.stack.StackFit;
import org.piecewisefit.internal.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/**
 * Fits an image within its selection, and shows the result. Nothing is shown or changed until all
 * is computed, so a fit that fails or is cancelled leaves no trace.
 */
public abstract class ImageCommand extends FitOptions implements MenuCommand {
  @Parameter private ImagePlus image;

  @Parameter(
      label = "Planes",
      description = "The plane that is shown, or all slices and frames of its channel.",
      choices = {"current", "all"},
      persist = false)
  private String planes = "current";

  @Parameter(
      label = "Add to ROI Manager",
      description = "Add an area for each region to the ROI Manager.",
      persist = false)
  private boolean manager;

  @Parameter(
      label = "Show labels",
      description = "Open an image in which each region has its number.",
      persist = false)
  private boolean labels;

  @Parameter(
      label = "Show residual",
      description =
          "Open the difference between the image and the fit. Where the model suits the image, it shows only noise.",
      persist = false,
      attrs = @Attr(name = Option.EXPERT))
  private boolean residual;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus reconstruction;

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public final void check() {
    StackFit all = prepare(extent() == Extent.ALL);
    Rectangle bounds = all.selection.bounds;
    MemoryLimits.checkReconstruction(bounds.width, bounds.height, upsample(), all.positions.size());
    settings().build();
    starts(image, all.image);
  }

  @Override
  public final Optional<PreviewJob> previewJob() {
    return Optional.of(monitor -> Overlays.alone(Overlays.of(fit(prepare(false), monitor), 1)));
  }

  @Override
  public final void run() {
    check();
    StackFit result = prepare(extent() == Extent.ALL);
    List<ImagePlus> images = StatusBar.during(monitor -> images(fit(result, monitor), monitor));
    Overlays.show(image, result, 1);
    Windows.append(ResultTables.regions(result), image.getTitle());
    if (model() != Model.JUMP) {
      Windows.show(ResultTables.junctions(result), Formats.stem(image.getTitle()) + "-junctions");
    }
    if (manager) {
      Windows.addToManager(result.areas());
    }
    images.forEach(shown -> Windows.showBeside(shown, image));
    Windows.report(image.getTitle(), result.summary(), result.warnings());
  }

  /** The ROI within which to fit; null for all. */
  Roi bounds(ImagePlus input) {
    return input.getRoi();
  }

  /** The outlines to refine, if they are not to be found. */
  Optional<GivenOutlines> starts(ImagePlus input, Planes source) {
    return Optional.empty();
  }

  private Extent extent() {
    return OptionValues.constant("planes", planes, Extent.class);
  }

  private StackFit prepare(boolean all) {
    Planes source = new ImagePlanes(Windows.open(image));
    Position current = new Position(image.getC(), image.getZ(), image.getT());
    return new StackFit(
        source,
        new Selection(source, bounds(image)),
        all ? source.ofChannel(current.channel) : Collections.singletonList(current));
  }

  private StackFit fit(StackFit result, Monitor monitor) {
    return result.run(
        settings().threads(Prefs.getThreads()).build(), starts(image, result.image), monitor);
  }

  /** The reconstruction comes last, so that it ends up as the active image. */
  private List<ImagePlus> images(StackFit result, Monitor monitor) {
    String stem = Formats.stem(image.getTitle());
    ResultImages pictures = new ResultImages(result);
    List<ImagePlus> images = new ArrayList<>();
    if (labels) {
      images.add(Windows.load(pictures.labels(), stem + "-labels", monitor));
    }
    if (residual) {
      images.add(Windows.load(pictures.residual(), stem + "-residual", monitor));
    }
    reconstruction = Windows.load(pictures.reconstruction(upsample()), stem + "-fit", monitor);
    if (image.getBitDepth() != 24) {
      reconstruction.setLut(image.getProcessor().getLut());
      reconstruction.resetDisplayRange();
    }
    images.add(reconstruction);
    return images;
  }

  /** The values of the option {@code planes}. */
  private enum Extent {
    CURRENT,
    ALL
  }
}
