package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.internal.spline.Patches;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/**
 * Refines one cluster: an object, or several regions that touch.
 *
 * <p>A round solves for the pieces, weighs the pixels, and takes one damped Gauss-Newton step for
 * the selectors and the blur. A step is kept only if the misfit then falls about as predicted.
 */
final class ClusterFit {
  /** For point samples: the border's softness in the end, in mesh widths, and its fall a round. */
  private static final double POINT_SOFTNESS = 0.12;

  private static final double ANNEALING = 0.8;

  /**
   * A step is negligible below this root-mean-square move, in pixels, or this chi-square for each
   * parameter, which is a fifth of a standard error.
   */
  private static final double STILL = 0.004;

  private static final double INSIGNIFICANT = 0.04;

  /** The damping past which no step is sought. */
  private static final double MOST_DAMPING = 30;

  final Cluster cluster;
  final Shading shading;
  Shape shape;

  /** Whether the last round changed nothing worth another. */
  boolean converged;

  /** The last step for the blur, or null if the blur is not fitted. */
  BlurFit blur;

  boolean concluded;

  /** The regions, once the fit is concluded. */
  final List<Part> parts = new ArrayList<>();

  private final Settings settings;
  private final Workers workers;
  private final Map<Pair, BorderFit> borders = new HashMap<>();
  private Backdrop backdrop;
  private float[] weights;
  private double damping;

  /** Sets out from the cluster's labels. */
  ClusterFit(Cluster cluster, Optics optics, Settings settings, Workers workers) {
    this.cluster = cluster;
    this.settings = settings;
    this.workers = workers;
    shape = new Shape(new Partition(cluster.labels), optics, workers);
    shading = new Shading(shape, cluster.finestKnots, settings);
  }

  /** The fit of a border, or null if it has no selector. */
  BorderFit border(Pair pair) {
    return shape.partition.selectors.containsKey(pair) ? borders.get(pair) : null;
  }

  /** The fits of all patches of all borders. */
  List<CurveFit> curves() {
    List<CurveFit> curves = new ArrayList<>();
    shape.partition.selectors.keySet().forEach(pair -> curves.addAll(borders.get(pair).curves()));
    return curves;
  }

  /**
   * Does some rounds, in which the blur is drawn towards the given width of an edge. Returns how
   * many.
   */
  int pass(Backdrop next, double typicalWidth, int mostRounds) {
    backdrop = next;
    if (weights == null) {
      weights = new float[backdrop.data.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = Float.isNaN(backdrop.data[i]) ? 0 : 1;
      }
    } else if (settings.model() != Model.JUMP && !cluster.given) {
      // With no background, a sliver that has come loose can only go to a neighbour.
      relabel(shape.partition.labels.without(settings.minSize()));
    }
    int round = 0;
    do {
      workers.checkCancelled();
      round(typicalWidth);
    } while (++round < mostRounds && !converged);
    shading.trust();
    return round;
  }

  /** Makes the {@link #parts}, straight after the last pass. */
  void conclude() {
    concluded = true;
    if (!shape.optics.area) {
      relabel(Verdicts.labels(shape, shading, backdrop, cluster));
    }
    shape
        .layers
        .keySet()
        .forEach(label -> parts.add(ErrorBars.part(this, label, backdrop.background)));
  }

  /** Frees all that the next pass can make again. */
  void rest() {
    backdrop = null;
    borders.values().forEach(border -> border.curves().forEach(CurveFit::rest));
    shading.rest();
  }

  private void relabel(Labels labels) {
    shape = new Shape(shape.partition.relabelled(labels), shape.optics, workers);
  }

  private void round(double typicalWidth) {
    OptionalDouble noise = cluster.samples.scaled(settings.noise());
    double softness = POINT_SOFTNESS * cluster.samples.mesh;
    boolean annealing = !shape.optics.area && shape.optics.blur > softness;
    if (annealing) {
      shape = shape.through(new Optics(Math.max(softness, ANNEALING * shape.optics.blur), false));
      weights = Noise.weights(shape, shading, backdrop, shading.residual(shape, backdrop), noise);
    }
    float[] residual = shading.refit(shape, backdrop, weights, workers);
    weights = Noise.weights(shape, shading, backdrop, residual, noise);
    if (shape.optics.area && !settings.blur().isPresent()) {
      blur = new BlurFit(shape, shading, backdrop, residual, weights);
    }
    SortedMap<Pair, List<Pull>> pulls = Pulls.of(shape, shading, backdrop, residual, weights);
    pulls.keySet().removeIf(pair -> cluster.isFrozen(pair.low) || cluster.isFrozen(pair.high));
    converged = true;
    while (!tryStep(pulls, misfit(residual), typicalWidth) && damping < MOST_DAMPING) {
      damping = Math.max(1, 4 * damping);
    }
    damping = damping > 0.2 ? damping / 2 : 0;
    converged &= !annealing;
  }

  private boolean tryStep(SortedMap<Pair, List<Pull>> pulls, double misfit, double typicalWidth) {
    Optics optics = blur == null ? shape.optics : blur.step(typicalWidth, cluster.widest, damping);
    double predicted = blur == null ? 0 : blur.predicted(optics);
    double size = blur == null ? 0 : blur.size(optics);
    double stiffness = 0;
    List<Pair> pairs = new ArrayList<>(pulls.keySet());
    pairs.forEach(pair -> borders.computeIfAbsent(pair, this::newBorder));
    List<BorderFit.Step> steps =
        workers.map(pairs, pair -> borders.get(pair).new Step(pulls.get(pair), damping, workers));
    SortedMap<Pair, Selector> selectors = new TreeMap<>();
    for (int k = 0; k < pairs.size(); k++) {
      selectors.put(pairs.get(k), steps.get(k).selector);
      predicted += steps.get(k).predicted;
      size += steps.get(k).size;
      stiffness += pulls.get(pairs.get(k)).stream().mapToDouble(pull -> pull.stiffness).sum();
    }
    Shape trial = new Shape(shape.partition.with(selectors, cluster.movable), optics, workers);
    double freedom = 1 + curves().stream().mapToDouble(CurveFit::freedom).sum();
    double negligible = Math.max(INSIGNIFICANT * freedom, STILL * STILL * stiffness);
    double change = misfit(shading.residual(trial, backdrop)) - misfit;
    // The penalty is quadratic, so the sum of misfit and penalty falls if this holds.
    if (change - predicted > size + negligible && !shape.partition.selectors.isEmpty()) {
      return false;
    }
    shape = trial;
    workers.forEach(steps, BorderFit.Step::accept);
    converged = size < negligible && curves().stream().allMatch(CurveFit::isSettled);
    return true;
  }

  private BorderFit newBorder(Pair pair) {
    Layer layer = shape.layers.get(pair.high);
    double width = shape.optics.width();
    return new BorderFit(
        new Patches(layer.box, settings.patch()),
        () -> new CurveFit(cluster.coarseness, width, settings));
  }

  private double misfit(float[] residual) {
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      sum += weights[i] * residual[i] * residual[i];
    }
    return sum;
  }
}
