package org.piecewisefit.internal.optimiser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.objective.ChannelModel;
import org.piecewisefit.internal.objective.ImagedPartition;
import org.piecewisefit.internal.objective.Objective;
import org.piecewisefit.internal.objective.WidthLinearisation;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;

/**
 * Minimises the {@link Objective} of one section by block coordinate descent. A round solves for
 * the linear parameters of each term, estimates the pixels' weights anew, and takes one {@link
 * LevenbergMarquardt} step for the borders and the blur. All channels share the borders.
 *
 * <p>Point samples have no blur, so the objective would be a staircase. They are given an
 * artificial blur, which shrinks in each round (annealing).
 */
public final class Optimiser {
  /** The blur of point samples, in mesh widths, and the factor on it in each round. */
  private static final double FINAL_POINT_BLUR = 0.12;

  private static final double ANNEALING = 0.8;

  /** All borders take a step in one round of this many. */
  private static final int WAKING_INTERVAL = 4;

  private final List<ChannelFit> fits;
  private final LevenbergMarquardt stepper;
  private final double finalPointBlur;
  private final boolean blurGiven;
  private final Workers workers;

  /** Prepares a fit of samples with the given mesh width, in pixels. */
  public Optimiser(
      List<ChannelFit> fits,
      Constraints constraints,
      double mesh,
      Settings settings,
      Workers workers) {
    this.fits = fits;
    this.workers = workers;
    stepper = new LevenbergMarquardt(constraints, settings, workers);
    finalPointBlur = FINAL_POINT_BLUR * mesh;
    blurGiven = settings.blur().isPresent();
  }

  /**
   * Runs rounds until a step is negligible, no step is accepted, or the limit is reached.
   *
   * @param start each channel, with the weights for the first fit of its terms
   */
  public Result run(List<ChannelModel> start, int mostRounds) {
    List<ChannelModel> channels = new ArrayList<>(start);
    boolean fitWidths = ChannelModel.sharpest(start).psf.integratesArea() && !blurGiven;
    List<WidthLinearisation> widths = Collections.emptyList();
    Stop stop = Stop.ROUND_LIMIT;
    int rounds = 0;
    for (; rounds < mostRounds && stop == Stop.ROUND_LIMIT; rounds++) {
      workers.checkCancelled();
      Psf psf = channels.get(0).model.regions().psf;
      boolean annealing = !psf.integratesArea() && psf.blur() > finalPointBlur;
      if (annealing || rounds % WAKING_INTERVAL == 0) {
        stepper.wake();
      }
      // The terms and the blur hardly change while only a few borders move.
      boolean refit = fitWidths || !stepper.isMostlyResting();
      List<WidthLinearisation> fitted = new ArrayList<>();
      for (int c = 0; c < channels.size() && refit; c++) {
        ChannelFit fit = fits.get(c);
        ChannelModel before =
            annealing ? fit.reweighted(annealed(channels.get(c))) : channels.get(c);
        ChannelModel after = fit.reweighted(fit.fitTerms(before, workers));
        channels.set(c, after);
        if (fitWidths) {
          fitted.add(new WidthLinearisation(after.model, after.objective, workers));
        }
      }
      widths = fitted.isEmpty() ? widths : fitted;
      Optional<LevenbergMarquardt.Step> step = stepper.step(channels, fitted);
      if (step.isPresent()) {
        channels = new ArrayList<>(step.get().channels);
        fitWidths = step.get().changedWidth;
      }
      stop = annealing ? Stop.ROUND_LIMIT : reasonToStop(step);
    }
    return new Result(channels, stop, rounds, widths);
  }

  /** The fit of a border that has a selector. */
  public BorderFit borderFit(LabelPair border) {
    return stepper.borderFit(border);
  }

  /** Frees the memory of the selectors' solvers. Their smoothing is kept for the next run. */
  public void releaseSolvers() {
    stepper.releaseSolvers();
  }

  /** Fits some borders in another way from now on. */
  void restart(Map<LabelPair, ? extends BorderFit> borderFits) {
    stepper.restart(borderFits);
  }

  private ChannelModel annealed(ChannelModel channel) {
    ImagedPartition regions = channel.model.regions();
    double blur = Math.max(finalPointBlur, ANNEALING * regions.psf.blur());
    return channel.with(regions.with(regions.psf.withWidth(blur), workers));
  }

  /** {@link Stop#ROUND_LIMIT} stands for a fit that would go on. */
  private static Stop reasonToStop(Optional<LevenbergMarquardt.Step> step) {
    return step.map(s -> s.isNegligible ? Stop.CONVERGED : Stop.ROUND_LIMIT).orElse(Stop.STALLED);
  }

  /** The end of a run. Immutable. */
  public static final class Result {
    public final List<ChannelModel> channels;

    /** {@link Stop#CONVERGED}, {@link Stop#STALLED} or {@link Stop#ROUND_LIMIT}. */
    public final Stop stop;

    public final int rounds;

    /** By channel, the last linearisation in the edge width; empty if the blur is not fitted. */
    public final List<WidthLinearisation> widths;

    Result(List<ChannelModel> channels, Stop stop, int rounds, List<WidthLinearisation> widths) {
      this.channels = Collections.unmodifiableList(channels);
      this.stop = stop;
      this.rounds = rounds;
      this.widths = widths;
    }
  }
}
