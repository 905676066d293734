package org.piecewisefit.internal.detect.network;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.choice.Contender;

/** A possible object that the network has seen at one scale, with its score. Immutable. */
final class Candidate implements Contender<Candidate> {
  /** Its {@link ObjectSizes size} in the pixels of that scale. */
  final double apparentSize;

  /** The share of each of those pixels that it covers. Its outline is where that is a half. */
  private final Raster mask;

  /** The rectangle of the image that the mask covers. */
  private final Envelope envelope;

  private final double area;
  private final double score;

  Candidate(Raster mask, Envelope envelope, double area, double apparentSize, double score) {
    this.mask = mask;
    this.envelope = envelope;
    this.area = area;
    this.apparentSize = apparentSize;
    this.score = score;
  }

  /**
   * The labels of some objects, from 1 in their order, where an image has values. Of two that
   * overlap, the earlier keeps the pixels.
   */
  static LabelRuns paint(List<Candidate> objects, Raster domain, Workers workers) {
    return LabelRuns.of(
        domain.box,
        strip -> {
          Labels labels = new Labels(strip);
          for (int k = 0; k < objects.size(); k++) {
            objects.get(k).paint(k + 1, labels);
          }
          return labels.within(domain);
        },
        workers);
  }

  Candidate withScore(double other) {
    return new Candidate(mask, envelope, area, apparentSize, other);
  }

  @Override
  public double score() {
    return score;
  }

  @Override
  public double size() {
    return area;
  }

  @Override
  public Envelope envelope() {
    return envelope;
  }

  /** It is counted on the pixels of the one that has the finer ones. */
  @Override
  public double overlap(Candidate other) {
    double stepX = envelope.getWidth() / mask.box.width;
    double stepY = envelope.getHeight() / mask.box.height;
    if (stepX > other.envelope.getWidth() / other.mask.box.width) {
      return other.overlap(this);
    }
    int count = 0;
    for (int row = 0, i = 0; row < mask.box.height; row++) {
      double y = envelope.getMinY() + (row + 0.5) * stepY;
      for (int column = 0; column < mask.box.width; column++, i++) {
        if (mask.values[i] > 0.5
            && other.contains(envelope.getMinX() + (column + 0.5) * stepX, y)) {
          count++;
        }
      }
    }
    return count * stepX * stepY;
  }

  /** The pixels of the image that it may cover. */
  Box bounds() {
    return Box.around(
        envelope.getMinX(), envelope.getMinY(), envelope.getMaxX(), envelope.getMaxY());
  }

  /**
   * Whether it covers a point. The mask is interpolated, so the outline is finer than its pixels.
   */
  boolean contains(double x, double y) {
    if (!envelope.contains(x, y)) {
      return false;
    }
    int width = mask.box.width;
    double u = Math.max(0, (x - envelope.getMinX()) * width / envelope.getWidth() - 0.5);
    double v = Math.max(0, (y - envelope.getMinY()) * mask.box.height / envelope.getHeight() - 0.5);
    int left = (int) u;
    int top = (int) v;
    int at = top * width + left;
    int right = left + 1 < width ? 1 : 0;
    int below = top + 1 < mask.box.height ? width : 0;
    float[] values = mask.values;
    double upper = values[at] + (u - left) * (values[at + right] - values[at]);
    double lower =
        values[at + below] + (u - left) * (values[at + below + right] - values[at + below]);
    return upper + (v - top) * (lower - upper) >= 0.5;
  }

  private void paint(int label, Labels labels) {
    Box both = bounds().intersect(labels.box);
    for (int y = both.y0; y < both.y1(); y++) {
      for (int x = both.x0, i = labels.box.index(x, y); x < both.x1(); x++, i++) {
        if (labels.values[i] == 0 && contains(x + 0.5, y + 0.5)) {
          labels.values[i] = label;
        }
      }
    }
  }
}
