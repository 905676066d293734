package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.piecewisefit.internal.core.image.HotPixels;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Padding;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.scene.Nearness;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.TaughtAccuracy;
import org.piecewisefit.internal.detect.cells.CellDetector;
import org.piecewisefit.internal.fit.image.Refiner;
import org.piecewisefit.internal.measure.cells.CellField;
import org.piecewisefit.internal.measure.cells.ChannelLight;
import org.piecewisefit.internal.measure.cells.MeasuredCell;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.internal.measure.plane.RegionNumbering;
import org.piecewisefit.internal.measure.spots.SpotFinder;
import org.piecewisefit.result.Compartments;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Spot;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;

/**
 * Runs the stages that follow the fit of nuclei: their cells, the light in those, and their spots.
 */
public final class CellPipeline {
  /** About how far the start of a cell lies from its edge, in pixels. */
  private static final double UNCERTAINTY = 1.5;

  private final Settings settings;
  private final Workers workers;

  /** Prepares. If the settings have a detector, it is one for the cells. */
  public CellPipeline(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  /** Outlines the cell of each nucleus in a channel. */
  public CellField cells(CellField nuclei, Samples read) {
    Samples channel = prepare(read);
    if (nuclei.cells.isEmpty() || channel.count == 0) {
      return nuclei;
    }
    CellDetector detector =
        new CellDetector(
            nuclei.nuclei(channel.data.box),
            channel,
            nuclei.diameter(),
            nuclei.psf.width(),
            channel.level(settings.background()),
            workers);
    Settings ofCells = settingsFor(detector.hasMembranes ? Border.LINE : Border.STEP);
    Optional<DetectedStart> taught =
        settings
            .detector()
            .map(
                network ->
                    new FitPlan(ofCells, workers).detect(Collections.singletonList(channel)));
    CellDetector.Cells start =
        taught.map(found -> detector.divide(found.labels().pixels())).orElseGet(detector::detect);
    if (start.labels.distinct().length == 0 || start.samples.count == 0) {
      return nuclei;
    }
    Map<Integer, Region> fitted = new HashMap<>();
    refine(
            start.labels,
            start.samples,
            new EdgeEstimate(nuclei.psf.blur(), UNCERTAINTY),
            start.haveEdges
                ? taught.flatMap(found -> found.accuracy)
                : Optional.of(new TaughtAccuracy(UNCERTAINTY, false)),
            start.haveEdges ? ofCells : ofCells.toBuilder().blur(nuclei.psf.blur()).build())
        .regions()
        .forEach(region -> fitted.put(region.number() - 1, region));
    return nuclei
        .map(
            k -> {
              MeasuredCell nucleus = nuclei.cells.get(k);
              Region cell = fitted.get(k);
              // A cell is one piece without holes: the outer ring of its largest part.
              return cell == null
                  ? nucleus
                  : nucleus.inCell(
                      nuclei.fitted(nucleus, PlaneArea.of(cell.rings().subList(0, 1))),
                      cell.flag() == Flag.UNREFINED ? Flag.UNREFINED : Flag.NONE,
                      cell.isCut());
            },
            workers)
        .sharing(k -> start.shared[k + 1] - 1, workers);
  }

  /**
   * Measures a channel in each nucleus that is reported, and in its cell or ring if those were
   * sought.
   */
  public List<Compartments> light(CellField field, boolean hasCells, Samples read) {
    ChannelLight light = new ChannelLight(field, prepare(read), settings.background());
    return workers.map(field.reported(), hasCells ? light::ofCell : light::ofObject);
  }

  /** Fits the spots of a channel in each cell that is reported. */
  public List<Spot> spots(CellField field, Samples read) {
    return new SpotFinder(field, HotPixels.remove(prepare(read)), settings.minSpot(), workers)
        .find();
  }

  private Settings settingsFor(Border ofCells) {
    Settings.Builder own =
        Settings.builder()
            .threads(settings.threads())
            .loss(settings.loss())
            .fillHoles(true)
            .corners(false)
            .rim(Rim.STEP)
            .border(ofCells);
    settings.detector().ifPresent(own::detector);
    return own.build();
  }

  private Samples prepare(Samples read) {
    return settings.keepPadding() ? read : Padding.remove(read);
  }

  private Fit refine(
      LabelRuns start,
      Samples samples,
      EdgeEstimate edge,
      Optional<TaughtAccuracy> accuracy,
      Settings ofCells) {
    int[] numbers = start.distinct();

    InitialRegions regions =
        InitialRegions.given(
            start.map(k -> k > 0 ? Arrays.binarySearch(numbers, k) + 1 : k),
            k -> edge,
            k -> Nearness.NEAR);

    if (accuracy.isPresent() && !accuracy.get().isRefined) {
      regions = regions.keeping(k -> true, Flag.UNREFINED, accuracy.get().error);
    }
    FittedScene scene =
        new Refiner(Collections.singletonList(samples), regions, ofCells, workers).run(1).get(0);
    return new MeasuredFit(
        scene, samples, RegionNumbering.given(numbers, regions.frozen, ofCells), ofCells, workers);
  }
}
