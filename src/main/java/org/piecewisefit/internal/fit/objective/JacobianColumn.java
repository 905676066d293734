package org.piecewisefit.internal.fit.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.optics.Footprint;

/** The derivative of one channel's pixels by the position of one segment of a border. */
abstract class JacobianColumn {
  /** Adds a multiple of the column's absolute values to an array on the window. */
  abstract void addMagnitudeTo(float[] values, double scale);

  /**
   * The height of the step that would change as much light in all, if its segment has the given
   * length.
   */
  abstract double height(double length);

  /** The dot product with an array on the window. */
  abstract double dot(float[] values);

  /** The dot product of the column's absolute values with an array on the window. */
  abstract double dotMagnitude(float[] values);

  /**
   * Sums the derivatives of all terms.
   *
   * @param zeros an array on the window, which is zero again afterwards
   */
  static JacobianColumn of(LabelPair border, Segment segment, ForwardModel model, float[] zeros) {
    List<Single> summands = new ArrayList<>(1);
    List<Term> terms = model.parameters.terms;
    for (int k = 0; k < terms.size(); k++) {
      terms
          .get(k)
          .differentiate(
              border,
              segment,
              model.regions(),
              model.observation,
              (footprint, factor) -> summands.add(new Single(footprint, factor)));
    }
    return summands.size() == 1
        ? summands.get(0)
        : new Dense(summands, model.observation.window, zeros);
  }

  /** A multiple of one footprint, which has one sign throughout. */
  private static final class Single extends JacobianColumn {
    final Footprint footprint;
    final double factor;

    Single(Footprint footprint, double factor) {
      this.footprint = footprint;
      this.factor = factor;
    }

    @Override
    void addMagnitudeTo(float[] values, double scale) {
      footprint.addTo(values, scale * Math.abs(factor));
    }

    @Override
    double height(double length) {
      return Math.abs(factor);
    }

    @Override
    double dot(float[] values) {
      return factor * footprint.sum(values);
    }

    @Override
    double dotMagnitude(float[] values) {
      return Math.abs(factor) * footprint.sum(values);
    }
  }

  /** A sum of footprints. They may cancel, so they are added up pixel by pixel. */
  private static final class Dense extends JacobianColumn {
    private final Box window;
    private final Box box;
    private final float[] entries;

    Dense(List<Single> summands, Box window, float[] zeros) {
      this.window = window;
      Box all = summands.get(0).footprint.box();
      for (Single summand : summands) {
        summand.footprint.addTo(zeros, summand.factor);
        all = all.union(summand.footprint.box());
      }
      box = all.intersect(window);
      entries = new float[box.size()];
      for (int y = box.y0; y < box.y1() && box.width > 0; y++) {
        int first = window.index(box.x0, y);
        System.arraycopy(zeros, first, entries, box.index(box.x0, y), box.width);
        Arrays.fill(zeros, first, first + box.width, 0);
      }
    }

    @Override
    double height(double length) {
      double sum = 0;
      for (float entry : entries) {
        sum += Math.abs(entry);
      }
      return sum / length;
    }

    @Override
    void addMagnitudeTo(float[] values, double scale) {
      for (int y = box.y0, own = 0; y < box.y1(); y++) {
        for (int i = window.index(box.x0, y), end = i + box.width; i < end; i++, own++) {
          values[i] += (float) scale * Math.abs(entries[own]);
        }
      }
    }

    @Override
    double dot(float[] values) {
      return dot(values, false);
    }

    @Override
    double dotMagnitude(float[] values) {
      return dot(values, true);
    }

    private double dot(float[] values, boolean magnitude) {
      double sum = 0;
      for (int y = box.y0, own = 0; y < box.y1(); y++) {
        for (int i = window.index(box.x0, y), end = i + box.width; i < end; i++, own++) {
          sum += values[i] * (magnitude ? Math.abs(entries[own]) : entries[own]);
        }
      }
      return sum;
    }
  }
}
