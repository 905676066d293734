package org.piecewisefit.internal.fit.evolution;

import java.util.Arrays;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FitReport;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.piece.OutlierClipping;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** The paper's own algorithm: differential evolution of the selectors. */
public final class EvolutionSolver {
  /** The most pixels, and coefficients of a selector. Past them a search takes many minutes. */
  private static final int MOST_PIXELS = 160 * 160;

  private static final int MOST_COEFFICIENTS = 150;

  /** Islands below this share of the image are removed. They are spurious zeros of a selector. */
  private static final double LEAST_ISLAND = 0.02;

  private EvolutionSolver() {}

  /**
   * The scene of samples of which at least one has a value.
   *
   * @param regions 2 or 3
   * @param envelope for creases, which surface shows; otherwise {@link Envelope#AUTO}
   */
  public static FittedScene fit(
      Samples samples, int regions, Envelope envelope, Settings settings, Workers workers) {
    Box image = samples.data.box;
    boolean crease = settings.model() == Model.CREASE;
    int envelopeSign = crease ? envelope == Envelope.MIN ? -1 : 1 : 0;
    Raster data = OutlierClipping.clip(samples, settings.loss(), workers);
    SelectorObjective objective = new SelectorObjective(data, regions, envelopeSign, settings);
    checkSize(image, objective);
    DifferentialEvolution search =
        new DifferentialEvolution(
            objective::cost, objective::randomCandidate, settings.seed(), workers);
    ScalarField[] evolved = objective.selectors(search.best);
    ScalarField[] pieces = objective.pieces(SelectorObjective.largest(evolved, 1, image));
    ScalarField[] selectors = crease ? pieces : evolved;
    int sign = crease ? envelopeSign : 1;
    Labels regionsAt =
        new LabelRuns(SelectorObjective.largest(selectors, sign, image))
            .map(k -> k + 1)
            .withoutSmallParts(LEAST_ISLAND * image.size(), workers)
            .map(k -> k - 1)
            .pixels()
            .within(samples.bridged);
    boolean dark = settings.polarity() == Polarity.DARK;
    // Region k gets label k + 1, but one side of a jump is its background.
    int shift = settings.model() == Model.JUMP ? background(regionsAt, data, dark) : -1;
    int[] region = new int[regions + 1];
    Arrays.setAll(region, label -> Math.floorMod(label + shift, regions));
    Labels labels = regionsAt.map(k -> k == Labels.NONE ? k : Math.abs(k - shift));
    Partition partition =
        new Partition(new LabelRuns(labels).padded(2, workers).pixels())
            .with(
                pair ->
                    (x, y) ->
                        sign
                            * (selectors[region[pair.high]].value(x, y)
                                - selectors[region[pair.low]].value(x, y)));
    FitReport report =
        FitReport.stopped(search.converged ? Stop.CONVERGED : Stop.ROUND_LIMIT)
            .with(
                values -> {
                  values.envelope = envelope;
                  values.curveKnots = objective.selectorKnots.spacing;
                  values.surfaceKnots = objective.pieceKnots.spacing;
                });
    if (settings.model() == Model.JUMP) {
      report = report.with(values -> values.polarity = dark ? Polarity.DARK : Polarity.BRIGHT);
    }
    return new FittedScene(Scene.sharp(partition, label -> pieces[region[label]]), report);
  }

  private static void checkSize(Box image, SelectorObjective objective) {
    if (image.size() > MOST_PIXELS || objective.selectorKnots.coefficients() > MOST_COEFFICIENTS) {
      throw new IllegalArgumentException(
          "the solver evolution takes at most "
              + MOST_PIXELS
              + " pixels and "
              + MOST_COEFFICIENTS
              + " coefficients for a curve: select a part of the image, raise curve-knots, or use"
              + " the solver gradient");
    }
  }

  /** Which of two regions is the background: the lower one, unless dark objects are wanted. */
  private static int background(Labels regions, Raster data, boolean dark) {
    double[] sums = new double[2];
    double[] counts = new double[2];
    for (int i = 0; i < data.values.length; i++) {
      if (!Float.isNaN(data.values[i])) {
        sums[regions.values[i]] += data.values[i];
        counts[regions.values[i]]++;
      }
    }

    return sums[0] * counts[1] < sums[1] * counts[0] == dark ? 1 : 0;
  }
}
