package org.piecewisefit.internal.show;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.io.Opener;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.piecewisefit.internal.options.Option;
import org.piecewisefit.internal.options.OptionValues;
import org.piecewisefit.internal.planes.ImagePlanes;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.rois.GivenOutlines;
import org.piecewisefit.internal.rois.RoiFiles;
import org.piecewisefit.internal.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** Refines outlines that the user has somewhere in ImageJ, or in a file. */
public abstract class RefineCommand extends ImageCommand {
  @Parameter(
      label = "Start from",
      description =
          "Where the outlines are: selection, manager, overlay, the title of a label image, or the path of a label image or a ROI zip. auto uses the selection, or else the ROI Manager, or else the overlay.",
      persist = false,
      attrs = @Attr(name = Option.FIRST))
  private String start = OptionValues.AUTO;

  @Parameter(
      label = "Model",
      description =
          "jump: objects on a background. regions: they fill the image, and gaps are closed.",
      choices = {"jump", "regions"},
      persist = false)
  private String model = Formats.of(Settings.defaults().model());

  @Override
  protected final Model model() {
    return OptionValues.constant("model", model, Model.class);
  }

  /** All options except those of the automatic detection. */
  @Override
  public final List<Option> options() {
    return Option.without(
        Option.of(this),
        "polarity",
        "split",
        "diameter",
        "fill-holes",
        "coarseness",
        "envelope",
        "surfaces",
        "min-jump",
        "solver",
        "seed");
  }

  @Override
  public final List<String> suggestions(Option option) {
    List<String> places = new ArrayList<>();
    if (option.key().equals("start")) {
      places.addAll(Arrays.asList(OptionValues.AUTO, "selection", "manager", "overlay"));
      places.addAll(Arrays.asList(WindowManager.getImageTitles()));
    }
    return places;
  }

  /** The selection bounds the fit, unless it is the start. */
  @Override
  final Roi bounds(ImagePlus image) {
    return place(image).equals("selection") ? null : image.getRoi();
  }

  @Override
  final Optional<GivenOutlines> starts(ImagePlus image, Planes planes) {
    String place = place(image);
    if (place.matches("selection|manager|overlay")) {
      List<Roi> rois = rois(place, image);
      if (rois.stream().noneMatch(Roi::isArea)) {
        throw new IllegalArgumentException("start is " + place + ", but that has no area");
      }
      return Optional.of(GivenOutlines.of(rois, planes));
    }
    File file = new File(start);
    ImagePlus open = WindowManager.getImage(start);
    try {
      if (open == null && RoiFiles.isRois(file.toPath())) {
        return Optional.of(GivenOutlines.of(RoiFiles.read(file.toPath()), planes));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ImagePlus labels =
        open == null && file.isFile() ? new Opener().openImage(file.getPath()) : open;
    if (labels == null) {
      throw new IllegalArgumentException(
          "start is neither an open image nor an image file: " + start);
    }
    return Optional.of(GivenOutlines.of(ImagePlanes.ofLabels(labels), planes, model()));
  }

  private String place(ImagePlus image) {
    if (!OptionValues.AUTO.equalsIgnoreCase(start)) {
      return start.toLowerCase(Locale.ROOT);
    }
    return Arrays.asList("selection", "manager", "overlay").stream()
        .filter(place -> rois(place, image).stream().anyMatch(Roi::isArea))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no outline to start from: draw one, or choose a label image"));
  }

  private static List<Roi> rois(String place, ImagePlus image) {
    if (place.equals("manager")) {
      return Windows.managed();
    } else if (place.equals("overlay") && image.getOverlay() != null) {
      return Arrays.asList(image.getOverlay().toArray());
    }
    boolean selected = place.equals("selection") && image.getRoi() != null;
    return selected ? Collections.singletonList(image.getRoi()) : Collections.emptyList();
  }
}
