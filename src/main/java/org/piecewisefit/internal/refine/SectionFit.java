package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.internal.model.Tracer;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;

/**
 * Refines one section: an object, several regions that touch, or a patch of those.
 *
 * <p>A round solves for the pieces, weighs the pixels, and takes one damped Gauss-Newton step for
 * the selectors and the blur. A step is kept only if the misfit then falls about as predicted.
 */
final class SectionFit {
  /** The most rounds of each pass. The early ones are short, since the background will change. */
  static final int[] ROUNDS = {3, 6, 10};

  /** A section that a new background moves for no more rounds than this needs no further pass. */
  private static final int UNMOVED = 2;

  /** For point samples: the border's softness in the end, in mesh widths, and its fall a round. */
  private static final double POINT_SOFTNESS = 0.12;

  private static final double ANNEALING = 0.8;

  /**
   * A step is negligible below this root-mean-square move, in pixels, or this chi-square for each
   * parameter, which is a fifth of a standard error.
   */
  private static final double STILL = 0.004;

  private static final double INSIGNIFICANT = 0.04;

  /** The share of that which is negligible even while the smoothing of a border still changes. */
  private static final double UNSETTLED = 0.06;

  /** The damping past which no step is sought. */
  private static final double MOST_DAMPING = 30;

  final Section section;
  final Shading shading;

  /** The regions as of the last pass. */
  Sketch sketch;

  /** Whether the last round changed nothing worth another. */
  boolean converged;

  /** The last step for the blur, or null if the blur is not fitted. */
  BlurFit blur;

  /** The regions by label, once the fit is concluded. */
  final SortedMap<Integer, Part> parts = new TreeMap<>();

  private final Territories all;
  private final Settings settings;
  private final Workers workers;
  private final Map<Pair, BorderFit> borders = new HashMap<>();
  private int passes;
  private double damping;

  /** Whether the blur is fitted, and has not yet come to rest in this pass. */
  private boolean blurMoves;

  // These grow with the area, and last for one pass.
  private Shape shape;
  private Backdrop backdrop;
  private float[] weights;
  private float[] residual;

  /** Sets out from the section's labels. */
  SectionFit(Section section, Optics optics, Settings settings, Workers workers) {
    this.section = section;
    this.settings = settings;
    this.workers = workers;
    all = section.all;
    Partition partition = new Partition(section.labels.pixels());
    sketch = new Sketch(partition, Tracer.trace(partition), optics);
    shading = new Shading(sketch, all.finestKnots, settings);
  }

  /** The fit of a border, or null if it has no selector. */
  CurveFit curve(Pair pair) {
    return sketch.selectors.containsKey(pair) ? borders.get(pair).curve : null;
  }

  /** The fits of all borders. */
  List<CurveFit> curves() {
    return curves(sketch.selectors.keySet());
  }

  /** Whether another pass is called for. */
  boolean isOpen() {
    return parts.isEmpty() && !sketch.outlines.isEmpty();
  }

  /** Does some rounds, in which the blur is drawn towards the given width of an edge. */
  void pass(Backdrop next, double typicalWidth) {
    backdrop = next;
    Runs tidy =
        passes > 0 && all.leastArea > 0
            ? sketch.labels.without(all.leastArea, workers)
            : sketch.labels;
    shape =
        tidy == sketch.labels
            ? new Shape(sketch, workers)
            : new Shape(new Partition(tidy.pixels(), sketch.selectors), sketch.optics, workers);
    residual = shading.residual(shape, backdrop);
    boolean done = isPlain() ? fitPlain() : fitBorders(typicalWidth);
    boolean last = ++passes == ROUNDS.length || done;
    if (last && !shape.optics.area) {
      relabel(Verdicts.labels(shape, shading, backdrop, section));
    }
    sketch = shape.sketch();
    if (last) {
      sketch
          .outlines
          .keySet()
          .forEach(k -> parts.put(k, ErrorBars.part(this, k, backdrop.background)));
    }
    shape = null;
    backdrop = null;
    weights = null;
    residual = null;
    borders.values().forEach(border -> border.curve.rest());
    shading.rest();
  }

  /** Whether the section lies within one region. */
  private boolean isPlain() {
    return sketch.outlines.values().stream()
        .flatMap(outline -> outline.rings.stream().flatMap(List::stream))
        .allMatch(vertex -> vertex.neighbour == Labels.NONE);
  }

  /** Returns whether no further pass is needed: with no border, only outliers can change. */
  private boolean fitPlain() {
    shading.trust();
    shading.refit(shape, backdrop, residual, evenWeights(), workers);
    converged = true;
    return settings.loss() == Loss.L2;
  }

