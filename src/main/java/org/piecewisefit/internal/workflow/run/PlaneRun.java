package org.piecewisefit.internal.workflow.run;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.measure.tracks.Sighting;
import org.piecewisefit.internal.pipeline.Inputs;
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.internal.pipeline.StartSource;
import org.piecewisefit.internal.pipeline.Survey;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.GridPlanes;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** Fits planes of an image in 2D, the small ones side by side. */
public final class PlaneRun extends Run<PlaneFit> {
  /** A plane of up to this many pixels has too few patches to keep two threads busy. */
  private static final double PIXELS_PER_THREAD = 6e5;

  /** One for each plane that was fitted. */
  public final List<PlaneSummary> summaries = new ArrayList<>();

  public final Reporting reporting;

  public final PlaneRois rois = new PlaneRois(this);

  /** For a plane, the objects of earlier fits that stay, by their numbers. */
  private Function<Position, NavigableMap<Integer, Roi>> staying =
      at -> Collections.emptyNavigableMap();

  /** The numbers of the given outlines that are to stay as they were drawn. */
  private Set<Integer> drawn = Collections.emptySet();

  private Optional<GivenOutlines> starts = Optional.empty();
  private Optional<Typical> typical = Optional.empty();
  private Optional<LastFit> lastFit = Optional.empty();
  private Consumer<LabelRuns> listener;

  /** Prepares to fit one plane, or all of a channel. */
  public PlaneRun(
      Planes image,
      Selection selection,
      List<Position> positions,
      FittedChannels channels,
      Reporting reporting) {
    super(image, selection, positions, channels, reporting.channels);
    this.reporting = reporting;
  }

  /**
   * Fits scattered points, as an image with one plane.
   *
   * @param columns their x, y and values
   * @param upsample the enlargement for which the memory must suffice
   */
  public static PlaneRun ofPoints(
      double[][] columns, Settings settings, int upsample, Monitor monitor) {
    ScatteredFit fit =
        new PiecewiseFit(settings, monitor).fitScattered(columns[0], columns[1], columns[2]);
    Planes image = new GridPlanes(fit);
    MemoryLimits.checkReconstruction(image.width(), image.height(), upsample, 1);
    PlaneRun run =
        new PlaneRun(
            image,
            new Selection(image, null),
            image.ofChannel(1),
            FittedChannels.one(image, 1),
            Reporting.PLAIN);
    run.add(
        new PlaneFit(
            1, run.positions.get(0), Collections.singletonList(fit.fit()), 1, Optional.empty()));
    return run;
  }

  /** Has it refine given outlines, if there are any, and not find the regions. */
  public PlaneRun startingFrom(Optional<GivenOutlines> outlines) {
    starts = outlines;
    return this;
  }

  /** Has it judge its objects by the typical one of a slide, of which it fits a tile. */
  public PlaneRun judgingBy(Survey slide) {
    typical = slide.typical();
    return this;
  }

  /** Has it take some of the outlines that it starts from as they were drawn. */
  public PlaneRun asDrawn(Set<Integer> numbers) {
    drawn = numbers;
    return this;
  }

  /** Has it leave out what overlaps some objects of each plane, and number its own after theirs. */
  public void keepBeside(Function<Position, NavigableMap<Integer, Roi>> objects) {
    staying = objects;
  }

  /** If one plane is fitted, has it take the last fit where that had the same input. */
  public void reuse(LastFit last, Consumer<LabelRuns> ofNewFit) {
    listener = ofNewFit;
    lastFit = Optional.of(last);
  }

  @Override
  public List<LabelKind> labelKinds() {
    List<LabelKind> kinds = super.labelKinds();
    if (reporting.cells.hasCells()) {
      kinds.add(LabelKind.CELLS);
    }
    if (reporting.cells.hasSpots()) {
      kinds.add(LabelKind.SPOTS);
    }
    return kinds;
  }

  @Override
  public String summary() {
    return Formats.count(objectCount(), "object");
  }

