package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.BorderLinearisation;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.SegmentLinearisation;
import org.piecewisefit.internal.fit.objective.WidthLinearisation;
import org.piecewisefit.internal.fit.optimiser.Linearisation;
import org.piecewisefit.internal.fit.optimiser.Optimiser;
import org.piecewisefit.internal.fit.optimiser.Problem;
import org.piecewisefit.internal.fit.optimiser.Secant;
import org.piecewisefit.internal.fit.optimiser.Step;
import org.piecewisefit.internal.fit.optimiser.Trial;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;

/**
 * Minimises the {@link Objective} of one section, as a {@link Problem} for the {@link Optimiser}.
 * Its blocks are its borders, which all channels share. Between runs it keeps the fit of each.
 *
 * <p>Point samples have no blur, so the objective would be a staircase. They are given an
 * artificial blur, which shrinks in each round (annealing).
 */
public final class SectionProblem implements Problem<LabelPair, BorderFit.Move> {
  /** The blur of point samples, in mesh widths, and the factor on it in each round. */
  private static final double FINAL_POINT_BLUR = 0.12;

  private static final double ANNEALING = 0.8;

  /**
   * The greatest factor on a step of an edge width. The pieces make up for a part of each, so plain
   * steps fall short.
   */
  private static final double WIDTH_GAIN = 2;

  /** The greatest factor on the first smoothing length of a weak border. */
  private static final double MOST_STIFFENING = 3;

  private final List<ChannelFit> fits;
  private final Constraints constraints;
  private final Settings settings;
  private final Optimiser<LabelPair> optimiser;
  private final Map<LabelPair, BorderFit> borders = new HashMap<>();
  private final double finalPointBlur;
  private final Workers workers;
  private final List<Secant> secants = new ArrayList<>();
  private List<ChannelModel> channels;
  private List<WidthLinearisation> lastWidths = Collections.emptyList();

  /**
   * Whether a border's fit was replaced since the last step, so that the next cannot be predicted.
   */
  private boolean isReplaced;

  /** Prepares a fit of samples with the given mesh width, in pixels. */
  public SectionProblem(
      List<ChannelFit> fits,
      Constraints constraints,
      double mesh,
      Settings settings,
      Workers workers) {
    this.fits = fits;
    this.constraints = constraints;
    this.settings = settings;
    this.workers = workers;
    optimiser = new Optimiser<>(workers);
    finalPointBlur = FINAL_POINT_BLUR * mesh;
  }

  /**
   * Runs at most so many rounds.
   *
   * @param start each channel, with the weights for the first fit of its terms
   */
  public Result minimise(List<ChannelModel> start, int mostRounds) {
    channels = new ArrayList<>(start);
    lastWidths = Collections.emptyList();
    secants.clear();
    start.forEach(unused -> secants.add(new Secant(WIDTH_GAIN)));
    boolean withBlur =
        ChannelModel.sharpest(start).psf.integratesArea() && !settings.blur().isPresent();
    Optimiser.Termination end = optimiser.run(this, withBlur, mostRounds);
    return new Result(end, channels, lastWidths);
  }

  /** The fit of a border that has a selector. */
  public BorderFit borderFit(LabelPair border) {
    return borders.get(border);
  }

  /**
   * Frees the memory of the models and of the selectors' solvers. Their smoothing is kept for the
   * next run.
   */
  public void release() {
    channels = Collections.emptyList();
    borders.values().forEach(BorderFit::releaseSolver);
  }

  boolean isFrozen(LabelPair border) {
    return constraints.isFrozen(border);
  }

  /** Fits some borders in another way from now on. */
  void restart(Map<LabelPair, ? extends BorderFit> borderFits) {
    borders.putAll(borderFits);
    isReplaced = true;
    optimiser.reset();
  }

  @Override
  public boolean isSeparable() {
    return false;
  }

