package org.piecewisefit.internal.detect.objects;

import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;

/** A possible object: its pixels at one level of the pyramid, and its features. Immutable. */
public final class Candidate {
  /** The number of points by which the overlap with another candidate is estimated. */
  private static final int SAMPLES = 32;

  /** The pixels' box at their level; a pixel there is {@code 1 << level} wide. */
  public final Box bounds;

  public final int level;

  /** 1 for a bright object, -1 for a dark one. */
  public final int sign;

  /** The area, in pixels of the image. */
  public final double area;

  /** The centroid, in pixels of the image. */
  final double centreX;

  final double centreY;

  /** The length of its outline on the background, in sides of the image's pixels. */
  final double outline;

  /**
   * Its share of the image's area plus its share of the frame. The background has more than one.
   */
  final double extent;

  /** Its level less that of its surroundings, in the scaled unit of the samples. Positive. */
  final double jump;

  /** By the index of each {@link Feature}, its value. Read only. */
  public final float[] features;

  /** The bounds with a margin of one of its own pixels, in pixels of the image. Read only. */
  final Envelope envelope;

  private final BitSet mask;

  /** The centres of evenly spread pixels, in pixels of the image: x and y in turn. */
  private final int[] samples;

  Candidate(
      Proposal proposal, int level, double jump, int freeSides, double extent, float[] features) {
    PixelSet shape = proposal.shape;
    this.extent = extent;
    this.level = level;
    sign = proposal.sign;
    this.jump = jump;
    this.features = features;
    outline = Math.scalb((double) freeSides, level);
    bounds = shape.bounds;
    mask = shape.runs.bits(bounds);
    area = Math.scalb((double) shape.area(), 2 * level);
    centreX = Math.scalb(shape.moments.centreX, level);
    centreY = Math.scalb(shape.moments.centreY, level);
    Box box = bounds.grow(1).enlarge(1 << level);
    envelope = new Envelope(box.x0, box.x1(), box.y0, box.y1());
    samples = spread(shape.runs, shape.area());
  }

  private int[] spread(Runs runs, int count) {
    int size = Math.min(SAMPLES, count);
    int[] chosen = new int[2 * size];
    for (int k = 0, run = 0, before = 0; k < size; k++) {
      int wanted = (int) ((k + 0.5) * count / size);
      for (; before + runs.tos[run] - runs.froms[run] <= wanted; run++) {
        before += runs.tos[run] - runs.froms[run];
      }
      chosen[2 * k] = centre(runs.froms[run] + wanted - before);
      chosen[2 * k + 1] = centre(runs.rows[run]);
    }
    return chosen;
  }

  /** This candidate with the pixels of another shape, such as its own with the holes filled. */
  Candidate withPixels(PixelSet shape) {
    Proposal proposal = new Proposal(shape, shape, sign, 0, false);
    return new Candidate(
        proposal, level, jump, (int) Math.scalb(outline, -level), extent, features);
  }

  /** Visits its pixels, at its own level. */
  public void forEachPixel(Box.Visitor visitor) {
    for (int i = mask.nextSetBit(0); i >= 0; i = mask.nextSetBit(i + 1)) {
      visitor.visit(bounds.x(i), bounds.y(i), i);
    }
  }

  float feature(Feature feature) {
    return features[feature.index()];
  }

  /** About the area that it shares with another candidate, in pixels of the image. */
  double overlap(Candidate other) {
    if (other.area < area) {
      return other.overlap(this);
    }
    int shared = 0;
    for (int k = 0; k < samples.length; k += 2) {
      shared += other.contains(samples[k], samples[k + 1]) ? 1 : 0;
    }
    return 2 * area * shared / samples.length;
  }

  /** Whether another candidate overlaps it, or lies within a pixel or two of the coarser level. */
  boolean touches(Candidate other) {
    if (other.area < area) {
      return other.touches(this);
    }
    int reach = 2 << Math.max(level, other.level);
    return mask.stream()
        .anyMatch(
            i -> {
              int x = centre(bounds.x(i));
              int y = centre(bounds.y(i));
              return other.contains(x - reach, y)
                  || other.contains(x + reach, y)
                  || other.contains(x, y - reach)
                  || other.contains(x, y + reach);
            });
  }

  /** The image's pixel at the centre of one of this level. */
  private int centre(int coordinate) {
    return ((2 * coordinate + 1) << level) >> 1;
  }

  /** Whether it covers a pixel of the image. */
  boolean contains(int x, int y) {
    return bounds.contains(x >> level, y >> level)
        && mask.get(bounds.index(x >> level, y >> level));
  }

  /** Whether it was cut from a clump. */
  boolean isPart() {
    return feature(Feature.CUT_SHARE) > 0;
  }
}
