package org.piecewisefit.internal.front;

import java.util.Locale;

/** Refuses, before any work, what cannot fit in memory or in an array. */
public final class Limits {
  /**
   * The peak for each pixel of a plane, by measurement, which is mostly the input and the output;
   * the same for a fit that has to hold more; and the peak for all else.
   */
  private static final double BYTES_PER_PIXEL = 24;

  private static final double HEAVY_BYTES_PER_PIXEL = 56;
  private static final double OVERHEAD = 24e6;

  /** The most pixels of a plane, which leaves room for a margin and for three colours. */
  private static final double MOST_PIXELS = 6e8;

  /** The most pixels of a reconstruction's plane, whose bytes ImageJ counts in an int. */
  private static final double MOST_ENLARGED = 5e8;

  private Limits() {}

  /** Throws an {@code IllegalArgumentException} unless a plane of this size can be fitted. */
  public static void checkPlane(long width, long height) {
    checkPlane(width, height, false);
  }

  /** The same, for a fit that is {@code heavy} if it has a start, splits or has the l1 loss. */
  static void checkPlane(long width, long height, boolean heavy) {
    double most = Math.min(MOST_PIXELS, heap() / (heavy ? HEAVY_BYTES_PER_PIXEL : BYTES_PER_PIXEL));
    if ((double) width * height > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%d x %d pixels are too many: about %d x %<d would fit%s",
              width,
              height,
              (long) Math.sqrt(most),
              remedy(most < MOST_PIXELS)));
    }
  }

  /**
   * Throws an {@code IllegalArgumentException} unless a reconstruction can be made.
   *
   * @param planes how many of its planes are held at once
   */
  public static void checkReconstruction(long width, long height, int upsample, int planes) {
    // A plane is drawn into one more; the fit itself, and gaps in the heap, take the rest.
    double most = Math.min(MOST_ENLARGED, heap() / (Float.BYTES * (planes + 2.5)));
    long largest = (long) Math.sqrt(most / width / height);
    if (upsample > largest) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "upsample %d of %d x %d pixels is too large: %s would fit%s",
              upsample,
              width,
              height,
              largest > 0 ? "upsample " + largest : "fewer planes at a time",
              remedy(most < MOST_ENLARGED)));
    }
  }

  /** How many planes of so many pixels the memory can fit at once, with half of it left over. */
  static int planesThatFit(double pixels) {
    return (int) (heap() / 2 / (HEAVY_BYTES_PER_PIXEL * pixels + OVERHEAD));
  }

  /** What to tell a user whose fit ran out of memory all the same. */
  static String outOfMemory() {
    return "the fit did not fit" + remedy(true);
  }

  private static double heap() {
    return Math.max(0, Runtime.getRuntime().maxMemory() - OVERHEAD);
  }

  private static String remedy(boolean memory) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return memory
        ? " in Java's " + megabytes + " MB of memory (raise that with -Xmx or in Edit > Options)"
        : " in a Java array";
  }
}
