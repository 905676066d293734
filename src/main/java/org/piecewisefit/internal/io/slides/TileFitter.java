package org.piecewisefit.internal.io.slides;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.ImageInput;
import org.piecewisefit.internal.io.records.FittedRecords;
import org.piecewisefit.internal.io.records.RecordWriter;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.pipeline.Survey;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Reporting;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/**
 * Fits one tile of a slide with a margin around it, and writes what belongs to the tile into a
 * folder. An object belongs to the tile that holds its centroid. If one of those reaches the end of
 * the margin, the fit is repeated with a wider margin.
 */
public final class TileFitter {
  /** The first margin, and the widest. Each is three times the one before. */
  public static final int FIRST_MARGIN = 128;

  static final int WIDEST_MARGIN = 1152;

  static final String THUMBNAIL = "thumbnail.bin";
  static final String RECONSTRUCTION = "reconstruction.bin";

  /**
   * Two tiles place a centroid differently, so both offer an object that is this near their seam.
   */
  private static final int SLACK = 4;

  /** An object that is this near the end of the margin may have been changed by it. */
  private static final int GUARD = 4;

  /** A survey has so many windows along each side, with this side in pixels. */
  private static final int SAMPLES = 4;

  private static final int SAMPLE_SIDE = 384;

  final SlideLayout layout;
  private final ImageInput input;
  private final Function<Planes, FittedChannels> channels;
  private final Reporting reporting;
  private final Settings settings;

  /** By plane, what windows across it show. */
  private final Map<Position, Survey> surveys = new HashMap<>();

  /**
   * Prepares, and throws an {@code IllegalArgumentException} if the slide cannot be fitted in
   * tiles.
   */
  public TileFitter(
      SlideLayout layout,
      ImageInput input,
      Function<Planes, FittedChannels> channels,
      Reporting reporting,
      Settings settings) {
    this.layout = layout;
    this.input = input;
    this.channels = channels;
    this.reporting = reporting;
    this.settings = settings;
    int side = layout.side + 2 * FIRST_MARGIN;
    int width = Math.min(side, layout.width);
    int height = Math.min(side, layout.height);
    try {
      MemoryLimits.checkPlane(
          width, height, MemoryLimits.bytesPerPixel(settings, layout.hasCells, layout.channels));
      if (layout.upsample > 0) {
        MemoryLimits.checkReconstruction(width, height, layout.upsample, 1);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "a tile with its margin does not fit, so try a smaller --tile: " + e.getMessage(), e);
    }
  }

  void fit(int tile, Path folder, Monitor monitor) throws IOException {
    Files.createDirectories(folder);
    Box core = layout.core(tile);
    TileReport report = new TileReport();
    for (int margin = FIRST_MARGIN; ; margin *= 3) {
      Box window = window(core, margin);
      Optional<Selection> selection = Selection.within(input.planes, input.roi, window);
      report.area = selection.isPresent() ? selection.get().area(core) : 0;
      if (report.area == 0) {
        break;
      }
      PlaneRun result = fit(selection.get(), window, layout.position(layout.plane(tile)), monitor);
      PlaneFit plane = result.fitted.get(0);
      boolean whole =
          plane.fit.regions().stream()
              .noneMatch(region -> belongs(region, core) && isCut(region, plane, window));
      if (whole || margin == WIDEST_MARGIN || !fitsInMemory(window(core, 3 * margin))) {
        report.description = FitJson.describe(result.summaries.get(0), result.channels.numbers);
        report.warnings.addAll(result.warnings());
        if (!whole) {
          report.warnings.add(
              "Regions that reach "
                  + margin
                  + " pixels past their tile were left out. A larger tile, or more memory, may hold them.");
        }
        addMasks(plane, core, window, report);
        write(result, core, folder, monitor);
        break;
      }
    }
    if (layout.plane(tile) == 0) {
      writeThumbnail(core, folder);
    }
    Json.write(report, TileReport.class, folder.resolve(TileReport.FILE));
  }

  private Box window(Box core, int margin) {
    return core.grow(margin).intersect(layout.frame());
  }

  private boolean fitsInMemory(Box window) {
    return MemoryLimits.holds(
        (double) window.width * window.height, settings, layout.channels, layout.upsample, 1);
  }

  private PlaneRun fit(Selection selection, Box window, Position position, Monitor monitor) {
    Planes planes = input.planes.within(window);
    // The filters would judge an object that the window cuts by a part of it.
    PlaneRun run =
        new PlaneRun(
            planes,
            selection,
            Collections.singletonList(position),
            channels.apply(planes),
            reporting.of(region -> isCut(region, window) || reporting.filter.test(region)));
    Survey survey = surveys.computeIfAbsent(position, at -> survey(at, monitor));
    // All planes get the automatic choices of the first.
    Survey first = surveys.computeIfAbsent(layout.position(0), at -> survey(at, monitor));
    run.judgingBy(survey).run(first.applyTo(settings), monitor);
    return run;
  }

