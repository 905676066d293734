package org.piecewisefit.training;

import java.util.stream.IntStream;
import org.piecewisefit.internal.detect.objects.Candidate;

/** Compares candidates with the true objects of one image. */
final class Truth {
  private final LabelledImage image;
  private final int[] areas;

  Truth(LabelledImage image) {
    this.image = image;
    areas = new int[IntStream.of(image.labels()).max().orElse(0) + 1];
    IntStream.of(image.labels()).forEach(label -> areas[label]++);
  }

  int objects() {
    return (int) IntStream.of(areas).skip(1).filter(area -> area > 0).count();
  }

  /** The greatest intersection over union with a true object. */
  float overlap(Candidate candidate) {
    int[] shared = shared(candidate);
    double best = 0;
    for (int label = 1; label < areas.length; label++) {
      best = Math.max(best, shared[label] / (candidate.area + areas[label] - shared[label]));
    }
    return (float) best;
  }

  /** The share of a candidate that lies in objects which it contains but does not match. */
  float clumpiness(Candidate candidate) {
    int[] shared = shared(candidate);
    double sum = 0;
    for (int label = 1; label < areas.length; label++) {
      sum +=
          shared[label] > 0.55 * areas[label] && shared[label] < 0.8 * candidate.area
              ? shared[label]
              : 0;
    }
    return (float) Math.min(1, sum / candidate.area);
  }

  /** By label, the shared area. Each of the candidate's pixels is sampled at up to four points. */
  private int[] shared(Candidate candidate) {
    int width = image.image().getWidth();
    int height = image.image().getHeight();
    int side = 1 << candidate.level;
    int points = Math.min(2, side);
    int[] shared = new int[areas.length];
    candidate.forEachPixel(
        (x, y, i) -> {
          for (int k = 0; k < points * points; k++) {
            int u = Math.min(width - 1, x * side + (2 * (k % points) + 1) * side / (2 * points));
            int v = Math.min(height - 1, y * side + (2 * (k / points) + 1) * side / (2 * points));
            shared[image.labels()[v * width + u]] += side * side / (points * points);
          }
        });
    return shared;
  }
}
