package org.piecewisefit.internal.surfaces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.voxels.Cuboid;
import org.piecewisefit.internal.voxels.LabelVolume;
import org.piecewisefit.internal.voxels.Volume;
import org.piecewisefit.internal.voxels.VoxelSamples;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Stop;

/**
 * Refines the objects of a stack to the least-squares fit of its voxels. A round fits the
 * background, then all pieces, and then takes a step for all selectors and for the two widths of
 * the blur. The objects are fitted in parallel, each against the others as they were.
 */
public final class VolumeRefiner {
  private static final int MOST_ROUNDS = 14;

  /** The first width within the slices, and across them in slices. */
  private static final double FIRST_LATERAL = 1.3;

  private static final double FIRST_AXIAL = 0.8;

  /** A step of the blur is negligible below this chi-square, or this change of a logarithm. */
  private static final double NEGLIGIBLE_CHI_SQUARE = 0.3;

  private static final double NEGLIGIBLE_STEP = 0.01;

  /** The objects, in the order of their labels. */
  public final List<BodyFit> bodies;

  private final VoxelSamples samples;
  private final Workers workers;
  private final Volume light;
  private final Volume coverage;

  private StackBlur blur;
  private StackBackground background;
  private BlurEquations equations = new BlurEquations();

  private Stop stop = Stop.ROUND_LIMIT;

  /** Prepares to fit the objects of a start, in samples of which at least one has a value. */
  public VolumeRefiner(VoxelSamples samples, LabelVolume start, Workers workers) {
    this.samples = samples;
    this.workers = workers;
    bodies =
        workers.map(
            new ArrayList<>(start.bounds().entrySet()),
            own -> new BodyFit(own.getKey(), own.getValue(), start, samples));
    light = new Volume(start.box);
    coverage = new Volume(start.box);
    blur = new StackBlur(FIRST_LATERAL, Math.max(FIRST_LATERAL, FIRST_AXIAL * samples.voxel[2]));
    STRtree index = new STRtree();
    bodies.forEach(body -> index.insert(envelope(body.box), body));
    for (BodyFit body : bodies) {
      index.query(
          envelope(body.box),
          other -> {
            if (other != body && ((BodyFit) other).box.intersect(body.box).size() > 0) {
              body.rivals.add((BodyFit) other);
            }
          });
    }
  }

  /** Runs the rounds, and reports progress up to the given share. */
  public void run(double until) {
    double from = workers.progress();
    workers.forEach(bodies, body -> body.image(blur));
    boolean fitBlur = true;
    List<BodyFit> moving = bodies;
    for (int round = 0; round < MOST_ROUNDS && !moving.isEmpty(); round++) {
      fitBackground();
      workers.forEach(moving, body -> body.fitPiece(light));
      sum(light, BodyFit::light);
      Optional<StackBlur> present = fitBlur ? Optional.of(blur) : Optional.empty();
      workers.forEach(moving, body -> body.step(light, present));
      fitBlur = fitBlur && (round == 0 || stepBlur());
      workers.forEach(moving, body -> body.image(blur));

      moving = fitBlur ? bodies : unsettled();
      workers.progress(from + (until - from) * (round + 1) / MOST_ROUNDS);
    }
    workers.forEach(bodies, body -> body.image(blur));
    fitBackground();
    stop = bodies.isEmpty() ? Stop.NO_EDGE : moving.isEmpty() ? Stop.CONVERGED : Stop.ROUND_LIMIT;
  }

  public StackBlur blur() {
    return blur;
  }

  public StackBackground background() {
    return background;
  }

  public Stop stop() {
    return stop;
  }

  /** The standard error of an object's volume. */
  public double volumeError(BodyFit body) {
    return body.volumeError(equations);
  }

  /** The data less the model, on a box. */
  public Volume residual(Cuboid box) {
    return samples
        .data
        .on(box, Float.NaN)
        .add(background.render(box, samples.voxel), -1)
        .add(light, -1);
  }

  private List<BodyFit> unsettled() {
    return bodies.stream().filter(body -> !body.isSettled()).collect(Collectors.toList());
  }

  private void fitBackground() {
    workers.forEach(
        Arrays.<Runnable>asList(
            () -> sum(light, BodyFit::light), () -> sum(coverage, BodyFit::coverage)),
        Runnable::run);
    background = new StackBackground(samples, light, coverage);
    workers.forEach(bodies, body -> body.see(background));
    sum(light, BodyFit::light);
  }

  private void sum(Volume into, Function<BodyFit, Volume> part) {
    Arrays.fill(into.values, 0);
    bodies.stream().map(part).filter(Objects::nonNull).forEach(own -> into.add(own, 1));
  }

  /** Takes a step for the blur, and returns whether it mattered. */
  private boolean stepBlur() {
    equations = new BlurEquations();
    bodies.forEach(body -> equations.add(body.equations()));
    double[] step = equations.step();

    StackBlur before = blur;
    blur = blur.widened(step[0], step[1]);
    double change =
        Math.abs(Math.log(blur.lateral / before.lateral))
            + Math.abs(Math.log(blur.axial / before.axial));
    return equations.squaredStep() > NEGLIGIBLE_CHI_SQUARE && change > NEGLIGIBLE_STEP;
  }

  private static Envelope envelope(Cuboid box) {
    return new Envelope(box.min(0), box.end(0), box.min(1), box.end(1));
  }
}
