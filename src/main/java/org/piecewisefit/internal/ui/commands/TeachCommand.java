package org.piecewisefit.internal.ui.commands;

import static org.piecewisefit.internal.workflow.options.Scope.Kind.LESSON;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/**
 * Teaches a detector from the outlines of open images, and shows what it then finds. It changes
 * none of them.
 */
public abstract class TeachCommand extends ShownOptions implements MenuCommand {

  /**
   * The property of an image that shows a lesson's result, and so is no part of the next lesson.
   */
  private static final String RESULT = "piecewise-fit-taught";

  @Parameter(
      label = "Save as",
      description =
          "The detector's file, such as cells.detector. An earlier detector there is replaced.",
      persist = false,
      style = "save")
  @Scope(also = LESSON, first = true)
  private File out;

  @Parameter(
      label = "Outlines",
      description =
          "Where the true outlines are: overlay, manager, the title of a label image, or the path of a label image, a ROI zip or a GeoJSON file. auto uses the overlay and the ROI Manager together.",
      persist = false)
  @Scope(also = LESSON, first = true)
  private String start = OptionValues.AUTO;

  @Parameter(
      label = "Images",
      description =
          "The active image; or with it all open images that have outlines in their overlays.",
      choices = {CURRENT, "all"},
      persist = false)
  @Scope(also = LESSON, first = true)
  private String images = CURRENT;

  @Parameter private ImagePlus image;

  protected TeachCommand() {
    super(LESSON);
  }

  @Override
  protected final Model model() {
    return Model.JUMP;
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public final List<String> suggestions(Option option) {
    if (option.key().equals("start")) {
      return Stream.concat(OpenLesson.PLACES.stream(), Stream.of(WindowManager.getImageTitles()))
          .collect(Collectors.toList());
    }
    return option.key().equals("channel") ? ChannelNames.withAll(image) : Collections.emptyList();
  }

  @Override
  public final List<String> notices() {
    return Collections.singletonList(
        Windows.describe(image, ObjectChoice.selection(image) != null));
  }

  @Override
  public final String caption(Option option, String value) {
    return ChannelNames.caption(image, option, value);
  }

  @Override
  public final void check() {
    LessonRun.requireWritable(out);
    channels(image, new ImagePlanes(image));
    OpenLesson.outlines(image, position(image).channel, start);
  }

  @Override
  public final void run() {
    OpenLesson lesson = new OpenLesson(this, out);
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
    Teaching taught = lesson.teach(settings);
    taught(out.toPath());
    show(StatusBar.during(monitor -> lesson.run.result(taught, settings.threads(), monitor)));
    Windows.report(
        image.getTitle(),
        "taught " + Formats.count(taught.objects(), "object"),
        Collections.emptyList());
  }

  /** Called once the detector's file is written. */
  protected abstract void taught(Path detector);

  @Override
  public final Optional<File> proposal(Option option) {
    return Optional.of(Windows.freeFile(image, ".detector")).filter(file -> option.isNewFile());
  }

  private void add(ImagePlus source, String place, OpenLesson lesson) {
    Position at = position(source);
    lesson.add(
        source,
        fitsAllPlanes()
            ? new ImagePlanes(source).ofChannel(at.channel)
            : Collections.singletonList(at),
        place);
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
