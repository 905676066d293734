package org.piecewisefit.internal.fit.volume;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.fit.optimiser.Optimiser;
import org.piecewisefit.result.Stop;

/**
 * Refines the objects of a stack to the least-squares fit of its voxels. A pass fits the
 * background, and then runs the {@link Optimiser} on all objects against it.
 */
public final class VolumeRefiner {
  /** The most rounds of each pass. The first passes are short, as the background will change. */
  private static final int[] ROUNDS = {2, 3, 12};

  /** The objects, in the order of their labels. */
  public final List<BodySolver> bodies;

  private final VoxelSamples samples;
  private final Workers workers;
  private final VolumeProblem problem;
  private VolumeBackground background;
  private Stop stop = Stop.NO_EDGE;

  /** Prepares to fit the objects of a start, in samples of which at least one has a value. */
  public VolumeRefiner(VoxelSamples samples, LabelVolume start, Workers workers) {
    this.samples = samples;
    this.workers = workers;
    STRtree index = new STRtree();
    bodies =
        workers.map(
            new ArrayList<>(start.bounds().entrySet()),
            own -> new BodySolver(own.getKey(), own.getValue(), start, samples, index));
    bodies.forEach(body -> index.insert(body.envelope(), body));
    index.build();
    bodies.forEach(BodySolver::findRivals);
    problem = new VolumeProblem(bodies, samples, workers);
  }

  /** Runs the passes, and reports progress up to the given share. */
  public void run(double until) {
    double from = workers.progress();
    Optimiser<BodySolver> optimiser = new Optimiser<>(workers);
    background = fitBackground();
    for (int pass = 0; pass < ROUNDS.length && !bodies.isEmpty(); pass++) {
      double end = from + (until - from) * (pass + 1) / ROUNDS.length;
      problem.beginPass(background, end);
      stop = optimiser.run(problem, true, ROUNDS[pass]).stop;
      background = fitBackground();
      workers.progress(end);
    }
  }

  public VolumeBlur blur() {
    return problem.blur();
  }

  public VolumeBackground background() {
    return background;
  }

  public Stop stop() {
    return stop;
  }

  /** The standard error of an object's volume. */
  public double volumeError(BodySolver body) {
    return body.volumeError(problem.equations());
  }

  /** The data less the model, on a box. */
  public Volume residual(Cuboid box) {
    Volume residual =
        samples.data.on(box, Float.NaN).add(background.render(box, samples.voxel), -1);
    bodies.forEach(body -> body.subtractLight(residual));
    return residual;
  }

  private VolumeBackground fitBackground() {
    return new VolumeBackground(
        samples,
        (values, coverage) ->
            bodies.forEach(
                body -> {
                  body.subtractLight(values);
                  coverage.add(body.coverage(), 1);
                }),
        workers);
  }
}
