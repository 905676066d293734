package org.piecewisefit.internal.objective;

import org.piecewisefit.internal.geometry.Outline;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.spline.ScalarField;

/** For each pixel near one region, the share of its light that comes from the region. Immutable. */
public final class CoverageMask {
  public final Outline outline;

  /** The pixels that receive any light from the region. */
  public final Box box;

  /** The share, from 0 to 1, for each pixel of that box. */
  public final float[] coverage;

  private final Box window;

  /** The region within a window that holds all of its outline. */
  CoverageMask(Outline outline, Psf psf, Box window) {
    this.outline = outline;
    this.window = window;
    box = psf.bounds(outline).intersect(window);
    coverage = psf.coverage(outline, box);
  }

  /** Subtracts coverage * (piece - level) from an array on the window. */
  void subtract(ScalarField piece, float[] level, float[] from) {
    float[] values = piece.render(box, 1);
    for (int y = box.y0, own = 0; y < box.y1(); y++) {
      for (int i = window.index(box.x0, y), end = i + box.width; i < end; i++, own++) {
        from[i] -= coverage[own] * (values[own] - level[i]);
      }
    }
  }

  /** Adds a multiple of the coverage to an array on the window. */
  void addTo(float[] values, float factor) {
    for (int y = box.y0, own = 0; y < box.y1(); y++) {
      for (int i = window.index(box.x0, y), end = i + box.width; i < end; i++, own++) {
        values[i] += factor * coverage[own];
      }
    }
  }

  /** Raises an array on the window to the coverage, where it is below. */
  void raise(float[] values) {
    for (int y = box.y0, own = 0; y < box.y1(); y++) {
      for (int i = window.index(box.x0, y), end = i + box.width; i < end; i++, own++) {
        values[i] = coverage[own] > values[i] ? coverage[own] : values[i];
      }
    }
  }

  /** The sum of an array on the window, weighted by the coverage. */
  double sum(float[] values) {
    double sum = 0;
    for (int y = box.y0, own = 0; y < box.y1(); y++) {
      for (int i = window.index(box.x0, y), end = i + box.width; i < end; i++, own++) {
        sum += coverage[own] * values[i];
      }
    }
    return sum;
  }

  /** Visits the pixels whose coverage is above zero. */
  public void forEach(Visitor visitor) {
    int own = 0;
    for (int y = box.y0; y < box.y1(); y++) {
      int first = window.index(box.x0, y);
      for (int pixel = first; pixel < first + box.width; pixel++, own++) {
        if (coverage[own] > 0) {
          visitor.visit(pixel, own, coverage[own]);
        }
      }
    }
  }

  /** Receives a pixel's index in the window and in the mask's box, and its coverage. */
  public interface Visitor {
    void visit(int pixel, int own, float coverage);
  }
}
