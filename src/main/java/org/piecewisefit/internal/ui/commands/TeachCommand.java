package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.LessonOptions;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/**
 * Teaches a detector from the outlines of open images, and shows what it then finds. It changes
 * none of them.
 */
public abstract class TeachCommand extends ShownOptions implements MenuCommand {
  private static final List<String> PLACES = Arrays.asList(OptionValues.AUTO, "overlay", "manager");

  /**
   * The property of an image that shows a lesson's result, and so is no part of the next lesson.
   */
  private static final String RESULT = "piecewise-fit-taught";

  @Parameter(
      label = "Save as",
      description =
          "The detector's file, such as cells.detector. An earlier detector there is replaced.",
      persist = false,
      attrs = {@Attr(name = Option.FIRST), @Attr(name = Option.NEW_FILE)})
  private File out;

  @Parameter(
      label = "Outlines",
      description =
          "Where the true outlines are: overlay, manager, the title of a label image, or the path of a label image, a ROI zip or a GeoJSON file. auto uses the overlay and the ROI Manager together.",
      persist = false,
      attrs = @Attr(name = Option.FIRST))
  private String start = OptionValues.AUTO;

  @Parameter(
      label = "Images",
      description =
          "The active image; or with it all open images that have outlines in their overlays.",
      choices = {CURRENT, "all"},
      persist = false,
      attrs = @Attr(name = Option.FIRST))
  private String images = CURRENT;

  @Parameter private ImagePlus image;

  @Override
  protected final Model model() {
    return Model.JUMP;
  }

  @Override
  public final List<Option> options() {
    return LessonOptions.of(Option.of(this), "out", "start", "images", "channel", "planes");
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public final List<String> suggestions(Option option) {
    if (option.key().equals("start")) {
      return Stream.concat(PLACES.stream(), Stream.of(WindowManager.getImageTitles()))
          .collect(Collectors.toList());
    }
    return option.key().equals("channel") ? allChannels(image) : Collections.emptyList();
  }

  @Override
  public final List<String> notices() {
    return Collections.singletonList(
        Windows.describe(image, ObjectChoice.selection(image) != null));
  }

  @Override
  public final void check() {
    new LessonRun(file());
    channels(image, new ImagePlanes(image));
    outlines(image, start);
  }

  @Override
  public final void run() {
    LessonRun lesson = new LessonRun(file());
    add(image, start, lesson);
    for (int id : CURRENT.equalsIgnoreCase(images) ? new int[0] : WindowManager.getIDList()) {
      ImagePlus other = WindowManager.getImage(id);
      if (other != image
          && other.getProp(RESULT) == null
          && Overlays.outlines(other, position(other).channel).stream().anyMatch(Roi::isArea)) {
        add(other, "overlay", lesson);
      }
    }
    Settings settings = settings().threads(Prefs.getThreads()).build();
    Teaching taught = StatusBar.during("teaching", monitor -> teach(lesson, settings, monitor));
    lesson.report(taught).forEach(line -> IJ.log("Piecewise Fit: " + line));
    taught(file());
    show(StatusBar.during(monitor -> lesson.result(taught, settings.threads(), monitor)));
    Windows.report(
        image.getTitle(), "taught " + Formats.count(taught.objects(), "object"), taught.warnings());
  }

  /** Called once the detector's file is written. */
  protected abstract void taught(Path detector);

  private Path file() {
    if (out == null) {
      throw new IllegalArgumentException("out must name the detector's file");
    }
    return out.toPath();
  }

  private static Teaching teach(LessonRun lesson, Settings settings, Monitor monitor) {
    try {
      return lesson.teach(settings, monitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(ImagePlus source, String place, LessonRun lesson) {
    Planes planes = new ImagePlanes(source);
    Position at = position(source);
    GivenOutlines outlines = outlines(source, place);
    Roi roi = source.getRoi();
    // A click in the ROI Manager or on the overlay leaves one of the outlines selected.
    boolean isChecked =
        roi != null
            && roi.isArea()
            && outlines.rois(at).values().stream()
                .noneMatch(outline -> outline.getBounds().equals(roi.getBounds()));
    lesson.add(
        planes,
        channels(source, planes).inColour(),
        fitsAllPlanes() ? planes.ofChannel(at.channel) : Collections.singletonList(at),
        new Selection(planes, isChecked ? roi : null),
        outlines);
  }

  private GivenOutlines outlines(ImagePlus source, String place) {
    Planes planes = new ImagePlanes(source);
    if (PLACES.stream().noneMatch(place::equalsIgnoreCase)) {
      return ImageOpener.outlines(place, planes, Model.JUMP);
    }
    List<Roi> rois = new ArrayList<>();
    if (!place.equalsIgnoreCase("manager")) {
      rois.addAll(Overlays.outlines(source, position(source).channel));
    }
    if (!place.equalsIgnoreCase("overlay")) {
      rois.addAll(ManagedRois.all());
    }
    rois.removeIf(roi -> !roi.isArea());
    if (rois.isEmpty()) {
      throw new IllegalArgumentException(
          "the lesson has no objects: fit and correct the image, or draw outlines and add them to the ROI Manager");
    }
    return GivenOutlines.latest(rois, planes);
  }

  /** Opens a copy of the lesson's plane, with the outlines that the detector gives. */
  private void show(PlaneRun result) {
    PlaneFit plane = result.fitted.get(0);
    ImageProcessor pixels =
        image
            .getStack()
            .getProcessor(
                image.getStackIndex(
                    plane.position.channel, plane.position.slice, plane.position.frame))
            .duplicate();
    ImagePlus copy = new ImagePlus(Formats.stem(image.getTitle()) + "-taught", pixels);
    copy.setCalibration(image.getCalibration());
    copy.setDisplayRange(image.getDisplayRangeMin(), image.getDisplayRangeMax());
    copy.setProp(RESULT, "true");
    Overlay overlay = new Overlay();
    plane.fit.regions().forEach(region -> overlay.add(Rois.area(region.rings())));
    overlay.setStrokeColor(Color.CYAN);
    copy.setOverlay(overlay);
    Windows.showBeside(Collections.singletonList(copy), image);
    Windows.activate(image);
  }
}
