package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.ui.commands.MenuCommand.PreviewJob;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.report.CurveTables;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.run.LastFit;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Junction;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/**
 * Fits an image within its selection, and shows the result. Nothing is shown or changed until all
 * is computed, so a fit that fails or is cancelled leaves no trace.
 */
public abstract class ImageCommand extends ShownOptions implements MenuCommand {
  @Parameter private ImagePlus image;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus reconstruction;

  private Optional<LastFit> lastFit = Optional.empty();

  protected ImageCommand() {
    super(Scope.Kind.PLAIN);
  }

  ImageCommand(Scope.Kind kind) {
    super(kind);
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public List<String> suggestions(Option option) {
    return option.key().equals("channel")
        ? ChannelNames.withAll(image)
        : option.key().matches("cells|spots")
            ? ChannelNames.numbers(image, NONE)
            : new ArrayList<>();
  }

  @Override
  public final String caption(Option option, String value) {
    return ChannelNames.caption(image, option, value);
  }

  @Override
  public final boolean applies(Option option) {
    return applies(option, image);
  }

  @Override
  public List<String> notices() {
    List<String> lines = new ArrayList<>();
    lines.add(Windows.describe(image, bounds(image) != null));
    if (Corrections.has(image, new ImagePlanes(image).ofChannel(position(image).channel))) {
      lines.add(
          "This will replace your corrections by hand"
              + (bounds(image) == null ? "" : " in the selection")
              + ". Undo Fitted Edit brings them back.");
    }
    return lines;
  }

  /** Has the dialog of Fit Folder start with these options. */
  protected final void handOn(BiConsumer<String, String> preset) {
    Option.without(options(), "planes")
        .forEach(
            option ->
                preset.accept(
                    option.key(),
                    option.text().equals(CURRENT) ? String.valueOf(image.getC()) : option.text()));
    preset.accept("model", Formats.of(model()));
  }

  @Override
  public final void check() {
    checkOptions();
    drawsObjects();
    PlaneRun all = prepare(fitsAllPlanes());
    Rectangle bounds = all.selection.bounds;
    enlargement()
        .ifPresent(
            factor ->
                MemoryLimits.checkReconstruction(
                    bounds.width,
                    bounds.height,
                    factor,
                    all.positions.size() * all.pictured().numbers.size()));
    starts(image, all);
  }

  @Override
  public final Optional<PreviewJob> previewJob() {
    return Optional.of(
        (monitor, early) -> {
          PlaneRun result = prepare(false);
          lastFit.ifPresent(
              last ->
                  result.reuse(
                      last,
                      regions -> early.accept(EarlyOutlines.of(regions, result.selection.bounds))));
          fit(result, monitor);
          PlaneFit plane = result.fitted.get(0);
          List<Roi> rois =
              new ArrayList<>(new PlaneDisplay(image, plane.position, this).drawing(result, plane));
          // The image's own overlay is hidden meanwhile, so the preview shows what will stay of it.
          Stream.concat(
                  Overlays.shown(image).stream().filter(roi -> !Overlays.isOurs(roi)),
                  staying(plane.position).values().stream())
              .forEach(roi -> rois.add((Roi) roi.clone()));
          return new Preview(rois, summary(plane));
        });
  }

  @Override
  public final void share(LastFit last) {
    lastFit = Optional.of(last);
  }

  @Override
  public void run() {
    check();
    PlaneRun result = prepare(fitsAllPlanes());
    lastFit.ifPresent(last -> result.reuse(last, regions -> {}));
    List<ImagePlus> images = StatusBar.during(monitor -> images(fit(result, monitor), monitor));
    int channel = result.positions.get(0).channel;
    // The image remembers the table that gets the rows, so that corrections find them there.
    table = TableWindow.titleFor(table, false);
    Snapshot.keep(image, result.positions, this);
    boolean replacedAll = show(image, result);
    remember(image, channel, result.summaries.get(0).report);
    Corrections.note(
        image, result.positions, !replacedAll && Corrections.has(image, result.positions));
    Review.fitted(image, result);
    Review.changed(image);
    TrackDisplay.update(image, channel, this);
    ObjectChoice.listenTo(image);
    if (summarizes()) {
      summarize(result, replacedAll);
    }
    if (model() != Model.JUMP
        || result.fitted.stream()
            .anyMatch(plane -> plane.fit.junctions().stream().anyMatch(Junction::isCorner))) {
      new TableWindow(Formats.stem(image.getTitle()) + "-junctions")
          .append(CurveTables.junctions(result));
    }
    if (channel != image.getC()) {
      image.setC(channel);
    }
    TableWindow.forRows(table).toFront();
    Windows.showBeside(images, image);
    if (keepActive) {
      Windows.activate(image);
    }
    Windows.report(image.getTitle(), result.summary(), result.warnings());
  }

  final ImagePlus input() {
    return image;
  }

  /** The ROI within which to fit; null for all. */
  Roi bounds(ImagePlus input) {
    return ObjectChoice.selection(input);
  }

  /** The outlines to refine, if they are not to be found. */
  Optional<GivenOutlines> starts(ImagePlus input, PlaneRun planned) {
    return Optional.empty();
  }

  /** Shows the outlines and the rows. Returns whether they stand for the whole of each plane. */
  boolean show(ImagePlus input, PlaneRun result) {
    if (result.positions.stream().anyMatch(at -> !staying(at).isEmpty())) {
      result.fitted.forEach(plane -> showBeside(input, result, plane));
      return false;
    }
    result.fitted.forEach(
        plane -> new PlaneDisplay(input, plane.position, this).draw(result, plane));
    List<Position> planes =
        result.fitted.stream().map(plane -> plane.position).collect(Collectors.toList());
    TableWindow.forRows(table).showFit(ObjectTables.regions(result), planes, input.getTitle());
    new TableWindow(TableWindow.SPOTS)
        .showFit(ObjectTables.spots(result), planes, input.getTitle());
    if (manager) {
      ManagedRois.add(input, Stream.concat(result.rois.areas(), result.rois.parts()));
    }
    return true;
  }

  /** Shows a plane's fit in place of the earlier objects that do not stay. */
  final PlaneDisplay showBeside(ImagePlus input, PlaneRun result, PlaneFit plane) {
    PlaneDisplay display = new PlaneDisplay(input, plane.position, this);
    Set<Integer> replaced = new HashSet<>(display.objects().keySet());
    replaced.removeAll(staying(plane.position).keySet());
    new SummaryTable(input).forgetField(plane.position);
    display.replace(replaced, ShownObject.of(result, plane, input.getTitle()));
    return display;
  }

  /**
   * By their numbers, the earlier objects of a plane that a fit in the selection leaves as they
   * are: those that reach outside it.
   */
  NavigableMap<Integer, Roi> staying(Position at) {
    Roi selection = bounds(image);
    NavigableMap<Integer, Roi> objects =
        selection == null || hasStart() || !drawsObjects()
            ? new TreeMap<>()
            : Overlays.objects(image, at);
    objects
        .values()
        .removeIf(
            object ->
                selection.getBounds().intersects(object.getBounds())
                    && Stream.of(object.getContainedPoints())
                        .allMatch(pixel -> selection.contains(pixel.x, pixel.y)));
    return objects;
  }

  /**
   * Adds a row for each plane. Where earlier objects stay, a plane keeps the row that it has, which
   * counts all.
   */
  private void summarize(PlaneRun result, boolean replacedAll) {
    SummaryTable summary = new SummaryTable(image);
    if (replacedAll || !summary.has(result.positions.get(0))) {
      summary.show(SummaryTables.of(result, image.getTitle()));
      for (Position at : replacedAll ? Collections.<Position>emptyList() : result.positions) {
        summary.forgetField(at);
        summary.update(at, TableWindow.forRows(table), Overlays.objects(image, at).keySet());
      }
    }
  }

  /** The count, with the least jump that was used and the typical diameter. */
  private String summary(PlaneFit plane) {
    String count =
        Formats.count(plane.fit.regions().size(), model() == Model.JUMP ? "object" : "region");
    double jump = plane.fit.report().minJump();
    double area =
        Quantiles.median(plane.fit.regions(), region -> region.geometry(1, 1).area(), region -> 1);
    return count
        + (jump > 0 ? "; least jump " + Formats.of(jump, 3) : "")
        + (area > 0
            ? "; typical diameter " + Math.round(ObjectTables.diameter(area, 2)) + " px"
            : "");
  }

  private PlaneRun prepare(boolean all) {
    Planes source = new ImagePlanes(Windows.open(image));
    Position current = position(image);
    PlaneRun run =
        new PlaneRun(
            source,
            new Selection(source, bounds(image)),
            all ? source.ofChannel(current.channel) : Collections.singletonList(current),
            channels(image, source),
            reporting(source));
    trackRequest().filter(request -> all).ifPresent(run::track);
    return run;
  }

  private PlaneRun fit(PlaneRun result, Monitor monitor) {

    result.keepBeside(
        result.positions.stream().collect(Collectors.toMap(at -> at, this::staying))::get);
    result.startingFrom(starts(image, result)).run(settings(result.image).build(), monitor);
    return result;
  }

  /** The reconstruction comes last, so that it ends up as the active image. */
  private List<ImagePlus> images(PlaneRun result, Monitor monitor) {
    String stem = Formats.stem(image.getTitle());
    List<ImagePlus> images = new ArrayList<>();
    if (labels) {
      images.addAll(LabelWindow.of(result, image, monitor));
    }
    if (residual) {
      images.add(Windows.load(ResultImages.residual(result), stem + "-residual", monitor));
    }
    if (enlargement().isPresent()) {
      reconstruction =
          Windows.load(
              ResultImages.reconstruction(result, upsample(), Prefs.getThreads(), monitor),
              stem + "-fit",
              monitor);
      reconstruction = Reconstructions.likeInput(reconstruction, image, result.pictured().numbers);
      images.add(reconstruction);
    }
    return images;
  }
}
