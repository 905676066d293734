package org.piecewisefit.internal.core.image;

import org.piecewisefit.internal.core.threads.Workers;

/**
 * The one of an image's eight flips and transpositions in which its centroid lies right of its
 * middle and below, and more right than below. A detector that works on that gives the same regions
 * for all eight, whatever it owes to the direction in which it scans. Immutable.
 */
public final class Orientation {
  private final Box box;
  private final boolean flipsX;
  private final boolean flipsY;
  private final boolean transposes;

  /** The orientation of an image. It does not depend on the image's offset, gain or sign. */
  public Orientation(Raster image) {
    box = image.box;
    double sum = 0;
    int count = 0;
    for (float value : image.values) {
      sum += Float.isNaN(value) ? 0 : value;
      count += Float.isNaN(value) ? 0 : 1;
    }
    double mean = sum / count;
    double alongX = 0;
    double alongY = 0;
    for (int y = 0, i = 0; y < box.height; y++) {
      for (int x = 0; x < box.width; x++, i++) {
        double mass = Float.isNaN(image.values[i]) ? 0 : Math.abs(image.values[i] - mean);
        alongX += mass * (2 * x + 1 - box.width);
        alongY += mass * (2 * y + 1 - box.height);
      }
    }
    flipsX = alongX < 0;
    flipsY = alongY < 0;
    transposes = Math.abs(alongX) / box.width < Math.abs(alongY) / box.height;
  }

  /** Samples on the image's box, in this orientation and on a box at (0, 0). */
  public Samples apply(Samples samples) {
    Raster data = apply(samples.data);
    return new Samples(
        data,
        samples.bridged == samples.data ? data : apply(samples.bridged),
        samples.offset,
        samples.scale,
        samples.mesh);
  }

  /** Labels in this orientation, turned back onto the image's box. */
  public LabelRuns undo(LabelRuns labels, Workers workers) {
    return LabelRuns.of(
        box,
        strip -> {
          int first = Math.min(row(strip.y0), row(strip.y1() - 1));
          Labels from =
              labels.on(
                  transposes
                      ? new Box(first, 0, strip.height, box.width)
                      : new Box(0, first, box.width, strip.height));
          Labels rows = new Labels(strip);
          for (int y = strip.y0, i = 0; y < strip.y1(); y++) {
            int at = index(from.box, strip.x0, y);
            for (int end = i + strip.width, step = step(from.box); i < end; i++, at += step) {
              rows.values[i] = from.values[at];
            }
          }
          return rows;
        },
        workers);
  }

  private Raster apply(Raster image) {
    Raster turned =
        new Raster(
            transposes
                ? new Box(0, 0, box.height, box.width)
                : new Box(0, 0, box.width, box.height));
    for (int y = box.y0, i = 0; y < box.y1(); y++) {
      int at = index(turned.box, box.x0, y);
      for (int end = i + box.width, step = step(turned.box); i < end; i++, at += step) {
        turned.values[at] = image.values[i];
      }
    }
    return turned;
  }

  /** The index, within a box in this orientation, of a pixel of the image. */
  private int index(Box turned, int x, int y) {
    int column = flipsX ? box.x1() - 1 - x : x - box.x0;
    return transposes ? turned.index(row(y), column) : turned.index(column, row(y));
  }

  /** The change of that index from one pixel to the next in its row. */
  private int step(Box turned) {
    return (flipsX ? -1 : 1) * (transposes ? turned.width : 1);
  }

  private int row(int y) {
    return flipsY ? box.y1() - 1 - y : y - box.y0;
  }
}
