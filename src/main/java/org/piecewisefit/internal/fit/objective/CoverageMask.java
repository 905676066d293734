package org.piecewisefit.internal.fit.objective;

import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.optics.Psf;

/** For each pixel near one region, the share of its light that comes from the region. Immutable. */
public final class CoverageMask {
  public final Outline outline;

  /** The pixels that receive any light from the region. */
  public final Box box;

  /** The share, from 0 to 1, for each pixel of that box. */
  public final float[] coverage;

  private final Box window;

  /** For each row, the index of its first pixel with a share, and the number up to its last. */
  private final int[] firsts;

  private final int[] lengths;

  /** The region within a window that holds all of its outline. */
  CoverageMask(Outline outline, Psf psf, Box window) {
    this.outline = outline;
    this.window = window;
    box = psf.bounds(outline).intersect(window);
    coverage = psf.coverage(outline, box);
    firsts = new int[box.height];
    lengths = new int[box.height];
    for (int row = 0; row < box.height; row++) {
      findSpan(row);
    }
  }

  /** Visits the part of each row outside which the coverage is zero. */
  public void forEachSpan(Visitor visitor) {
    int offset = window.index(box.x0, box.y0);
    for (int row = 0; row < box.height; row++, offset += window.width - box.width) {
      visitor.visit(firsts[row], firsts[row] + lengths[row], offset);
    }
  }

  /**
   * Subtracts coverage * (piece - level) from an array on the window. The piece is on the mask's
   * box.
   */
  void subtract(float[] piece, float[] level, float[] values) {
    float[] shares = coverage;
    forEachSpan(
        (from, to, offset) -> {
          for (int i = from; i < to; i++) {
            values[i + offset] -= shares[i] * (piece[i] - level[i + offset]);
          }
        });
  }

  /** Adds a multiple of the coverage to an array on the window. */
  void addTo(float[] values, float factor) {
    float[] shares = coverage;
    forEachSpan(
        (from, to, offset) -> {
          for (int i = from; i < to; i++) {
            values[i + offset] += factor * shares[i];
          }
        });
  }

  private void findSpan(int row) {
    float[] shares = coverage;
    int from = row * box.width;
    int to = from + box.width;
    while (from < to && shares[from] == 0) {
      from++;
    }
    while (from < to && shares[to - 1] == 0) {
      to--;
    }
    firsts[row] = from;
    lengths[row] = to - from;
  }

  /**
   * Receives a range of indices in the mask's box, and the offset that turns each into its index in
   * the window.
   */
  public interface Visitor {
    void visit(int from, int to, int offset);
  }
}