  /** Looks at windows across one plane. Every part of a slide looks at the same ones. */
  private Survey survey(Position position, Monitor monitor) {
    Rectangle bounds = Selection.boundsOf(input.planes, input.roi);
    Survey survey = new Survey();
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      for (int k = 0; k < SAMPLES * SAMPLES; k++) {
        int x = bounds.x + (2 * (k % SAMPLES) + 1) * bounds.width / (2 * SAMPLES);
        int y = bounds.y + (2 * (k / SAMPLES) + 1) * bounds.height / (2 * SAMPLES);
        Box window = window(new Box(x, y, 0, 0), SAMPLE_SIDE / 2);
        Planes planes = input.planes.within(window);
        List<Position> at = Collections.singletonList(position);
        Selection.within(input.planes, input.roi, window)
            .map(own -> new PlaneRun(planes, own, at, channels.apply(planes), reporting))
            .ifPresent(run -> run.survey(position, settings, survey, workers));
      }
    }
    return survey;
  }

  private static boolean belongs(Region region, Box core) {
    Geometry shape = region.geometry(1, 1);
    return core.grow(SLACK).contains(shape.x(), shape.y());
  }

  private boolean isCut(Region region, Box window) {
    return isCut(region.rings(), window);
  }

  /** Whether a window cuts a region, or its cell. */
  private boolean isCut(Region region, PlaneFit plane, Box window) {
    return isCut(plane.cell(region.number()).map(Cell::rings).orElseGet(region::rings), window);
  }

  private boolean isCut(List<Polyline> rings, Box window) {
    return !window.contains(TileMask.bounds(rings).grow(GUARD).intersect(layout.frame()));
  }

  private void write(PlaneRun result, Box core, Path folder, Monitor monitor) throws IOException {
    Records fitted = new FittedRecords(result);
    try (RecordWriter writer =
        new RecordWriter(folder, layout.hasCells || layout.hasSpots, false)) {
      writer.beginTables(fitted);
      fitted.forEachObject(writer::addObject);
      fitted.forEachCurve(writer::addCurve);
      fitted.forEachJunction(writer::addJunction);
    }
    if (layout.upsample > 0) {
      try (OutputStream out = Files.newOutputStream(folder.resolve(RECONSTRUCTION));
          Workers workers = new Workers(settings.threads(), monitor)) {
        for (int channel = 0; channel < layout.channels; channel++) {
          RandomAccessible<FloatType> values =
              Views.extendValue(
                  result.reconstruction(result.fitted.get(0), channel, layout.upsample, workers),
                  Float.NaN);
          for (Box block : SlideLayout.blocks(core.enlarge(layout.upsample))) {
            out.write(bytes(values, block, 1));
          }
        }
      }
    }
  }

  /** Leaves out the regions that belong to the tile but are cut by its window. */
  private void addMasks(PlaneFit plane, Box core, Box window, TileReport report) {
    RandomAccess<IntType> labels = Views.extendZero(plane.fit.labels()).randomAccess();
    for (Region region : plane.fit.regions()) {
      boolean isOwned = belongs(region, core);
      if (!(isOwned && isCut(region, plane, window))) {
        Box bounds = TileMask.bounds(region.rings()).intersect(window);
        report.regions.add(new TileMask(region.number(), isOwned, bounds, labels));
      }
    }
    if (layout.hasCells) {
      RandomAccess<IntType> cells =
          Views.extendZero(plane.labels(LabelKind.CELLS, 0)).randomAccess();
      for (TileMask nucleus : report.regions) {
        Box bounds = TileMask.bounds(plane.cell(nucleus.number).get().rings()).intersect(window);
        report.cells.put(
            nucleus.number, new TileMask(nucleus.number, nucleus.isOwned, bounds, cells));
      }
    }
  }

  private void writeThumbnail(Box core, Path folder) throws IOException {
    Files.write(
        folder.resolve(THUMBNAIL),
        bytes(
            input.planes.within(core).read(layout.position(0)),
            layout.thinned(core),
            layout.thinning()));
  }

  /** As floats, the values at the pixels of a box, with its coordinates multiplied by a step. */
  private static byte[] bytes(RandomAccessible<? extends RealType<?>> values, Box box, int step) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * box.size());
    RandomAccess<? extends RealType<?>> pixel = values.randomAccess();
    box.forEach(
        (x, y, i) -> bytes.putFloat(pixel.setPositionAndGet(x * step, y * step).getRealFloat()));
    return bytes.array();
  }
}
