package org.piecewisefit.internal.detect.network;

import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/**
 * A shape on the network's pixels, placed in the image. Its outline is where the interpolated share
 * of a pixel that it covers is a half, so it is finer than those pixels. Immutable.
 */
final class Mask {
  /** The rectangle of the image that the pixels cover. Read only. */
  final Envelope envelope;

  private final Raster shares;

  /** The width and the height of a pixel, in pixels of the image. */
  private final double stepX;

  private final double stepY;

  Mask(Raster shares, Envelope envelope) {
    this.shares = shares;
    this.envelope = envelope;
    stepX = envelope.getWidth() / shares.box.width;
    stepY = envelope.getHeight() / shares.box.height;
  }

  /** The pixels of the image that a rectangle reaches into. */
  static Box bounds(Envelope rectangle) {
    return Box.around(
        rectangle.getMinX(), rectangle.getMinY(), rectangle.getMaxX(), rectangle.getMaxY());
  }

  boolean contains(double x, double y) {
    double column = (x - envelope.getMinX()) / stepX - 0.5;
    double row = (y - envelope.getMinY()) / stepY - 0.5;
    return envelope.contains(x, y) && shares.interpolate(column, row) >= 0.5;
  }

  /** The area that it shares with another, counted on the finer pixels of the two. */
  double overlap(Mask other) {
    if (stepX > other.stepX) {
      return other.overlap(this);
    }
    int count = 0;
    for (int row = 0, i = 0; row < shares.box.height; row++) {
      double y = envelope.getMinY() + (row + 0.5) * stepY;
      for (int column = 0; column < shares.box.width; column++, i++) {
        if (shares.values[i] > 0.5
            && other.contains(envelope.getMinX() + (column + 0.5) * stepX, y)) {
          count++;
        }
      }
    }
    return count * stepX * stepY;
  }

  /** Visits the pixels of a box whose centres it contains, with their indices in the box. */
  void forEach(Box box, Box.Visitor visitor) {
    Box both = bounds(envelope).intersect(box);
    for (int y = both.y0; y < both.y1(); y++) {
      for (int x = both.x0; x < both.x1(); x++) {
        if (contains(x + 0.5, y + 0.5)) {
          visitor.visit(x, y, box.index(x, y));
        }
      }
    }
  }
}
