package org.piecewisefit.internal.workflow.run;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.GridPlanes;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** The fits of some planes of one image. It holds none of their pixels. */
public final class StackFit {

  public final Planes image;
  public final Selection selection;

  /** The planes that were asked for: one, or all of a channel. */
  public final List<Position> positions;

  /** The fits that have not been handed to a sink yet. */
  public final List<PlaneFit> planes = new ArrayList<>();

  /** One for each plane that was fitted. */
  public final List<PlaneSummary> summaries = new ArrayList<>();

  /** For each plane that failed, a sentence that says why. */
  public final List<String> failures = new ArrayList<>();

  /** Sentences on what had to be assumed about the input. */
  public final List<String> notes = new ArrayList<>();

  public final Reporting reporting;

  public final FittedChannels channels;

  Optional<LastFit> lastFit = Optional.empty();

  /** Prepares to fit the one channel of the positions. */
  public StackFit(
      Planes image, Selection selection, List<Position> positions, Reporting reporting) {
    this(
        image,
        selection,
        positions,
        FittedChannels.one(image, positions.get(0).channel),
        reporting);
  }

  public StackFit(
      Planes image,
      Selection selection,
      List<Position> positions,
      FittedChannels channels,
      Reporting reporting) {
    this.channels = channels;
    this.reporting = reporting;
    this.image = image;
    this.selection = selection;
    this.positions = positions;
  }

  /**
   * Fits scattered points, as an image with one plane.
   *
   * @param columns their x, y and values
   * @param upsample the enlargement for which the memory must suffice
   */
  public static StackFit ofPoints(
      double[][] columns, Settings settings, int upsample, Monitor monitor) {
    ScatteredFit fit =
        new PiecewiseFit(settings, monitor).fitScattered(columns[0], columns[1], columns[2]);
    Planes image = new GridPlanes(fit);
    MemoryLimits.checkReconstruction(image.width(), image.height(), upsample, 1);
    StackFit result =
        new StackFit(image, new Selection(image, null), image.ofChannel(1), Reporting.PLAIN);
    result.add(
        new PlaneFit(
            1, result.positions.get(0), Collections.singletonList(fit.fit()), Optional.empty()));
    return result;
  }

  /** If one plane is fitted, takes the last fit where that had the same input. */
  public StackFit reusing(LastFit last) {
    lastFit = Optional.of(last);
    return this;
  }

  /**
   * Fits the planes. One that fails does not lose the others, unless all do.
   *
   * @param starts the outlines to refine, if they are not to be found
   */
  public StackFit run(Settings settings, Optional<GivenOutlines> starts, Monitor monitor) {
    new StackRun(this, settings, starts).run(monitor, () -> {});
    return this;
  }

  /**
   * As {@link #run}, but keeps only a few fits in memory. After every few planes it passes itself
   * to a sink, and then drops their fits.
   */
  public void stream(
      Settings settings, Optional<GivenOutlines> starts, Monitor monitor, Consumer<StackFit> sink) {
    new StackRun(this, settings, starts)
        .run(
            monitor,
            () -> {
              if (!planes.isEmpty()) {
                sink.accept(this);
                planes.clear();
              }
            });
  }

  /** A named area ROI for each region of each plane. */
  public Stream<Roi> areas() {
    return planes.stream()
        .flatMap(plane -> plane.fit.regions().stream().map(region -> area(region, plane)));
  }

  /** A region as one closed ROI, with its name and its number. */
  public Roi area(Region region, PlaneFit plane) {
    return ObjectRois.numbered(
        place(Rois.area(region.rings()), plane.name(region.number()), plane), region.number());
  }

  /** Names a ROI and ties it to its plane. */
  public Roi place(Roi roi, String name, PlaneFit plane) {
    return Rois.place(roi, name, plane.position, image.last());
  }

  /** A few words on what was found. */
  public String summary() {
    int regions = summaries.stream().mapToInt(summary -> summary.totals.regions).sum();
    int curves = summaries.stream().mapToInt(summary -> summary.curves).sum();
    return Formats.count(regions, "region") + ", " + Formats.count(curves, "curve");
  }

  /** The failures, the notes, and then what each plane's fit warns of. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(failures);
    warnings.addAll(notes);
    for (PlaneSummary summary : summaries) {
      String prefix = positions.size() > 1 ? "plane " + summary.plane + ": " : "";
      summary.reports.stream()
          .flatMap(report -> report.warnings().stream())
          .distinct()
          .forEach(warning -> warnings.add(prefix + warning));
    }
    return warnings;
  }

  void add(PlaneFit plane) {
    planes.add(plane);
    summaries.add(new PlaneSummary(plane));
  }
}
