package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Refines one cluster: an object, or several regions that touch.
 *
 * <p>A round solves for the pieces, weighs the pixels, and takes one damped Gauss-Newton step for
 * the selectors and the blur. A step is kept only if the misfit then falls about as predicted.
 */
final class ClusterFit {
  /** For point samples: the softness of the border at the end, in pixels, and its fall a round. */
  private static final double POINT_SOFTNESS = 0.12;

  private static final double ANNEALING = 0.8;

  /**
   * A step is negligible below this root-mean-square move, in pixels, or this chi-square for each
   * parameter.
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

  private final Settings settings;
  private final OptionalDouble noise;
  private final Map<Pair, CurveFit> curves = new HashMap<>();
  private float[] weights;
  private double damping;

  /**
   * Sets out from the cluster's labels.
   *
   * @param noise the user's noise, in the unit of the samples
   */
  ClusterFit(Cluster cluster, Optics optics, Settings settings, OptionalDouble noise) {
    this.cluster = cluster;
    this.settings = settings;
    this.noise = noise;
    shape = new Shape(new Partition(cluster.labels), optics);
    shading = new Shading(shape, cluster.finestKnots, settings);
  }

  /** The fits of the borders that exist now. */
  List<CurveFit> curves() {
    return shape.partition.selectors.keySet().stream()
        .map(curves::get)
        .collect(Collectors.toList());
  }

  /** Does one round, in which the blur is drawn towards the given width of an edge. */
  void round(Backdrop backdrop, double typicalWidth) {
    if (weights == null) {
      weights = new float[backdrop.data.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = Float.isNaN(backdrop.data[i]) ? 0 : 1;
      }
    }
    boolean annealing = !shape.optics.area && shape.optics.blur > POINT_SOFTNESS;
    if (annealing) {
      double softness = Math.max(POINT_SOFTNESS, ANNEALING * shape.optics.blur);
      shape = new Shape(shape.partition, new Optics(softness, false));
      weights = Noise.weights(shape, shading, backdrop, shading.residual(shape, backdrop), noise);
    }
    float[] residual = shading.refit(shape, backdrop, weights);
    weights = Noise.weights(shape, shading, backdrop, residual, noise);
    if (settings.sampling() == Sampling.AREA && !settings.blur().isPresent()) {
      blur = new BlurFit(shape, shading, backdrop, residual, weights);
    }
    SortedMap<Pair, List<Pull>> pulls = Pulls.of(shape, shading, backdrop, residual, weights);
    converged = true;
    while (!tryStep(pulls, backdrop, misfit(residual), typicalWidth) && damping < MOST_DAMPING) {
      damping = Math.max(1, 4 * damping);
    }
    damping = damping > 0.2 ? damping / 2 : 0;
    converged &= !annealing;
  }

  private boolean tryStep(
      SortedMap<Pair, List<Pull>> pulls, Backdrop backdrop, double misfit, double typicalWidth) {
    Optics optics = blur == null ? shape.optics : blur.step(typicalWidth, cluster.widest, damping);
    double predicted = blur == null ? 0 : blur.predicted(optics);
    double size = blur == null ? 0 : blur.size(optics);
    double stiffness = 0;
    double freedom = 0;
    List<CurveFit.Step> steps = new ArrayList<>();
    SortedMap<Pair, Selector> selectors = new TreeMap<>();
    for (Map.Entry<Pair, List<Pull>> border : pulls.entrySet()) {
      CurveFit curve =
          curves.computeIfAbsent(
              border.getKey(), pair -> new CurveFit(backdrop.window, cluster.coarseness, settings));
      CurveFit.Step step = curve.propose(border.getValue(), damping);
      steps.add(step);
      selectors.put(border.getKey(), step.selector);
      predicted += step.predicted;
      size += step.size;
      freedom += curve.freedom();
      stiffness += border.getValue().stream().mapToDouble(pull -> pull.stiffness).sum();
    }
    Shape trial = new Shape(shape.partition.with(selectors, cluster.territory), optics);
    double negligible = Math.max(INSIGNIFICANT * (1 + freedom), STILL * STILL * stiffness);
    double change = misfit(shading.residual(trial, backdrop)) - misfit;
    // The penalty is quadratic, so the sum of misfit and penalty falls if this holds.
    if (change - predicted > size + negligible && !shape.partition.selectors.isEmpty()) {
      return false;
    }
    shape = trial;
    steps.forEach(CurveFit.Step::accept);
    converged = size < negligible && curves().stream().allMatch(CurveFit::isSettled);
    return true;
  }

  private double misfit(float[] residual) {
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      sum += weights[i] * residual[i] * residual[i];
    }
    return sum;
  }
}
