package org.piecewisefit.internal.fit.volume;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.fit.optimiser.BlockFit;
import org.piecewisefit.internal.fit.optimiser.Linearisation;
import org.piecewisefit.internal.fit.optimiser.Problem;
import org.piecewisefit.internal.fit.optimiser.Step;
import org.piecewisefit.internal.fit.optimiser.Trial;

/**
 * The objects of a stack as a {@link Problem}. Each object's selector is a block, and all share the
 * two widths of the blur.
 */
final class VolumeProblem implements Problem<BodySolver, BodySolver.Move> {
  /** The first width within the slices, and across them in slices. */
  private static final double FIRST_LATERAL = 1.3;

  private static final double FIRST_AXIAL = 1.5;

  /** The blur stays if its logarithms would change by less than this. */
  private static final double NEGLIGIBLE_STEP = 0.01;

  /** After such a step the blur is still far off, and its error would pass for texture. */
  private static final double LARGE_STEP = 0.33;

  /** In so many rounds the surfaces are still misplaced, which would pass for texture too. */
  private static final int FIRST_ROUNDS = 3;

  /**
   * With twice as many objects or more, the blur is estimated from a sample of at least this many.
   */
  private static final int BLUR_SAMPLE = 25;

  /** The share of the remaining progress that a round reports, since their number is not known. */
  private static final double PROGRESS_SHARE = 0.25;

  private final List<BodySolver> bodies;
  private final Set<BodySolver> blurSample = new LinkedHashSet<>();
  private final Workers workers;
  private VolumeBlur blur;
  private VolumeBackground background;
  private BlurEquations equations = new BlurEquations();
  private int rounds;
  private double blurChange;
  private double progressLimit;

  VolumeProblem(List<BodySolver> bodies, VoxelSamples samples, Workers workers) {
    this.bodies = bodies;
    this.workers = workers;
    for (int k = 0; k < bodies.size(); k += Math.max(1, bodies.size() / BLUR_SAMPLE)) {
      blurSample.add(bodies.get(k));
    }
    blur = new VolumeBlur(FIRST_LATERAL, Math.max(FIRST_LATERAL, FIRST_AXIAL * samples.voxel[2]));
    workers.forEach(bodies, body -> body.image(blur));
  }

  VolumeBlur blur() {
    return blur;
  }

  /** The last equations for the blur. */
  BlurEquations equations() {
    return equations;
  }

  /**
   * Goes on against another background. Each round then reports a share of the progress that is
   * left up to a given one.
   */
  void beginPass(VolumeBackground fitted, double until) {
    background = fitted;
    progressLimit = until;
    workers.forEach(bodies, body -> body.see(fitted));
  }

  @Override
  public boolean isSeparable() {
    return true;
  }

  @Override
  public boolean beginRound() {
    workers.progress(workers.progress() + PROGRESS_SHARE * (progressLimit - workers.progress()));
    return ++rounds <= FIRST_ROUNDS;
  }

  @Override
  public double fitTerms() {
    workers.forEach(bodies, BodySolver::fitPiece);
    return workers.map(bodies, BodySolver::takePiece).stream()
        .mapToDouble(squares -> squares)
        .sum();
  }

  @Override
  public Linearisation<BodySolver, BodySolver.Move> linearise(boolean inBlur) {
    return new Linear(inBlur);
  }

  /**
   * Each object is linearised when its step is proposed, since the arrays of all would not fit in
   * memory.
   */
  private final class Linear implements Linearisation<BodySolver, BodySolver.Move> {
    private final boolean inBlur;

    Linear(boolean inBlur) {
      this.inBlur = inBlur;
    }

    @Override
    public List<BodySolver> blocks() {
      return bodies.stream().filter(BodySolver::hasSurface).collect(Collectors.toList());
    }

    @Override
    public BlockFit fit(BodySolver body) {
      return body.surface;
    }

    @Override
    public boolean predicts() {
      return rounds > 1;
    }

    @Override
    public double hessian(BodySolver body) {
      return body.surface.hessian();
    }

    @Override
    public BodySolver.Move propose(BodySolver body, double damping) {
      // Each object needs equations of its own once, for the error of its volume.
      boolean wanted =
          (inBlur && predicts() && blurSample.contains(body)) || rounds == FIRST_ROUNDS;
      boolean seesTexture = rounds > FIRST_ROUNDS && blurChange < LARGE_STEP;
      return body.propose(damping, wanted ? Optional.of(blur) : Optional.empty(), seesTexture);
    }

    @Override
    public Trial<BodySolver> evaluate(Map<BodySolver, BodySolver.Move> moves, double damping) {
      if (!inBlur || !predicts()) {
        return new Moved(moves, blur);
      }
      equations = new BlurEquations();
      blurSample.stream()
          .filter(BodySolver::hasSurface)
          .forEach(body -> equations.add(body.equations()));
      double[] step = equations.step();
      VolumeBlur next = blur.widened(step[0] / (1 + damping), step[1] / (1 + damping));
      return new Moved(moves, next.distance(blur) > NEGLIGIBLE_STEP ? next : blur);
    }
  }

  /** Steps that were each evaluated with the other objects and the blur as they were. */
  private final class Moved implements Trial<BodySolver> {
    private final Map<BodySolver, BodySolver.Move> moves;
    private final VolumeBlur next;
    private final Step blurStep;

    Moved(Map<BodySolver, BodySolver.Move> moves, VolumeBlur next) {
      this.moves = moves;
      this.next = next;
      blurStep = new Step(0, next == blur ? 0 : equations.squaredStep());
    }

    @Override
    public Step blurStep() {
      return blurStep;
    }

    @Override
    public double blurHessian() {
      return 0;
    }

    @Override
    public double change() {
      return moves.values().stream().mapToDouble(move -> move.change).sum();
    }

    @Override
    public double change(BodySolver body) {
      return moves.get(body).change;
    }

    @Override
    public void accept() {
      Set<BodySolver> changed = new LinkedHashSet<>(next == blur ? moves.keySet() : bodies);
      moves.forEach(
          (body, move) -> {
            move.accept();
            changed.addAll(body.rivals);
          });
      blurChange = next.distance(blur);
      blur = next;
      workers.forEach(
          new ArrayList<>(changed),
          body -> {
            if (body.image(next)) {
              body.see(background);
            }
          });
    }
  }
}
