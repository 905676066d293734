package org.piecewisefit.internal.fit.objective;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.Chords;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;

/**
 * Linearises the misfit in the positions of all segments of all borders. The channels add their
 * normal equations, each with its own weights.
 *
 * <p>The Gauss-Newton matrix J'WJ couples segments whose footprints overlap. It is replaced by the
 * diagonal of its absolute row sums (a separable quadratic surrogate). That bounds it from above,
 * so segments can be treated one by one, even where two borders run close together. Each column is
 * scaled to a step of height one for those sums, or a strong border would hold back a weak one
 * beside it.
 */
public final class BorderLinearisation {
  /**
   * The damping of a border between two objects, as a share of the mean hessian of the borders with
   * the background. Such a border may have no jump, and would then follow texture.
   */
  private static final double INNER_DAMPING = 0.5;

  /**
   * Segments are joined up to this many standard deviations of the blur. The footprints of such
   * chords still add up evenly, to about 3%.
   */
  private static final double CHORD_PER_BLUR = 2.2;

  /** The longest chord, in pixels. It is well below the finest knots of a selector. */
  private static final double LONGEST_CHORD = 2.4;

  /** It keeps a border with no jump from dividing by zero. */
  private static final double LEAST_HEIGHT = 1e-9;

  private final List<LabelPair> borders = new ArrayList<>();
  private final List<Segment> segments = new ArrayList<>();
  private final double[] descents;
  private final double[] hessians;

  private BorderLinearisation(ImagedPartition regions) {
    double longest = Math.min(LONGEST_CHORD, CHORD_PER_BLUR * regions.psf.blur());
    regions
        .borders()
        .forEach(
            (border, own) -> {
              List<Segment> chords = Chords.of(own, longest);
              borders.addAll(Collections.nCopies(chords.size(), border));
              segments.addAll(chords);
            });
    descents = new double[segments.size()];
    hessians = new double[segments.size()];
  }

  /** By border, the linearisation of each of its segments. */
  public static SortedMap<LabelPair, List<SegmentLinearisation>> of(List<ChannelModel> channels) {
    BorderLinearisation sums = new BorderLinearisation(ChannelModel.sharpest(channels));
    for (ChannelModel channel : channels) {
      sums.add(channel.model, channel.objective.weights);
    }
    return sums.byBorder(
        ChannelModel.sharpest(channels),
        channels.get(0).objective.borderPrior,
        channels.stream().mapToDouble(channel -> channel.objective.inflation).min().getAsDouble());
  }

  private void add(ForwardModel model, float[] weights) {
    JacobianColumn[] jacobian = new JacobianColumn[segments.size()];
    double[] heights = new double[jacobian.length];
    float[] rowSums = new float[weights.length];
    float[] weighted = new float[weights.length];
    for (int k = 0; k < jacobian.length; k++) {
      jacobian[k] = JacobianColumn.of(borders.get(k), segments.get(k), model, weighted);
      heights[k] = jacobian[k].height(segments.get(k).length) + LEAST_HEIGHT;
      jacobian[k].addMagnitudeTo(rowSums, 1 / heights[k]);
    }
    weigh(rowSums, weights, rowSums);
    weigh(model.residual, weights, weighted);
    for (int k = 0; k < jacobian.length; k++) {
      hessians[k] += heights[k] * jacobian[k].dotMagnitude(rowSums);
      descents[k] += jacobian[k].dot(weighted);
    }
  }

  private SortedMap<LabelPair, List<SegmentLinearisation>> byBorder(
      ImagedPartition regions, BorderPrior prior, double inflation) {
    double damping = INNER_DAMPING * outerCurvature();
    SortedMap<LabelPair, List<SegmentLinearisation>> byBorder = new TreeMap<>();
    List<SegmentLinearisation> own = new ArrayList<>();
    double perLength = 0;
    for (int k = 0; k < hessians.length; k++) {
      LabelPair border = borders.get(k);
      if (k == 0 || !border.equals(borders.get(k - 1))) {
        own = byBorder.computeIfAbsent(border, unused -> new ArrayList<>());
        perLength = prior.precision(border, regions, inflation);
      }
      Segment segment = segments.get(k);
      double precision = perLength * segment.length;
      own.add(
          new SegmentLinearisation(
              segment,
              descents[k],
              hessians[k],
              precision * prior.offset(border, segment),
              precision,
              border.low == 0 ? 0 : damping * segment.length));
    }
    return byBorder;
  }

  /** The mean hessian, per pixel of length, of the borders with the background. */
  private double outerCurvature() {
    double length = Double.MIN_NORMAL;
    double sum = 0;
    for (int k = 0; k < hessians.length; k++) {
      if (borders.get(k).low == 0) {
        length += segments.get(k).length;
        sum += hessians[k];
      }
    }
    return sum / length;
  }

  private static void weigh(float[] values, float[] weights, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = weights[i] * values[i];
    }
  }
}
