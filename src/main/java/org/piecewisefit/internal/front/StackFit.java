package org.piecewisefit.internal.front;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** The fits of some planes of one image. It holds none of their pixels. */
public final class StackFit {
  public final Planes image;
  public final Selection selection;

  /** The planes that were asked for: one, or all of a channel. */
  public final List<Position> positions;

  /** Those that were fitted. */
  public final List<PlaneFit> planes = new ArrayList<>();

  /** For each of the others, a sentence that says why not. */
  public final List<String> failures = new ArrayList<>();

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
   * Fits the planes in turn. One that fails does not lose the others, unless all do.
   *
   * @param starts the outlines to refine, if they are not to be found
   */
  public StackFit run(Settings settings, Optional<Starts> starts, Monitor monitor) {
    Limits.checkPlane(selection.bounds.width, selection.bounds.height);
    for (int k = 0; k < positions.size(); k++) {
      Position position = positions.get(k);
      int number = (position.frame - 1) * image.last().slice + position.slice;
      try {
        Fit fit = fit(new PiecewiseFit(settings, part(monitor, k)), position, starts);
        planes.add(new PlaneFit(number, position, fit, starts));
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        failures.add("plane " + number + " was not fitted: " + Failures.cause(e));
        if (failures.size() == positions.size()) {
          throw e;
        }
      }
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

  private Fit fit(PiecewiseFit engine, Position position, Optional<Starts> starts) {
    RandomAccessibleInterval<? extends RealType<?>> plane =
        Views.interval(image.read(position), selection.interval());
    return starts.isPresent()
        ? engine.refine(plane, selection.pixels(), starts.get().labels(position))
        : engine.fit(plane, selection.pixels());
  }

  private Monitor part(Monitor whole, int done) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        whole.progress((done + share) / positions.size());
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
