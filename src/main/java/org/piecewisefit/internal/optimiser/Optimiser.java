package org.piecewisefit.internal.optimiser;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.objective.ForwardModel;
import org.piecewisefit.internal.objective.ImagedPartition;
import org.piecewisefit.internal.objective.Objective;
import org.piecewisefit.internal.objective.Observation;
import org.piecewisefit.internal.objective.Parameters;
import org.piecewisefit.internal.objective.PixelWeights;
import org.piecewisefit.internal.objective.Term;
import org.piecewisefit.internal.objective.WidthLinearisation;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;

/**
 * Minimises the {@link Objective} of one section by block coordinate descent. A round solves for
 * the linear parameters of each term, estimates the pixels' weights anew, and takes one {@link
 * LevenbergMarquardt} step for the borders and the blur.
 *
 * <p>Point samples have no blur, so the objective would be a staircase. They are given an
 * artificial blur, which shrinks in each round (annealing).
 */
public final class Optimiser {
  /** The final blur of point samples, in mesh widths, and the factor on it in each round. */
  private static final double FINAL_POINT_BLUR = 0.12;

  private static final double ANNEALING = 0.8;

  private final List<TermFit> termFits;
  private final LevenbergMarquardt stepper;
  private final double mesh;
  private final OptionalDouble noise;
  private final boolean blurGiven;
  private final Workers workers;

  /**
   * Prepares a fit.
   *
   * @param termFits one for each term of the model
   * @param samples the image, of which only the scale and the mesh width are used
   */
  public Optimiser(
      List<TermFit> termFits,
      Constraints constraints,
      Samples samples,
      Settings settings,
      Workers workers) {
    this.termFits = termFits;
    this.workers = workers;
    stepper = new LevenbergMarquardt(constraints, settings, workers);
    mesh = samples.mesh;
    noise = samples.scaled(settings.noise());
    blurGiven = settings.blur().isPresent();
  }

  /** The model of the given regions, with the terms as they were last fitted. */
  public ForwardModel model(ImagedPartition regions, Observation observation) {
    List<Term> terms = termFits.stream().map(TermFit::term).collect(Collectors.toList());
    return new ForwardModel(new Parameters(regions, terms), observation);
  }

  /** The pixels' weights that the residual of a model gives. */
  public float[] weights(ForwardModel model) {
    return PixelWeights.estimate(model, noise);
  }

  /** The model with each term fitted anew, and the borders and the blur as they were. */
  public ForwardModel fitTerms(ForwardModel start, Objective objective) {
    ForwardModel model = start;
    for (int k = 0; k < termFits.size(); k++) {
      Term term = termFits.get(k).fit(model, objective, workers);
      model = new ForwardModel(model.parameters.with(k, term), model.observation);
    }
    return model;
  }

  /**
   * Runs rounds until a step is negligible, no step is accepted, or the limit is reached.
   *
   * @param first the objective for the first fit of the terms; later ones have new weights
   */
  public Result run(ForwardModel start, Objective first, int mostRounds) {
    ForwardModel model = start;
    Objective objective = first;
    boolean fitWidth = model.regions().psf.integratesArea() && !blurGiven;
    Optional<WidthLinearisation> width = Optional.empty();
    Stop stop = Stop.ROUND_LIMIT;
    int rounds = 0;
    for (; rounds < mostRounds && stop == Stop.ROUND_LIMIT; rounds++) {
      workers.checkCancelled();
      Psf psf = model.regions().psf;
      boolean annealing = !psf.integratesArea() && psf.blur() > FINAL_POINT_BLUR * mesh;
      if (annealing) {
        double blur = Math.max(FINAL_POINT_BLUR * mesh, ANNEALING * psf.blur());
        model = model.with(model.regions().with(psf.withWidth(blur), workers));
        objective = objective.with(weights(model));
      }
      model = fitTerms(model, objective);
      objective = objective.with(weights(model));
      width = fitWidth ? Optional.of(new WidthLinearisation(model, objective, workers)) : width;
      Optional<LevenbergMarquardt.Step> step =
          stepper.step(model, objective, fitWidth ? width : Optional.empty());
      if (step.isPresent()) {
        model = step.get().model;
        fitWidth = step.get().changedWidth;
      }
      stop = annealing ? Stop.ROUND_LIMIT : reasonToStop(step);
    }
    return new Result(model, stop, rounds, width);
  }

  /** The fit of a border that has a selector. */
  public SelectorFit selectorFit(LabelPair border) {
    return stepper.selectorFit(border);
  }

  /** Frees the memory of the selectors' solvers. Their smoothing is kept for the next run. */
  public void releaseSolvers() {
    stepper.releaseSolvers();
  }

  /** {@link Stop#ROUND_LIMIT} stands for a fit that would go on. */
  private static Stop reasonToStop(Optional<LevenbergMarquardt.Step> step) {
    return step.map(s -> s.isNegligible ? Stop.CONVERGED : Stop.ROUND_LIMIT).orElse(Stop.STALLED);
  }

  /** The end of a run. Immutable. */
  public static final class Result {
    public final ForwardModel model;

    /** {@link Stop#CONVERGED}, {@link Stop#STALLED} or {@link Stop#ROUND_LIMIT}. */
    public final Stop stop;

    public final int rounds;

    /** The last linearisation in the edge width; none if the blur is not fitted. */
    public final Optional<WidthLinearisation> width;

    Result(ForwardModel model, Stop stop, int rounds, Optional<WidthLinearisation> width) {
      this.model = model;

      this.stop = stop;
      this.rounds = rounds;
      this.width = width;
    }
  }
}
