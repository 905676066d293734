package org.piecewisefit.internal.front;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** The fits of some planes of one image. It holds none of their pixels. */
public final class StackFit {
  /** A plane of up to this many pixels has too few patches to keep two threads busy. */
  private static final double PIXELS_PER_THREAD = 6e5;

  public final Planes image;
  public final Selection selection;

  /** The planes that were asked for: one, or all of a channel. */
  public final List<Position> positions;

  /** Those that were fitted. */
  public final List<PlaneFit> planes = new ArrayList<>();

  /** For each of the others, a sentence that says why not. */
  public final List<String> failures = new ArrayList<>();

  private final Object reading = new Object();

  public StackFit(Planes image, Selection selection, List<Position> positions) {
    this.image = image;
    this.selection = selection;
    this.positions = positions;
  }

  /** A fit that is there already, of all of an image with one plane. */
  static StackFit of(Planes image, Fit fit) {
    StackFit result = new StackFit(image, new Selection(image, null), image.ofChannel(1));
    result.planes.add(new PlaneFit(1, result.positions.get(0), fit, Optional.empty()));
    return result;
  }

  /**
   * Fits the planes, the small ones side by side. One that fails does not lose the others, unless
   * all do.
   *
   * @param starts the outlines to refine, if they are not to be found
   */
  public StackFit run(Settings settings, Optional<Starts> starts, Monitor monitor) {
    Limits.checkPlane(selection.bounds.width, selection.bounds.height);
    int count = positions.size();
    int lanes = lanes(settings.threads());
    Settings each = settings.toBuilder().threads(settings.threads() / lanes).build();
    PlaneFit[] fits = new PlaneFit[count];
    RuntimeException[] faults = new RuntimeException[count];
    try (Workers workers = new Workers(lanes, monitor)) {
      SharedProgress progress = new SharedProgress(workers, count);
      workers.forEach(
          Workers.indices(count),
          k -> {
            try {
              fits[k] = fit(new PiecewiseFit(each, progress.of(k)), positions.get(k), starts);
            } catch (CancellationException e) {
              throw e;
            } catch (RuntimeException e) {
              faults[k] = e;
            }
          });
    }
    for (int k = 0; k < count; k++) {
      if (faults[k] == null) {
        planes.add(fits[k]);
      } else {
        failures.add(
            "plane "
                + positions.get(k).plane(image.last())
                + " was not fitted: "
                + Failures.cause(faults[k]));
      }
    }
    if (planes.isEmpty()) {
      throw faults[count - 1];
    }
    return this;
  }

  /** A named area ROI for each region of each plane. */
  public Stream<Roi> areas() {
    return planes.stream()
        .flatMap(
            plane ->
                plane.fit.regions().stream()
                    .map(r -> place(Rois.area(r.rings()), plane.name(r.number()), plane)));
  }

  /** Names a ROI and ties it to its plane. */
  public Roi place(Roi roi, String name, PlaneFit plane) {
    return Rois.place(roi, name, plane.position, image.last());
  }

  /** A few words on what was found. */
  public String summary() {
    int regions = planes.stream().mapToInt(plane -> plane.fit.regions().size()).sum();
    int curves = planes.stream().mapToInt(plane -> plane.fit.curves().size()).sum();
    return Words.count(regions, "region") + ", " + Words.count(curves, "curve");
  }

  /** The failures, and then what each plane's fit warns of. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(failures);
    for (PlaneFit plane : planes) {
      String prefix = positions.size() > 1 ? "plane " + plane.number + ": " : "";
      plane.fit.report().warnings().forEach(warning -> warnings.add(prefix + warning));
    }
    return warnings;
  }

  /** How many planes are fitted at once: a divisor of the threads, so that none is left idle. */
  private int lanes(int threads) {
    double pixels = (double) image.width() * image.height();
    int most = (int) Math.min(threads * PIXELS_PER_THREAD / pixels, Limits.planesThatFit(pixels));
    int lanes = Math.max(1, Math.min(most, Math.min(threads, positions.size())));
    while (threads % lanes != 0) {
      lanes--;
    }
    return lanes;
  }

  private PlaneFit fit(PiecewiseFit engine, Position position, Optional<Starts> starts) {
    RandomAccessibleInterval<? extends RealType<?>> plane;
    Optional<RandomAccessibleInterval<IntType>> labels;
    // ImageJ's virtual stacks and ROIs are not thread-safe.
    synchronized (reading) {
      plane = Views.interval(image.read(position), selection.interval());
      labels = starts.map(given -> given.labels(position));
    }
    Fit fit =
        labels.isPresent()
            ? engine.refine(plane, selection.pixels(), labels.get())
            : engine.fit(plane, selection.pixels());
    return new PlaneFit(position.plane(image.last()), position, fit, starts);
  }
}
