package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.optics.Footprint;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.LineTerm;
import org.piecewisefit.internal.fit.objective.Objective;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.piece.WeightedPixels;
import org.piecewisefit.settings.Settings;

/**
 * Fits the strengths of the lines of one section by penalised least squares. A strength is a spline
 * on the cells along its border. Each segment gives it a target from a separable quadratic
 * surrogate of the misfit, so lines that meet or run close together can be fitted one by one.
 */
public final class LineFits implements TermFit {
  private final SortedMap<LabelPair, PieceFit> fits = new TreeMap<>();
  private final double finestKnots;
  private final Settings settings;

  /** Prepares lines that are zero, with the given least knot spacing in pixels. */
  public LineFits(double finestKnots, Settings settings) {
    this.finestKnots = finestKnots;
    this.settings = settings;
  }

  /** The fit of a border's strength, if that border was there at some fit. */
  public Optional<PieceFit> of(LabelPair border) {
    return Optional.ofNullable(fits.get(border));
  }

  /** Frees the solvers' memory. Variances are then unknown until the next fit. */
  public void releaseSolvers() {
    fits.values().forEach(PieceFit::releaseSolver);
  }

  @Override
  public LineTerm term() {
    Map<LabelPair, ScalarField> strengths = new HashMap<>();
    fits.forEach((border, fit) -> strengths.put(border, fit.piece()));
    return new LineTerm(strengths);
  }

  @Override
  public LineTerm fit(ForwardModel model, Objective objective, Workers workers) {
    ImagedPartition regions = model.regions();
    Box window = model.observation.window;
    float[] rowSums = new float[window.size()];
    float[] residual = model.residual.clone();
    SortedMap<LabelPair, List<Segment>> borders = regions.borders();
    borders.forEach(
        (border, segments) -> {
          segments.forEach(at -> regions.psf.footprint(at, window).addTo(rowSums, 1));
          fits.computeIfAbsent(
              border,
              k -> new PieceFit(bounds(segments), PieceFit.Kind.PLAIN, finestKnots, settings));
        });
    for (int i = 0; i < rowSums.length; i++) {
      rowSums[i] *= objective.weights[i];
      residual[i] *= objective.weights[i];
    }
    workers.forEach(
        new ArrayList<>(borders.keySet()),
        border -> {
          PieceFit fit = fits.get(border);
          fit.fit(targets(borders.get(border), fit.piece(), model, rowSums, residual), workers);
        });
    return term();
  }

  /** For each pixel that holds the middle of a segment, the strength that would fit best there. */
  private static WeightedPixels targets(
      List<Segment> segments,
      ScalarField strength,
      ForwardModel model,
      float[] weightedRowSums,
      float[] weightedResidual) {
    Box box = bounds(segments);
    WeightedPixels pixels = new WeightedPixels(box, new float[box.size()]);
    for (Segment at : segments) {
      Footprint footprint = model.regions().psf.footprint(at, model.observation.window);
      int i = box.index((int) Math.floor(at.x), (int) Math.floor(at.y));
      float weight = (float) footprint.sum(weightedRowSums);
      pixels.needed[i] = 1;
      if (weight > 0) {
        double target = strength.value(at.x, at.y) + footprint.sum(weightedResidual) / weight;
        pixels.weights[i] += weight;
        pixels.targets[i] += (float) (weight / pixels.weights[i] * (target - pixels.targets[i]));
      }
    }
    return pixels;
  }

  private static Box bounds(List<Segment> segments) {
    return Box.around(segments, at -> at.x, at -> at.y).grow(1);
  }
}