  /**
   * The failures, the notes, and then what the fits warn of. A warning that several planes share is
   * given once.
   */
  @Override
  public List<String> warnings() {
    Map<String, SortedSet<Integer>> planes = new LinkedHashMap<>();
    for (PlaneSummary summary : summaries) {
      summary.warnings.forEach(
          warning -> planes.computeIfAbsent(warning, unused -> new TreeSet<>()).add(summary.plane));
    }
    List<String> warnings = super.warnings();
    planes.forEach(
        (warning, numbers) -> {
          String which =
              numbers.size() == 1
                  ? "plane " + numbers.first()
                  : numbers.size() + " planes, from " + numbers.first() + " to " + numbers.last();
          warnings.add(positions.size() > 1 ? which + ": " + warning : warning);
        });
    return warnings;
  }

  /** The whole frame. */
  @Override
  public StackLayout labelLayout() {
    return StackLayout.of(
        image, positions.size() > 1, new Rectangle(image.width(), image.height()), 1, 1);
  }

  /**
   * The selection's bounds, enlarged, in each of the {@link #pictured} channels. The origin says
   * where they lie in the input.
   */
  @Override
  public StackLayout reconstructionLayout(int upsample) {
    return StackLayout.of(
        image, positions.size() > 1, selection.bounds, upsample, pictured().numbers.size());
  }

  /** The channels of the reconstruction. */
  public FittedChannels pictured() {
    return reporting.pictured(channels);
  }

  /** The detail is that of the image, so it also shows the objects that a filter dropped. */
  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(
      PlaneFit plane, int channel, int upsample, Workers workers) {
    if (!reporting.hasDetail) {
      return plane.reconstruction(channel, upsample);
    }
    List<MeasuredFit> all = plane.parts.get(0).channels;
    boolean isOwn = pictured().numbers.size() == channels.numbers.size();
    RandomAccessibleInterval<? extends RealType<?>> pixels;
    synchronized (this) {
      pixels = Views.interval(pictured().read(channel, plane.position), selection.interval());
    }
    return all.get(isOwn ? all.size() - channels.numbers.size() + channel : 0)
        .enlarge(pixels, isOwn, upsample, workers);
  }

  /** The whole frame, in each fitted channel. */
  public StackLayout residualLayout() {
    return StackLayout.of(
        image,
        positions.size() > 1,
        new Rectangle(image.width(), image.height()),
        1,
        channels.numbers.size());
  }

  @Override
  PlaneFit fit(Position position, Settings settings, Workers workers) {
    return finish(
        position,
        Collections.singletonList(new FitPart(fitAll(position, settings, workers), region -> true)),
        settings,
        workers);
  }

  /**
   * Given outlines are the user's, and regions that fill the image have no background to give way
   * to.
   */
  @Override
  PlaneFit mended(
      PlaneFit before, PlaneFit plane, List<PlaneFit> later, Settings settings, Workers workers) {
    return starts.isPresent() || settings.model() != Model.JUMP
        ? plane
        : PlaneMender.mend(this, before, plane, later, settings, workers)
            .map(parts -> finish(plane.position, parts, settings, workers))
            .orElse(plane);
  }

  @Override
  Map<Integer, Link> link(PlaneFit plane, Tracker tracker) {
    Map<Integer, Region> regions =
        plane.fit.regions().stream().collect(Collectors.toMap(Region::number, region -> region));
    return tracker.add(
        plane.fit.regions().stream()
            .map(region -> sighting(region, plane))
            .collect(Collectors.toList()),
        number -> ArrayPolyline.points(regions.get(number).rings().get(0)));
  }

  Sighting sighting(Region region, PlaneFit plane) {
    return Sighting.of(
        plane.position.frame,
        region.number(),
        region,
        image.calibration().pixelWidth,
        image.calibration().pixelHeight);
  }

  /** Filters and numbers the regions of a plane's parts, and measures them. */
  private PlaneFit finish(
      Position position, List<FitPart> parts, Settings settings, Workers workers) {
    Set<Region> cut = Collections.newSetFromMap(new IdentityHashMap<>());
    while (true) {
      Selected selected =
          new Selected(
              parts,
              reporting.filter.and(region -> !cut.contains(region)),
              staying.apply(position),
              !starts.isPresent(),
              settings.model());
      PlaneFit plane =
          new PlaneFit(
              position.plane(image.last()),
              position,
              selected.fits,
              channels.numbers.size(),
              starts);
      plane.parts.addAll(parts);
      PlaneAnalysis.complete(this, plane, selected.dropped, settings, workers);
      // Only its cell shows whether a nucleus is cut. The others are then numbered anew.
      plane.cells.values().stream()
          .filter(cell -> reporting.cells.excludesCut && cell.isCut())
          .forEach(cell -> cut.add(selected.kept.get(cell.number())));
      if (selected.kept.values().stream().noneMatch(cut::contains)) {
        return plane;
      }
    }
  }