  @Override
  public boolean beginRound() {
    Psf psf = channels.get(0).model.regions().psf;
    boolean annealing = !psf.integratesArea() && psf.blur() > finalPointBlur;
    for (int c = 0; c < channels.size() && annealing; c++) {
      ImagedPartition regions = channels.get(c).model.regions();
      Psf sharper = regions.psf.withWidth(Math.max(finalPointBlur, ANNEALING * regions.psf.blur()));
      channels.set(c, fits.get(c).reweighted(channels.get(c).with(regions.with(sharper, workers))));
    }
    return annealing;
  }

  @Override
  public double fitTerms() {
    double squares = 0;
    for (int c = 0; c < channels.size(); c++) {
      ChannelModel fitted = fits.get(c).reweighted(fits.get(c).fitTerms(channels.get(c), workers));
      squares += fitted.objective.squaredDistance(fitted.model, channels.get(c).model);
      channels.set(c, fitted);
    }
    return squares;
  }

  @Override
  public Linearisation<LabelPair, BorderFit.Move> linearise(boolean inBlur) {
    List<WidthLinearisation> widths = new ArrayList<>();
    for (int c = 0; c < channels.size() && inBlur; c++) {
      widths.add(new WidthLinearisation(channels.get(c).model, channels.get(c).objective, workers));
    }
    lastWidths = inBlur ? widths : lastWidths;
    return new Linear(widths);
  }

  /** A border's Hessian for each pixel of its length. */
  private static double information(List<SegmentLinearisation> border) {
    return SegmentLinearisation.sum(border, s -> s.hessian)
        / SegmentLinearisation.sum(border, s -> s.segment.length);
  }

  /** The linearisation at the present channels. */
  private final class Linear implements Linearisation<LabelPair, BorderFit.Move> {
    final SortedMap<LabelPair, List<SegmentLinearisation>> segments =
        BorderLinearisation.of(channels);
    final Partition partition = channels.get(0).model.regions().partition;
    final double misfit = ChannelModel.misfit(channels);

    /** By channel; empty if the blur is to stay. */
    final List<WidthLinearisation> widths;

    // The first step replaces borders along the pixels' sides, for which the prediction is poor.
    private final boolean predicts = !partition.selectors.isEmpty() && !isReplaced;

    Linear(List<WidthLinearisation> widths) {
      this.widths = widths;
      segments.keySet().removeIf(constraints::isFrozen);
      double width = ChannelModel.sharpest(channels).psf.width();
      double clearest =
          segments.values().stream().mapToDouble(SectionProblem::information).max().orElse(0);
      segments.forEach(
          (border, own) ->
              borders.computeIfAbsent(
                  border,
                  unused ->
                      new SelectorSolver(constraints.startUncertainty(), width, settings)
                          .stiffened(stiffness(own, clearest))));
    }

    /**
     * The start of a weak border bends aside where it meets a clear one. So unless a prior holds it
     * there, it is first smoothed with the same weight as the clearest, which makes it stiffer.
     */
    private double stiffness(List<SegmentLinearisation> border, double clearest) {
      boolean isHeld = border.stream().anyMatch(segment -> segment.priorHessian > 0);
      return isHeld
          ? 1
          : Math.min(MOST_STIFFENING, Math.pow(clearest / information(border), 1.0 / 6));
    }

    @Override
    public List<LabelPair> blocks() {
      return new ArrayList<>(segments.keySet());
    }

    @Override
    public BorderFit fit(LabelPair border) {
      return borders.get(border);
    }

    /** The weights allow for correlation along one axis, and texture is correlated along both. */
    @Override
    public double texture() {
      return channels.stream().mapToDouble(channel -> channel.objective.inflation).min().orElse(1);
    }

    @Override
    public boolean predicts() {
      return predicts || segments.isEmpty();
    }

    @Override
    public double hessian(LabelPair border) {
      return SegmentLinearisation.sum(segments.get(border), segment -> segment.hessian);
    }

    @Override
    public BorderFit.Move propose(LabelPair border, double damping) {
      return fit(border).propose(segments.get(border), damping);
    }

