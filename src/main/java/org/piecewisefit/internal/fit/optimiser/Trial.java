package org.piecewisefit.internal.fit.optimiser;

/** A state of a {@link Problem} after some steps, which have not been accepted yet. */
public interface Trial<K> {
  /** The step of the blur. Its length is zero if the blur stayed. */
  Step blurStep();

  /**
   * The squared length of that step, in standard errors, if it had changed the blur by one pixel;
   * zero if that is not known.
   */
  double blurHessian();

  /** The change of the misfit. */
  double change();

  /** About the part of that change which lies near one of the blocks that moved. */
  double change(K block);

  /** Makes this the problem's state. */
  void accept();
}
