package org.piecewisefit.internal.ui.commands;

import static org.piecewisefit.internal.workflow.options.Scope.Kind.VOLUME;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.options.VolumeOptions;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.rois.TrackedRois;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** Fits a stack in 3D, and shows the result. Nothing is shown or changed until all is computed. */
public abstract class VolumeCommand extends ShownOptions implements MenuCommand {

  @Parameter(
      label = VolumeOptions.SLICE_SPACING,
      description = VolumeOptions.SLICE_SPACING_HELP,
      persist = false)
  @Scope(also = VOLUME)
  private String sliceSpacing = OptionValues.AUTO;

  @Parameter(
      label = "Start from",
      description = "The title of an open label stack.",
      persist = false)
  @Scope(also = VOLUME)
  private String start = NONE;

  @Parameter private ImagePlus image;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus reconstruction;

  protected VolumeCommand() {
    super(VOLUME);
  }

  @Override
  protected Model model() {
    return Model.JUMP;
  }

  @Override
  protected boolean hasStart() {
    return !start.equalsIgnoreCase(NONE);
  }

  @Override
  public void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public List<String> suggestions(Option option) {
    List<String> values = new ArrayList<>();
    if (option.key().equals("channel")) {
      values.addAll(ChannelNames.numbers(image, CURRENT));
    } else if (option.key().equals("start")) {
      values.add(NONE);
      values.addAll(Arrays.asList(WindowManager.getImageTitles()));
    }
    return values;
  }

  @Override
  public final String caption(Option option, String value) {
    return ChannelNames.caption(image, option, value);
  }

  @Override
  public boolean applies(Option option) {
    return !option.key().matches("track|max-step|ctc")
        || (image.getNFrames() > 1 && !option.key().equals("ctc"));
  }

  @Override
  public List<String> notices() {
    return Collections.singletonList(
        Windows.describe(image, ObjectChoice.selection(image) != null));
  }

  @Override
  public void check() {
    checkOptions();
    prepare();
  }

  @Override
  public void run() {
    checkOptions();
    VolumeRun run = prepare();
    enlargement()
        .ifPresent(
            factor ->
                MemoryLimits.checkReconstruction(
                    run.selection.bounds.width,
                    run.selection.bounds.height,
                    factor,
                    run.reconstructionLayout(factor).size()));

    List<ImagePlus> images =
        StatusBar.during(
            monitor -> {
              run.run(settings(run.image).build(), monitor);
              return images(run, monitor);
            });
    TableWindow rows = TableWindow.forVolumes(TableWindow.titleFor(table, true));
    for (FrameFit frame : run.fitted) {
      drawSections(run, frame);
      History.clear(image);
      image.setProp(VolumeDeletion.TABLE, rows.title);
      rows.delete(
          rows.title.equals(TableWindow.RESULTS)
              ? new int[0]
              : rows.rowsIn3D(image.getTitle(), frame.position));
    }
    rows.append(ObjectTables.bodies(run), image.getTitle());
    rows.toFront();
    image.setProp(
        VolumeDeletion.MAX_STEP,
        trackRequest().map(request -> String.valueOf(request.maxStep)).orElse(null));
    VolumeDeletion.showTracks(image, run.positions.get(0).channel);
    ObjectChoice.listenTo(image);
    if (summarizes()) {
      new SummaryTable(image).show(SummaryTables.of(run, image.getTitle()));
    }
    Windows.showBeside(images, image);
    if (keepActive) {
      Windows.activate(image);
    }
    Windows.report(image.getTitle(), run.summary(), run.warnings());
  }

  private VolumeRun prepare() {
    // This shares the pixels, and has a calibration of its own.
    ImagePlus spaced = Windows.open(image).createImagePlus();
    spaced.setStack(image.getStack(), image.getNChannels(), image.getNSlices(), image.getNFrames());
    List<String> notes = VolumeOptions.setSpacing(spaced.getCalibration(), sliceSpacing);
    Planes source = new ImagePlanes(spaced);
    Optional<ImagePlus> given = Optional.ofNullable(WindowManager.getImage(start));
    if (!given.isPresent() && !start.equalsIgnoreCase(NONE)) {
      throw new IllegalArgumentException("start is not an open image: " + start);
    }
    VolumeRun run =
        new VolumeRun(
            source,
            new Selection(source, ObjectChoice.selection(image)),
            channels(image, source),
            bodyFilter(source.calibration()),
            measuredChannels(image.getNChannels()),
            given.map(ImagePlanes::ofLabels));
    trackRequest().ifPresent(run::track);
    run.notes.addAll(notes);
    if (hasStart()) {
      run.notes.addAll(VolumeOptions.unusedWithStart(settings().build()));
    }
    return run;
  }

  private List<ImagePlus> images(VolumeRun run, Monitor monitor) {
    String stem = Formats.stem(image.getTitle());
    List<ImagePlus> images = new ArrayList<>();
    if (labels) {
      images.addAll(LabelWindow.of(run, image, monitor));
    }
    if (enlargement().isPresent()) {
      reconstruction =
          Windows.load(
              ResultImages.reconstruction(run, upsample(), 1, monitor), stem + "-fit", monitor);
      Windows.copyDisplayRange(image, run.positions.get(0).channel, reconstruction);
      images.add(reconstruction);
    }
    return images;
  }

  private void drawSections(VolumeRun run, FrameFit frame) {
    String tag = Overlays.tag(VolumeDeletion.SECTIONS, frame.position);

    List<Roi> rois = new ArrayList<>();
    for (Body body : frame.fit.bodies()) {
      for (int slice = 0; slice < image.getNSlices(); slice++) {
        List<Polyline> rings = body.section(slice);
        if (!rings.isEmpty()) {
          Roi area = ObjectRois.numbered(Rois.area(rings), body.number());
          TrackedRois.describe(area, frame.sighting(body));
          Position at = new Position(frame.position.channel, slice + 1, frame.number);
          for (Roi roi :
              numbers
                  ? Arrays.asList(area, Overlays.number(area))
                  : Collections.singletonList(area)) {
            rois.add(
                Overlays.mark(
                    Rois.place(roi, frame.name(body.number()), at, run.image.last()), tag));
          }
          area.setStrokeColor(RoiColours.ofNumber(body.number()));
        }
      }
    }
    Overlays.replace(image, tag, rois);
  }
}
