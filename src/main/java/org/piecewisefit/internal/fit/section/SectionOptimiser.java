package org.piecewisefit.internal.fit.section;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.Objective;
import org.piecewisefit.internal.fit.objective.WidthLinearisation;
import org.piecewisefit.internal.fit.optimiser.Optimiser;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;

/** Minimises the {@link Objective} of one section. Between runs it keeps the fit of each border. */
public final class SectionOptimiser {
  private final List<ChannelFit> fits;
  private final Borders borders;
  private final Optimiser<LabelPair> optimiser;
  private final double mesh;
  private final boolean blurGiven;
  private final Workers workers;

  /** Prepares a fit of samples with the given mesh width, in pixels. */
  public SectionOptimiser(
      List<ChannelFit> fits,
      Constraints constraints,
      double mesh,
      Settings settings,
      Workers workers) {
    this.fits = fits;
    this.mesh = mesh;
    this.workers = workers;
    borders = new Borders(constraints, settings);
    optimiser = new Optimiser<>(workers);
    blurGiven = settings.blur().isPresent();
  }

  /**
   * Runs the {@link Optimiser} for at most so many rounds.
   *
   * @param start each channel, with the weights for the first fit of its terms
   */
  public Result run(List<ChannelModel> start, int mostRounds) {
    SectionProblem problem = new SectionProblem(start, fits, borders, mesh, workers);
    boolean withBlur = ChannelModel.sharpest(start).psf.integratesArea() && !blurGiven;
    return new Result(optimiser.run(problem, withBlur, mostRounds), problem);
  }

  /** The fit of a border that has a selector. */
  public BorderFit borderFit(LabelPair border) {
    return borders.fits.get(border);
  }

  /** Frees the memory of the selectors' solvers. Their smoothing is kept for the next run. */
  public void releaseSolvers() {
    borders.fits.values().forEach(BorderFit::releaseSolver);
  }

  boolean isFrozen(LabelPair border) {
    return borders.constraints.isFrozen(border);
  }

  /** Fits some borders in another way from now on. */
  void restart(Map<LabelPair, ? extends BorderFit> borderFits) {
    borders.fits.putAll(borderFits);
    borders.replaced = true;
    optimiser.reset();
  }

  /** The end of a run. Immutable. */
  public static final class Result {
    public final List<ChannelModel> channels;

    /** {@link Stop#CONVERGED}, {@link Stop#STALLED} or {@link Stop#ROUND_LIMIT}. */
    public final Stop stop;

    public final int rounds;

    /** By channel, the last linearisation in the edge width; empty if the blur is not fitted. */
    public final List<WidthLinearisation> widths;

    private Result(Optimiser.Termination run, SectionProblem problem) {
      channels = Collections.unmodifiableList(problem.channels());
      stop = run.stop;
      rounds = run.rounds;
      widths = problem.widths();
    }
  }
}
