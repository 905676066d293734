package org.piecewisefit.internal.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.geometry.Outline.Segment;
import org.piecewisefit.internal.optics.Footprint;

/**
 * Linearises the misfit in the positions of all segments of all borders.
 *
 * <p>The Gauss-Newton matrix J'WJ couples segments whose footprints overlap. It is replaced by the
 * diagonal of its absolute row sums (a separable quadratic surrogate). That bounds it from above,
 * so segments can be treated one by one, even where two borders run close together.
 */
public final class BorderLinearisation {
  /**
   * The damping of a border between two objects, as a share of the mean curvature of the borders
   * with the background. Such a border may have no jump, and would then follow texture.
   */
  private static final double INNER_DAMPING = 0.5;

  private BorderLinearisation() {}

  /** By border, the linearisation of each of its segments. */
  public static SortedMap<LabelPair, List<SegmentLinearisation>> of(
      ForwardModel model, Objective objective) {
    List<Column> jacobian = new ArrayList<>();
    float[] rowSums = new float[objective.weights.length];
    model
        .regions()
        .forEachBorderSegment(
            (border, segment) -> {
              Column column = new Column(border, segment, model);
              column.addMagnitudeTo(rowSums);
              jacobian.add(column);
            });
    float[] weightedRowSums = product(objective.weights, rowSums);
    double[] curvatures = new double[jacobian.size()];
    double outerLength = Double.MIN_NORMAL;
    double outerCurvature = 0;
    for (int k = 0; k < curvatures.length; k++) {
      Column column = jacobian.get(k);
      curvatures[k] = column.dot(weightedRowSums, true);
      outerLength += column.border.low == 0 ? column.segment.length : 0;
      outerCurvature += column.border.low == 0 ? curvatures[k] : 0;
    }
    double damping = INNER_DAMPING * (outerCurvature / outerLength);
    float[] weightedResidual = product(objective.weights, model.residual);
    SortedMap<LabelPair, List<SegmentLinearisation>> borders = new TreeMap<>();
    for (int k = 0; k < curvatures.length; k++) {
      Column column = jacobian.get(k);
      double prior = objective.borderPrior.precision * column.segment.length;
      borders
          .computeIfAbsent(column.border, border -> new ArrayList<>())
          .add(
              new SegmentLinearisation(
                  column.segment,
                  column.dot(weightedResidual, false),
                  curvatures[k],
                  prior * objective.borderPrior.offset(column.border, column.segment),
                  prior,
                  column.border.low == 0 ? 0 : damping * column.segment.length));
    }
    return borders;
  }

  private static float[] product(float[] weights, float[] values) {
    float[] products = new float[weights.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = weights[i] * values[i];
    }
    return products;
  }

  /** One column of the Jacobian: the derivative of the pixels by the position of one segment. */
  private static final class Column {
    final LabelPair border;
    final Segment segment;
    private Footprint[] footprints = {};
    private double[] factors = {};

    Column(LabelPair border, Segment segment, ForwardModel model) {
      this.border = border;
      this.segment = segment;
      for (Term term : model.parameters.terms) {
        term.differentiate(border, segment, model.regions(), model.observation, this::add);
      }
    }

    private void add(Footprint footprint, double factor) {
      int last = factors.length;
      footprints = Arrays.copyOf(footprints, last + 1);
      factors = Arrays.copyOf(factors, last + 1);
      footprints[last] = footprint;
      factors[last] = factor;
    }

    void addMagnitudeTo(float[] values) {
      for (int k = 0; k < factors.length; k++) {
        footprints[k].addTo(values, Math.abs(factors[k]));
      }
    }

    /** The dot product of an array with this column, or with its magnitude. */
    double dot(float[] values, boolean magnitude) {
      double sum = 0;
      for (int k = 0; k < factors.length; k++) {
        sum += (magnitude ? Math.abs(factors[k]) : factors[k]) * footprints[k].sum(values);
      }
      return sum;
    }
  }
}
