package org.piecewisefit.internal.refine;

import org.piecewisefit.internal.model.Optics;

/** One Gauss-Newton step for a section's blur, in the logarithm of the width of its edges. */
final class BlurFit {
  /** How far a section's width is expected to stray from the image's, in its logarithm. */
  private static final double SPREAD = 0.1;

  /** The step by which the model is differentiated, and the longest step that is taken. */
  private static final double PROBE = 0.03;

  private static final double LONGEST = 0.25;

  private final double width;
  private final double force;

  /** The curvature of half the misfit. */
  final double stiffness;

  BlurFit(Shape shape, Shading shading, Backdrop backdrop, float[] residual, float[] weights) {
    width = shape.optics.width();
    Shape wider = shape.through(Optics.ofWidth(width * Math.exp(PROBE)));
    float[] probed = shading.residual(wider, backdrop);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < residual.length; i++) {
      double slope = (residual[i] - probed[i]) / PROBE;
      sum += weights[i] * slope * residual[i];
      squares += weights[i] * slope * slope;
    }
    force = sum;
    stiffness = squares;
  }

  /** The width that the section's own pixels ask for. */
  double ownWidth() {
    return width * Math.exp(limit(force / (stiffness + 1e-9)));
  }

  /** The optics after the step, drawn towards the image's typical width and no wider than most. */
  Optics step(double typical, double most, double damping) {
    double prior = 1 / (SPREAD * SPREAD);
    double step =
        (force + prior * Math.log(typical / width)) / ((stiffness + prior) * (1 + damping));
    return Optics.ofWidth(Math.min(most, width * Math.exp(limit(step))));
  }

  /** The step to the given optics, squared and weighted by the stiffness. */
  double size(Optics next) {
    return stiffness * Math.pow(Math.log(next.width() / width), 2);
  }

  /** The change of the misfit that the given optics should bring. */
  double predicted(Optics next) {
    return size(next) - 2 * force * Math.log(next.width() / width);
  }

  private static double limit(double step) {
    return Math.max(-LONGEST, Math.min(LONGEST, step));
  }
}
