package org.piecewisefit.internal.workflow.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.cells.CellField;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.internal.pipeline.CellPipeline;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.result.Compartments;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Spot;
import org.piecewisefit.settings.Settings;

/** Measures the objects of a plane in its other channels, and finds their cells and their spots. */
final class PlaneAnalysis {
  private final PlaneRun run;
  private final PlaneFit plane;
  private final CellRequest request;

  private PlaneAnalysis(PlaneRun run, PlaneFit plane) {
    this.run = run;
    this.plane = plane;
    request = run.reporting.cells;
  }

  /**
   * Adds to a plane's fit whatever its run asks for.
   *
   * @param dropped the objects that are not reported. They keep their cells from their neighbours.
   */
  static void complete(
      PlaneRun run, PlaneFit plane, List<Region> dropped, Settings settings, Workers workers) {
    CellRequest request = run.reporting.cells;
    if (request.hasCells() || request.hasSpots() || !run.measured.isEmpty()) {
      Settings.Builder own =
          Settings.builder()
              .threads(settings.threads())
              .loss(settings.loss())
              .keepPadding(settings.keepPadding());
      request.detector.ifPresent(own::detector);
      settings.minSpot().ifPresent(own::minSpot);
      settings.background().ifPresent(own::background);
      new PlaneAnalysis(run, plane)
          .complete(
              CellField.of(plane.fit, dropped), new CellPipeline(own.build(), workers), workers);
    }
  }

  private void complete(CellField nuclei, CellPipeline pipeline, Workers workers) {
    CellField field = nuclei;
    if (request.channel.isPresent()) {
      field = pipeline.cells(nuclei, samples(read(request.channel.getAsInt())));
    } else if (request.ring.isPresent()) {
      field =
          nuclei.withRings(
              request.ring.getAsDouble(), Images.box(run.selection.interval()), workers);
    }
    for (Map.Entry<Integer, PlaneArea> drawn : request.drawn.entrySet()) {
      field =
          field.withDrawn(
              drawn.getKey(), drawn.getValue(), Images.box(run.selection.interval()), workers);
    }
    if (request.hasCells()) {
      field.reported().forEach(cell -> plane.cells.put(cell.number(), cell));
      warnIf(
          plane.cells.values().stream().anyMatch(cell -> cell.flag() == Flag.NO_CELL),
          "Some nuclei have no visible cell. Their CellFlag is no-cell.");
    }
    for (int channel : run.measured) {
      RandomAccessibleInterval<? extends RealType<?>> values = read(channel);
      plane.measured.put(
          channel,
          plane.fit.regions().stream()
              .collect(
                  Collectors.toMap(Region::number, region -> new Intensities(region, values))));
      List<Compartments> light = pipeline.light(field, request.hasCells(), samples(values));
      plane.light.put(
          channel, light.stream().collect(Collectors.toMap(Compartments::number, own -> own)));
      warnIf(
          light.stream().anyMatch(own -> own.saturated() > 0),
          "Channel "
              + channel
              + " is saturated in the objects whose Saturated_C"
              + channel
              + " is above 0. Their means are lower bounds, and their ratios are not reliable.");
      warnIf(
          request.hasCells() && light.stream().anyMatch(own -> Double.isNaN(own.background())),
          "No background shows round some cells, so they have no ratio in channel "
              + channel
              + ". Give the value without a specimen as the option background.");
    }
    if (request.hasSpots()) {
      Samples channel = samples(read(request.spots.getAsInt()));
      plane.spots.putAll(
          pipeline.spots(field, channel).stream().collect(Collectors.groupingBy(Spot::region)));
      field.reported().stream()
          .filter(cell -> !cell.isSeenIn(channel.bridged))
          .forEach(cell -> plane.uncounted.add(cell.number()));
    }
  }

  private void warnIf(boolean condition, String warning) {
    if (condition) {
      plane.warnings.add(warning);
    }
  }

  private RandomAccessibleInterval<? extends RealType<?>> read(int channel) {
    return run.read(new Position(channel, plane.position.slice, plane.position.frame));
  }

  private Samples samples(RandomAccessibleInterval<? extends RealType<?>> values) {
    return Samples.read(Views.interval(values, run.selection.interval()), run.selection.pixels());
  }
}