  @Override
  public void survey(Position position, Settings settings, Survey survey, Workers workers) {
    pipeline(settings, workers)
        .survey(Inputs.channels(readFitted(position), selection.pixels()), survey);
  }

  @Override
  String describe(Position position) {
    return "plane " + position.plane(image.last());
  }

  @Override
  int concurrency(Settings settings) {
    MemoryLimits.checkPlane(
        selection.bounds.width,
        selection.bounds.height,
        MemoryLimits.bytesPerPixel(
            settings, starts.isPresent() || reporting.cells.hasCells(), channels.numbers.size()));
    int threads = settings.threads();
    double pixels = (double) image.width() * image.height() * channels.numbers.size();
    int max =
        (int) Math.min(threads * PIXELS_PER_THREAD / pixels, MemoryLimits.planesThatFit(pixels));
    int count = Math.max(1, Math.min(max, Math.min(threads, positions.size())));
    while (threads % count != 0) {
      count--;
    }
    return count;
  }

  @Override
  void record(PlaneFit plane) {
    PlaneSummary summary = new PlaneSummary(plane);
    summaries.add(summary);
    totals.add(summary.totals);
  }

  /** The fit of each channel, before the filter. */
  private List<MeasuredFit> fitAll(Position position, Settings settings, Workers workers) {
    List<RandomAccessibleInterval<? extends RealType<?>>> wide = readSurroundings(position);
    List<RandomAccessibleInterval<? extends RealType<?>>> planes = new ArrayList<>();
    wide.forEach(plane -> planes.add(Views.interval(plane, selection.interval())));
    Optional<RandomAccessibleInterval<IntType>> labels = labels(position);
    Pipeline pipeline = pipeline(settings, workers);
    Function<StartSource, List<MeasuredFit>> fit =
        source -> {
          List<Samples> samples = Inputs.channels(planes, selection.pixels());
          if (!labels.isPresent()) {
            return pipeline.fit(samples, Inputs.surroundings(wide, samples), source);
          }
          LabelRuns given = Inputs.labels(labels.get(), planes.get(0));
          return drawn.isEmpty()
              ? pipeline.refine(samples, given)
              : pipeline.addDrawn(samples, given, drawn);
        };
    if (!lastFit.isPresent() || positions.size() > 1) {
      return fit.apply(StartSource.DETECTOR);
    }
    List<RandomAccessibleInterval<? extends RealType<?>>> input = new ArrayList<>(wide);
    input.add(Views.interval(selection.pixels(), selection.interval()));
    labels.ifPresent(input::add);
    return lastFit.get().of(settings, input, listener, fit);
  }

  /** ImageJ's virtual stacks are not thread-safe. */
  synchronized RandomAccessibleInterval<? extends RealType<?>> read(Position position) {
    return image.read(position);
  }

  synchronized List<RandomAccessibleInterval<? extends RealType<?>>> readFitted(Position position) {
    return channels.read(position, selection.interval());
  }

  /** The fitted channels in and round the selection. */
  private synchronized List<RandomAccessibleInterval<? extends RealType<?>>> readSurroundings(
      Position position) {
    List<RandomAccessibleInterval<? extends RealType<?>>> planes = new ArrayList<>();
    for (int k = 0; k < channels.numbers.size(); k++) {
      RandomAccessibleInterval<? extends RealType<?>> plane = channels.read(k, position);
      planes.add(Views.interval(plane, Inputs.window(Images.box(selection.interval()), plane)));
    }
    return planes;
  }

  synchronized Pipeline pipeline(Settings settings, Workers workers) {
    return new Pipeline(settings, channels.colourWeights(), typical, workers);
  }

  /** ImageJ's ROIs are not thread-safe. */
  private synchronized Optional<RandomAccessibleInterval<IntType>> labels(Position position) {
    return starts.map(given -> given.labels(position));
  }
}
