package org.piecewisefit.internal.detect.objects;

import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;

/**
 * Closes the cracks between parts of a clump. Two parts that were cut at slightly different places
 * leave a strip of background between them, which is as bright as they are.
 */
final class Cracks {
  /** The widest crack, in pixels of the coarser part's level. */
  private static final int WIDEST = 3;

  /** How far within each part its brightness is taken, in pixels. */
  private static final int INSIDE = 2;

  /** A true gap is darker than its dimmer side by at least this share of the jump. */
  private static final double GAP_DEPTH = 0.25;

  private final List<Candidate> objects;
  private final int[] labels;
  private final float[] values;

  private Cracks(List<Candidate> objects, Labels labels, Raster image) {
    this.objects = objects;
    this.labels = labels.values;
    values = image.values;
  }

  /** Changes the labels, in which object k of the list is k + 1. */
  static void close(List<Candidate> objects, Labels labels, Raster image) {
    if (objects.stream().anyMatch(Candidate::isPart)) {
      Cracks cracks = new Cracks(objects, labels, image);
      Box box = labels.box;
      for (int y = 0; y < box.height; y++) {
        cracks.closeLine(y * box.width, 1, box.width);
      }
      for (int x = 0; x < box.width; x++) {
        cracks.closeLine(x, box.width, box.height);
      }
    }
  }

  /** Tries each run of background that lies between two objects, in a row or a column. */
  private void closeLine(int first, int step, int length) {
    for (int k = INSIDE, last = -1; k < length - INSIDE; k++) {
      int label = labels[first + k * step];
      if (label > 0) {
        if (last >= 0 && last < k - 1 && label != labels[first + last * step]) {
          closeRun(first + last * step, step, k - last);
        }
        last = k;
      }
    }
  }

  /** The run lies between a pixel of one object and one of another, some steps further. */
  private void closeRun(int from, int step, int steps) {
    int to = from + steps * step;
    Candidate one = objects.get(labels[from] - 1);
    Candidate other = objects.get(labels[to] - 1);
    boolean cut = one.isPart() || other.isPart();
    if (!cut || one.sign != other.sign || steps - 1 > WIDEST << Math.max(one.level, other.level)) {
      return;
    }
    double mean = 0;
    for (int k = 1; k < steps; k++) {
      mean += one.sign * values[from + k * step] / (steps - 1);
    }
    double sides =
        Math.min(one.sign * values[from - INSIDE * step], one.sign * values[to + INSIDE * step]);
    if (mean > sides - GAP_DEPTH * Math.min(one.jump, other.jump)) {
      for (int k = 1; k < steps; k++) {
        labels[from + k * step] = labels[2 * k <= steps ? from : to];
      }
    }
  }
}
