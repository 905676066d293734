package org.piecewisefit.internal.stack;

import org.piecewisefit.internal.planes.MemoryLimits;
import org.piecewisefit.internal.planes.Planes;

/** Decides how many threads an image gets when several images are fitted side by side. */
public final class ThreadShare {
  /** A plane of up to this many pixels has too few patches to keep two threads busy. */
  static final double PIXELS_PER_THREAD = 6e5;

  private ThreadShare() {}

  /**
   * As many of all threads as the image can keep busy, and no smaller a share than it needs of the
   * memory.
   */
  public static int of(Planes image, int upsample, int threads) {
    double pixels = (double) image.width() * image.height();
    double busy =
        (double) image.last().slice * image.last().frame * Math.max(1, pixels / PIXELS_PER_THREAD);
    // The working memory of a fit holds a reconstruction that is enlarged up to three times.
    double held = pixels * image.last().channel * Math.max(1, upsample / 3.0 * upsample / 3.0);
    double ofMemory = (double) threads / MemoryLimits.planesThatFit(held);
    return (int) Math.ceil(Math.min(threads, Math.max(busy, ofMemory)));
  }
}