    @Override
    public Trial<LabelPair> evaluate(Map<LabelPair, BorderFit.Move> moves, double damping) {
      return new Moved(this, moves, damping);
    }
  }

  /** The channels after some borders and the blur have moved. */
  private final class Moved implements Trial<LabelPair> {
    private final Linear linear;
    private final Map<LabelPair, BorderFit.Move> moves;
    private final List<ChannelModel> after = new ArrayList<>();
    private double predictedOfWidths;
    private double squaresOfWidths;
    private double hessianOfWidths;

    Moved(Linear linear, Map<LabelPair, BorderFit.Move> moves, double damping) {
      this.linear = linear;
      this.moves = moves;
      SortedMap<LabelPair, Selector> selectors = new TreeMap<>(linear.partition.selectors);
      selectors
          .keySet()
          .removeIf(
              border -> !linear.segments.containsKey(border) && !constraints.isFrozen(border));
      moves.forEach((border, move) -> selectors.put(border, move.selector));
      Partition moved = linear.partition.with(selectors, constraints::isMovable);
      SortedMap<Integer, Outline> outlines = OutlineTracer.trace(moved);
      for (int c = 0; c < channels.size(); c++) {
        Psf psf = channels.get(c).model.regions().psf;
        if (!linear.widths.isEmpty()) {
          WidthLinearisation width = linear.widths.get(c);
          double next = width.step(secants.get(c).gain(width.update()) / (1 + damping));
          psf = psf.withWidth(Math.min(constraints.widestEdge(), next));
          squaresOfWidths += width.squaredStep(psf.width());
          hessianOfWidths += width.hessian / (psf.width() * psf.width());
          predictedOfWidths += width.predictedChange(psf.width());
        }
        after.add(channels.get(c).with(new ImagedPartition(moved, outlines, psf, workers)));
      }
    }

    @Override
    public Step blurStep() {
      return new Step(predictedOfWidths, squaresOfWidths);
    }

    @Override
    public double blurHessian() {
      return hessianOfWidths;
    }

    @Override
    public double change() {
      return ChannelModel.misfit(after) - linear.misfit;
    }

    @Override
    public double change(LabelPair border) {
      Box window = linear.partition.labels.box;
      double[] sum = {0};
      moves
          .get(border)
          .selector
          .forEachTrusted(
              (x, y, unused) -> sum[0] += window.contains(x, y) ? changeAt(window.index(x, y)) : 0);
      return sum[0];
    }

    private double changeAt(int pixel) {
      double sum = 0;
      for (int c = 0; c < after.size(); c++) {
        float before = channels.get(c).model.residual[pixel];
        float now = after.get(c).model.residual[pixel];
        sum += after.get(c).objective.weights[pixel] * (now * now - before * before);
      }
      return sum;
    }

    @Override
    public void accept() {
      workers.forEach(new ArrayList<>(moves.values()), BorderFit.Move::accept);
      for (int c = 0; c < linear.widths.size() && linear.predicts(); c++) {
        double ratio =
            after.get(c).model.regions().psf.width() / channels.get(c).model.regions().psf.width();
        secants.get(c).record(linear.widths.get(c).update(), Math.log(ratio));
      }
      channels = after;
      isReplaced = false;
    }
  }

  /** The end of a run. Immutable. */
  public static final class Result {
    public final List<ChannelModel> channels;

    /** {@link Stop#CONVERGED}, {@link Stop#STALLED} or {@link Stop#ROUND_LIMIT}. */
    public final Stop stop;

    public final int rounds;

    /** By channel, the last linearisation in the edge width; empty if the blur is not fitted. */
    public final List<WidthLinearisation> widths;

    private Result(
        Optimiser.Termination run, List<ChannelModel> channels, List<WidthLinearisation> widths) {
      this.channels = Collections.unmodifiableList(channels);
      this.widths = widths;
      stop = run.stop;
      rounds = run.rounds;
    }
  }
}
