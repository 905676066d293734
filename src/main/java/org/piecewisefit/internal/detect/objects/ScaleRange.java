package org.piecewisefit.internal.detect.objects;

/**
 * The sizes and contrasts of the candidates that are worth scoring on one tile. An object is scored
 * at the levels where it is a few pixels to a few tens of pixels across, so that nothing depends on
 * its size. Lengths are in pixels of the level.
 */
final class ScaleRange {
  /**
   * The least area at level 0, and at coarser levels, which leave smaller objects to finer ones.
   */
  private static final int LEAST_AREA = 8;

  private static final int LEAST_BINNED_AREA = 50;

  /** The greatest area per side of the outline. A disc with a radius of 15 has that much. */
  private static final double THICKEST = 6;

  /** A clump of objects may be this many times as thick as one object. */
  private static final double CLUMP = 1.6;

  /** An outline of n sides must rise by LONG + SHORT / sqrt(n) deviations of the noise. */
  private static final double LONG = 1.7;

  private static final double SHORT = 5;

  /** A shape is ragged from this squared number of sides over its area. A disc has 20. */
  private static final double RAGGED = 80;

  /**
   * An outline is faint if it rises by less than so many deviations of the texture, and also by
   * less than this share of the clearest edges.
   */
  private static final double FAINT = 4;

  private static final double FAINT_SHARE = 0.25;

  final int leastArea;
  private final double faint;
  private final double thickest;
  private final double noise;

  ScaleRange(Tile tile) {
    leastArea = tile.level == 0 ? LEAST_AREA : LEAST_BINNED_AREA;
    thickest = tile.isCoarsest ? Double.POSITIVE_INFINITY : THICKEST;
    faint = Math.min(FAINT * tile.texture, FAINT_SHARE * tile.steep);
    noise = Math.sqrt(tile.noise * tile.texture);
  }

  /** Whether a set of pixels has the size of an object. */
  boolean hasObjectSize(int area, int sides) {
    return area >= leastArea && area <= thickest * sides;
  }

  /** Whether a set of pixels has the size of a clump that can be split at this level. */
  boolean hasClumpSize(int area, int sides) {
    return area >= 2 * leastArea && area <= CLUMP * thickest * sides;
  }

  /**
   * Whether a set with a mean rise across its sides stands out from the noise. One that is both
   * ragged and faint does not: it is shading with noise on it.
   */
  boolean standsOut(int area, int sides, double rise) {
    return area >= leastArea
        && rise > noise * (LONG + SHORT / Math.sqrt(sides))
        && (rise > faint || (double) sides * sides < RAGGED * area);
  }

  /** Whether such a set could be an object or a clump of objects at this level. */
  boolean mayHoldObjects(int area, int sides, double rise) {
    return area <= CLUMP * thickest * sides && standsOut(area, sides, rise);
  }
}
