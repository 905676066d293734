package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.grid.Raster;

/** A connected set of basins, with no edge between them. */
final class Zone {
  /** The number of pixels. */
  int area;

  /** The sum of their values. */
  double sum;

  /** The number of pixel sides on the frame or on missing data. */
  int rim;

  /** Borders that have gone stay in the list until it is next asked for. */
  private final ArrayList<Border> borders = new ArrayList<>(8);

  private Zone mergedInto;

  /** Adds a pixel that does not lie on the rim of the image's box. */
  void add(Raster image, int pixel) {
    float[] values = image.values;
    int width = image.box.width;
    area++;
    sum += values[pixel];
    rim +=
        missing(values[pixel - 1])
            + missing(values[pixel + 1])
            + missing(values[pixel - width])
            + missing(values[pixel + width]);
  }

  private static int missing(float value) {
    return Float.isNaN(value) ? 1 : 0;
  }

  List<Border> borders() {
    borders.removeIf(Border::isGone);
    return borders;
  }

  /** The zone that this one has become a part of, or itself. */
  Zone whole() {
    Zone whole = this;
    while (whole.mergedInto != null) {
      whole = whole.mergedInto;
    }
    if (whole != this) {
      mergedInto = whole;
    }
    return whole;
  }

  /** The border with a neighbour, or null. */
  Border borderWith(Zone other) {
    Zone fewer = borders.size() <= other.borders.size() ? this : other;
    Zone more = fewer == this ? other : this;
    for (int k = fewer.borders.size() - 1; k >= 0; k--) {
      Border border = fewer.borders.get(k);
      if (border.opposite(fewer) == more && !border.isGone()) {
        return border;
      }
    }
    return null;
  }

  /** Makes the border with a new neighbour. */
  Border meet(Zone other) {
    Border border = new Border(this, other);
    borders.add(border);
    other.borders.add(border);
    return border;
  }

  /** Makes one zone of the two sides of a border. */
  static void merge(Border between) {
    boolean firstStays = between.first.borders.size() >= between.second.borders.size();
    Zone kept = firstStays ? between.first : between.second;
    between.sides = 0;
    kept.absorb(between.opposite(kept));
  }

  private void absorb(Zone other) {
    other.mergedInto = this;
    area += other.area;
    sum += other.sum;
    rim += other.rim;
    for (Border border : other.borders) {
      if (!border.isGone()) {
        Border twin = borderWith(border.opposite(other));
        border.first = border.first.whole();
        border.second = border.second.whole();
        if (twin == null) {
          borders.add(border);
        } else {
          twin.absorb(border);
        }
      }
    }
    other.borders.clear();
    other.borders.trimToSize();
  }

  /** The number of pixel sides that it shares with other zones. */
  int sides() {
    return borders().stream().mapToInt(border -> border.sides).sum();
  }
}
