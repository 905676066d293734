package org.piecewisefit.internal.workflow.input;

import java.util.Locale;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;

/** Refuses an input that cannot fit in memory or in an array, before any work is done. */
public final class MemoryLimits {
  /**
   * The measured peak memory per pixel of a plane, for a plain fit and for a heavy one; and the
   * memory that does not depend on the image.
   */
  private static final double BYTES_PER_PIXEL = 24;

  private static final double HEAVY_BYTES_PER_PIXEL = 56;
  private static final double BYTES_PER_VOXEL = 64;
  private static final double OVERHEAD = 48e6;

  /** The most pixels of a plane, which leaves room for a margin and for three colours. */
  private static final double MOST_PIXELS = 6e8;

  /** The most pixels of a reconstruction's plane, whose bytes ImageJ counts in an int. */
  private static final double MOST_ENLARGED = 5e8;

  private MemoryLimits() {}

  /** Throws an {@code IllegalArgumentException} unless a plane of this size can be fitted. */
  public static void checkPlane(long width, long height) {
    checkPlane(width, height, BYTES_PER_PIXEL);
  }

  /** The same, for a fit that needs some {@link #bytesPerPixel}. */
  public static void checkPlane(long width, long height, double bytesPerPixel) {
    double most = maxPixels(bytesPerPixel);
    if ((double) width * height > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%d x %d pixels are too many: about %d x %<d would fit, or %d x %<d with no reconstruction,%s",
              width,
              height,
              (long) Math.sqrt(Math.min(most, mostEnlarged(2) / 4)),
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
    double most = mostEnlarged(planes);
    long largest = (long) Math.sqrt(most / width / height);
    if (upsample > largest) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "upsample %d is too large for %d x %d pixels: %s would fit%s",
              upsample,
              width,
              height,
              largest > 0 ? "upsample " + largest : "fewer planes at a time",
              remedy(most < MOST_ENLARGED)));
    }
  }

  /** Throws an {@code IllegalArgumentException} unless a stack of this size can be fitted in 3D. */
  public static void checkVolume(long width, long height, long depth) {
    double most = Math.min(MOST_PIXELS, heap() / BYTES_PER_VOXEL);
    if ((double) width * height * depth > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%d x %d x %d voxels are too many: about %d million would fit%s",
              width,
              height,
              depth,
              (long) (most / 1e6),
              remedy(most < MOST_PIXELS)));
    }
  }

  /** The most pixels of a plane that a plain fit can have. */
  public static double maxPixels() {
    return maxPixels(BYTES_PER_PIXEL);
  }

  private static double maxPixels(double bytesPerPixel) {
    return Math.min(MOST_PIXELS, heap() / bytesPerPixel);
  }

  /** The most pixels of a reconstruction's plane, if so many planes are held. */
  public static double mostEnlarged(int planes) {
    // Rendering needs one more plane. The fit and fragmentation of the heap take about 1.5 planes.
    return Math.min(MOST_ENLARGED, heap() / (Float.BYTES * (planes + 2.5)));
  }

  /**
   * The peak memory for each pixel of a fit of some channels. It is heavy with a start, lines or
   * the l1 loss.
   */
  public static double bytesPerPixel(Settings settings, boolean hasStart, int channels) {
    boolean isHeavy = hasStart || settings.loss() == Loss.L1 || settings.border() == Border.LINE;
    return channels * (isHeavy ? HEAVY_BYTES_PER_PIXEL : BYTES_PER_PIXEL);
  }

  /** How many planes of so many pixels the memory can fit at once, with half of it left over. */
  public static int planesThatFit(double pixels) {
    return (int) (heap() / 2 / (HEAVY_BYTES_PER_PIXEL * pixels + OVERHEAD));
  }

  /**
   * How many of so many equal shares of the memory an image needs, if each of its planes may be
   * fitted at once.
   */
  public static int slots(Planes image, int upsample, int all) {
    // The working memory of a fit holds a reconstruction that is enlarged up to three times.
    double held =
        (double) image.width()
            * image.height()
            * image.last().channel
            * Math.max(1, upsample / 3.0 * upsample / 3.0);
    double forEach = Math.max(1, (double) all / planesThatFit(held));
    return (int) Math.ceil(Math.min(all, forEach * image.last().slice * image.last().frame));
  }

  private static double heap() {
    return Math.max(0, Runtime.getRuntime().maxMemory() - OVERHEAD);
  }

  private static String remedy(boolean memory) {
    return memory ? ErrorMessages.memoryAdvice() : " in a Java array";
  }

  /**
   * Whether the memory holds a fit of so many pixels, and so many planes of its enlarged
   * reconstruction.
   */
  public static boolean holds(
      double pixels, Settings settings, int channels, int upsample, int planes) {
    return pixels <= maxPixels(bytesPerPixel(settings, false, channels))
        && pixels * upsample * upsample <= mostEnlarged(planes);
  }
}
