package org.piecewisefit.internal.refine;

import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.internal.spline.Field;

/** Takes the selector of one border step by step to where the pulls want it. */
final class BorderFit {
  final CurveFit curve;
  private Gauge gauge = new Gauge(null);

  BorderFit(CurveFit curve) {
    this.curve = curve;
  }

  /** A selector that has not been accepted yet. */
  final class Step {
    final Selector selector;

    /** The change of the misfit that the pulls predict. */
    final double predicted;

    /** The squared moves of the segments, weighted by their stiffness. */
    final double size;

    private final CurveFit.Proposal proposal;

    /**
     * Proposes a step.
     *
     * @param damping the share of the stiffness that is added to hold the border where it is
     */
    Step(List<Pull> pulls, double damping) {
      proposal = curve.propose(pulls, gauge, damping);
      Field field = proposal.solution.spline;
      selector =
          new Selector(field, pulls.stream().map(p -> p.segment).collect(Collectors.toList()));
      Gauge next = new Gauge(field);
      double work = 0;
      double squares = 0;
      for (Pull pull : pulls) {
        Segment at = pull.segment;
        double move = (field.value(at.x, at.y) - gauge.offset(at)) / next.slope(at);
        move = Math.max(-Selector.BAND, Math.min(Selector.BAND, move));
        work += pull.force * move;
        squares += pull.stiffness * move * move;
      }
      predicted = squares - 2 * work;
      size = squares;
    }

    /** Makes this the present selector. */
    void accept() {
      gauge = new Gauge(selector.field);
      curve.accept(proposal);
    }
  }
}
