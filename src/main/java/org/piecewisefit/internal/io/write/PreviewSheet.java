package org.piecewisefit.internal.io.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The preview of a result: of its one position, or of several that are evenly spread through a
 * stack or a time series.
 */
public final class PreviewSheet {
  public static final String FILE = "preview.png";

  private static final int MAX_SHOWN = 6;

  private final int positions;
  private final int shown;
  private final List<Preview> previews = new ArrayList<>();

  /** Begins the sheet of a result with so many positions. */
  public PreviewSheet(int positions) {
    this.positions = positions;
    shown = Math.min(MAX_SHOWN, positions);
  }

  /**
   * Offers the next position, by its index from 0. It is drawn if it is the first at or past one
   * that is to be shown.
   *
   * @param draw draws it at one over a number of the usual size
   */
  public void offer(int position, IntFunction<Preview> draw) {
    if (previews.size() < shown
        && (long) position * (shown - 1) >= (long) previews.size() * (positions - 1)) {
      previews.add(draw.apply(shown > 1 ? 2 : 1));
    }
  }

  public void write(Path folder) throws IOException {
    Preview.write(previews, (int) Math.ceil(Math.sqrt(previews.size())), folder.resolve(FILE));
  }
}
