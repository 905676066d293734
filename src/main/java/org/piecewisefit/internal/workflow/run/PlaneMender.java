package org.piecewisefit.internal.workflow.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.internal.measure.tracks.FrameObjects;
import org.piecewisefit.internal.measure.tracks.Repair;
import org.piecewisefit.internal.measure.tracks.Repairs;
import org.piecewisefit.internal.pipeline.Inputs;
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;

/**
 * Fits again the objects of a frame that the frames round it show to be missed, cut or merged. Each
 * is fitted in a window of its own.
 */
final class PlaneMender {
  private PlaneMender() {}

  /** The parts of a frame's fit with its objects mended; none if there is nothing to mend. */
  static Optional<List<FitPart>> mend(
      PlaneRun run,
      PlaneFit before,
      PlaneFit plane,
      List<PlaneFit> later,
      Settings settings,
      Workers workers) {
    List<Repair> repairs =
        Repairs.of(
            objects(before),
            objects(plane),
            later.stream().map(PlaneMender::objects).collect(Collectors.toList()),
            Images.box(run.selection.interval()));
    if (repairs.isEmpty()) {
      return Optional.empty();
    }
    List<RandomAccessibleInterval<? extends RealType<?>>> channels = run.readFitted(plane.position);
    Pipeline pipeline = run.pipeline(settings.toBuilder().solver(Solver.GRADIENT).build(), workers);
    List<List<MeasuredFit>> fits =
        workers.map(
            repairs,
            repair -> {
              Interval window = Images.of(repair.start);
              List<RandomAccessibleInterval<? extends RealType<?>>> seen = new ArrayList<>();
              channels.forEach(channel -> seen.add(Views.interval(channel, window)));
              return pipeline.addRough(
                  Inputs.channels(seen, run.selection.pixels()),
                  new LabelRuns(repair.start),
                  repair.rough());
            });
    List<FitPart> parts = new ArrayList<>();
    List<Region> found = FitPart.regions(plane.parts);
    Set<Integer> replaced = new HashSet<>();
    for (int k = 0; k < repairs.size(); k++) {
      if (repairs.get(k).isConfirmedBy(fits.get(k).get(0).regions())) {
        repairs.get(k).replaced.forEach(place -> replaced.add(found.get(place - 1).number()));
        parts.add(new FitPart(fits.get(k), repairs.get(k)::makes));
      }
    }
    parts.add(
        0, new FitPart(plane.parts.get(0).channels, region -> !replaced.contains(region.number())));
    return parts.size() > 1 ? Optional.of(parts) : Optional.empty();
  }

  private static FrameObjects objects(PlaneFit plane) {
    return new FrameObjects(plane.position.frame, FitPart.regions(plane.parts));
  }
}
