package org.piecewisefit.internal.fit.optimiser;

/**
 * Speeds up a fixed-point iteration in one variable that converges slowly from one side. The secant
 * through its last two updates tells how much further it would go (Aitken's extrapolation).
 */
public final class Secant {
  private final double mostGain;
  private double lastUpdate;
  private double lastMove;

  /** Prepares to lengthen an update by at most the given factor. */
  public Secant(double mostGain) {
    this.mostGain = mostGain;
  }

  /**
   * The factor by which to lengthen an update. It is one at first, and after a change of direction.
   */
  public double gain(double update) {
    if (update * lastUpdate <= 0) {
      return 1;
    }
    double slope = (lastUpdate - update) / lastMove;
    return slope > 1 / mostGain ? Math.max(1, 1 / slope) : mostGain;
  }

  /** Records the update that the iteration asked for, and the move that was made. */
  public void record(double update, double move) {
    lastUpdate = move == 0 ? 0 : update;
    lastMove = move;
  }
}
