package org.piecewisefit.internal.evolution;

import java.util.Arrays;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.piece.Outliers;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** The paper's own algorithm: differential evolution of the selectors. */
public final class EvolutionFit {
  /** The most pixels, and coefficients of a selector. Past them a search takes many minutes. */
  private static final int MOST_PIXELS = 160 * 160;

  private static final int MOST_COEFFICIENTS = 150;

  /**
   * Islands below this share of the image are zeros that a selector has grown far from its curve.
   */
  private static final double PHANTOM = 0.02;

  private EvolutionFit() {}

  /**
   * The scene of samples of which at least one has a value.
   *
   * @param regions 2 or 3
   * @param findings in which, for creases, the envelope is set
   */
  public static Scene fit(
      Samples samples, int regions, Settings settings, Workers workers, Findings findings) {
    Box image = samples.data.box;
    boolean crease = settings.model() == Model.CREASE;
    int envelope = crease ? findings.envelope == Envelope.MIN ? -1 : 1 : 0;
    Raster data = Outliers.clip(samples, settings.loss(), workers);
    Objective objective = new Objective(data, regions, envelope, settings);
    if (image.size() > MOST_PIXELS || objective.selectorKnots.coefficients() > MOST_COEFFICIENTS) {
      throw new IllegalArgumentException(
          "the solver evolution takes at most "
              + MOST_PIXELS
              + " pixels and "
              + MOST_COEFFICIENTS
              + " coefficients for a curve: select a part, widen curve-knots, or use gradient");
    }
    DifferentialEvolution search =
        new DifferentialEvolution(objective::cost, objective::member, settings.seed(), workers);
    Field[] evolved = objective.selectors(search.best);
    Field[] pieces = objective.pieces(Objective.largest(evolved, 1, image));
    Field[] selectors = crease ? pieces : evolved;
    int sign = crease ? envelope : 1;
    Labels regionsAt =
        new Runs(Objective.largest(selectors, sign, image))
            .map(k -> k + 1)
            .without(PHANTOM * image.size(), workers)
            .map(k -> k - 1)
            .pixels()
            .within(samples.bridged);
    // Region k gets label k + 1, but one side of a jump is its background.
    int shift =
        settings.model() == Model.JUMP ? background(regionsAt, data, settings, findings) : -1;
    int[] region = new int[regions + 1];
    Arrays.setAll(region, label -> Math.floorMod(label + shift, regions));
    Labels labels = regionsAt.map(k -> k == Labels.NONE ? k : Math.abs(k - shift));
    Partition partition =
        new Partition(new Runs(labels).padded(2, workers).pixels())
            .with(
                pair ->
                    (x, y) ->
                        sign
                            * (selectors[region[pair.high]].value(x, y)
                                - selectors[region[pair.low]].value(x, y)));
    findings.curveKnots = objective.selectorKnots.spacing;
    findings.surfaceKnots = objective.pieceKnots.spacing;
    findings.stop = search.converged ? Stop.CONVERGED : Stop.ROUND_LIMIT;
    return Scene.sharp(partition, label -> pieces[region[label]]);
  }

  /** Which of two regions is the background: the lower one, unless dark objects are wanted. */
  private static int background(Labels regions, Raster data, Settings settings, Findings findings) {
    double[] sums = new double[2];
    double[] counts = new double[2];
    for (int i = 0; i < data.values.length; i++) {
      if (!Float.isNaN(data.values[i])) {
        sums[regions.values[i]] += data.values[i];
        counts[regions.values[i]]++;
      }
    }
    boolean dark = settings.polarity() == Polarity.DARK;
    findings.polarity = dark ? Polarity.DARK : Polarity.BRIGHT;
    return sums[0] * counts[1] < sums[1] * counts[0] == dark ? 1 : 0;
  }
}
