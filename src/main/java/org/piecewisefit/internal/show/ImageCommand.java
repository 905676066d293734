package org.piecewisefit.internal.show;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Overlay;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.piecewisefit.internal.front.FitOptions;
import org.piecewisefit.internal.front.ImagePlanes;
import org.piecewisefit.internal.front.Limits;
import org.piecewisefit.internal.front.Option;
import org.piecewisefit.internal.front.Pictures;
import org.piecewisefit.internal.front.Planes;
import org.piecewisefit.internal.front.Position;
import org.piecewisefit.internal.front.Selection;
import org.piecewisefit.internal.front.StackFit;
import org.piecewisefit.internal.front.Tables;
import org.piecewisefit.internal.front.Words;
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
      description = "Open the image less the fit. Where the model suits, it is only noise.",
      persist = false,
      attrs = @Attr(name = Option.EXPERT))
  private boolean residual;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus reconstruction;

  @Override
  public final List<Option> options() {
    return Option.of(this).stream().filter(o -> o.suits(model())).collect(Collectors.toList());
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = active;
    prepare(false);
  }

  @Override
  public final void check() {
    StackFit all = prepare(planes.equals("all"));
    Rectangle bounds = all.selection.bounds;
    Limits.checkReconstruction(bounds.width, bounds.height, upsample(), all.positions.size());
    Words.constant("planes", planes, Extent.class);
  }

  @Override
  public final Optional<Sketch> sketch() {
    return Optional.of(
        monitor -> {
          Overlay overlay = new Overlay();
          Overlays.of(prepare(false).run(monitor)).forEach(overlay::add);
          return overlay;
        });
  }

  @Override
  public final void run() {
    check();
    StackFit result = prepare(planes.equals("all"));
    List<ImagePlus> images = StatusBar.during(monitor -> images(result.run(monitor), monitor));
    Overlays.show(image, result);
    Windows.append(Tables.regions(result), image.getTitle());
    if (manager) {
      Windows.addToManager(result.areas());
    }
    images.forEach(Windows::show);
    Windows.report(image.getTitle(), result.summary(), result.warnings());
  }

  private StackFit prepare(boolean all) {
    if (image == null || image.getProcessor() == null) {
      throw new IllegalArgumentException("there is no image open");
    }
    Planes source = new ImagePlanes(image);
    Position current = new Position(image.getC(), image.getZ(), image.getT());
    return new StackFit(
        source,
        new Selection(source, image.getRoi()),
        all ? source.ofChannel(current.channel) : Collections.singletonList(current),
        settings(Prefs.getThreads()));
  }

  /** The reconstruction comes last, so that it ends up as the active image. */
  private List<ImagePlus> images(StackFit result, Monitor monitor) {
    String stem = Words.stem(image.getTitle());
    Pictures pictures = new Pictures(result);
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
