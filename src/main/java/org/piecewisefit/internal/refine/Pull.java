package org.piecewisefit.internal.refine;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.model.Outline.Segment;

/**
 * What the data ask of one segment of a border. If it moves outwards by d pixels, the misfit
 * changes by about stiffness * d^2 - 2 * force * d.
 */
final class Pull {
  final Segment segment;
  final double force;
  final double stiffness;

  /** A stiffness that is not the data's, and only slows the segment. */
  final double hold;

  Pull(Segment segment, double force, double stiffness, double hold) {
    this.hold = hold;
    this.segment = segment;
    this.force = force;
    this.stiffness = stiffness;
  }

  static double sum(List<Pull> pulls, ToDoubleFunction<Pull> term) {
    double sum = 0;
    for (Pull pull : pulls) {
      sum += term.applyAsDouble(pull);
    }
    return sum;
  }
}