  /** Returns whether no further pass is needed. */
  private boolean fitBorders(double typicalWidth) {
    weights = passes == 0 ? evenWeights() : weigh();
    blurMoves = shape.optics.area && !settings.blur().isPresent();
    int rounds = 0;
    do {
      workers.checkCancelled();
      round(typicalWidth);
    } while (++rounds < ROUNDS[passes] && !converged);
    shading.trust();
    return passes > 0 && rounds <= UNMOVED;
  }

  private float[] evenWeights() {
    float[] even = new float[backdrop.data.length];
    for (int i = 0; i < even.length; i++) {
      even[i] = Float.isNaN(backdrop.data[i]) ? 0 : 1;
    }
    return even;
  }

  private float[] weigh() {
    return Noise.weights(shape, shading, backdrop, residual, all.samples.scaled(settings.noise()));
  }

  private List<CurveFit> curves(Set<Pair> pairs) {
    return pairs.stream().map(pair -> borders.get(pair).curve).collect(Collectors.toList());
  }

  private void relabel(Labels labels) {
    shape = new Shape(shape.partition.relabelled(labels), shape.optics, workers);
  }

  private void round(double typicalWidth) {

    double softness = POINT_SOFTNESS * all.samples.mesh;
    boolean annealing = !shape.optics.area && shape.optics.blur > softness;
    if (annealing) {
      shape = shape.through(new Optics(Math.max(softness, ANNEALING * shape.optics.blur), false));
      residual = shading.residual(shape, backdrop);
      weights = weigh();
    }
    shading.refit(shape, backdrop, residual, weights, workers);
    residual = shading.residual(shape, backdrop);
    weights = weigh();
    if (blurMoves) {
      blur = new BlurFit(shape, shading, backdrop, residual, weights);
    }
    SortedMap<Pair, List<Pull>> pulls = Pulls.of(shape, shading, backdrop, residual, weights);
    pulls.keySet().removeIf(pair -> all.isFrozen(pair.low) || all.isFrozen(pair.high));
    converged = true;
    while (!tryStep(pulls, misfit(residual), typicalWidth) && damping < MOST_DAMPING) {
      damping = Math.max(1, 4 * damping);
    }
    damping = damping > 0.2 ? damping / 2 : 0;
    converged &= !annealing;
  }

  private boolean tryStep(SortedMap<Pair, List<Pull>> pulls, double misfit, double typicalWidth) {
    Optics optics = blurMoves ? blur.step(typicalWidth, all.widest(), damping) : shape.optics;
    double predicted = blurMoves ? blur.predicted(optics) : 0;
    double size = blurMoves ? blur.size(optics) : 0;
    double stiffness = 0;
    List<Pair> pairs = new ArrayList<>(pulls.keySet());
    pairs.forEach(pair -> borders.computeIfAbsent(pair, k -> newBorder()));
    List<BorderFit.Step> steps =
        workers.map(pairs, pair -> borders.get(pair).new Step(pulls.get(pair), damping));
    SortedMap<Pair, Selector> selectors = new TreeMap<>();
    for (int k = 0; k < pairs.size(); k++) {
      selectors.put(pairs.get(k), steps.get(k).selector);
      predicted += steps.get(k).predicted;
      size += steps.get(k).size;
      stiffness += Pull.sum(pulls.get(pairs.get(k)), pull -> pull.stiffness);
    }
    Shape trial = new Shape(shape.partition.with(selectors, section.movable::get), optics, workers);
    double freedom =
        1
            + curves(shape.partition.selectors.keySet()).stream()
                .mapToDouble(CurveFit::freedom)
                .sum();
    double negligible = Math.max(INSIGNIFICANT * freedom, STILL * STILL * stiffness);
    float[] left = shading.residual(trial, backdrop);
    double change = misfit(left) - misfit;
    // The penalty is quadratic, so the sum of misfit and penalty falls if this holds.
    if (change - predicted > size + negligible && !shape.partition.selectors.isEmpty()) {
      return false;
    }
    shape = trial;
    residual = left;
    blurMoves = blurMoves && blur.size(optics) > INSIGNIFICANT;
    workers.forEach(steps, BorderFit.Step::accept);
    boolean settled = curves(selectors.keySet()).stream().allMatch(CurveFit::isSettled);
    converged = size < (settled ? 1 : UNSETTLED) * negligible;
    return true;
  }

  private BorderFit newBorder() {
    return new BorderFit(new CurveFit(all.start.coarseness, shape.optics.width(), settings));
  }

  private double misfit(float[] left) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += weights[i] * left[i] * left[i];
    }
    return sum;
  }
}
