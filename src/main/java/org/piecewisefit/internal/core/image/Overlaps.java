package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Matches the objects of two label images by their intersection over union (IoU). Immutable. */
public final class Overlaps {
  /** By label of the first image: the label of the second that shares most of it, and their IoU. */
  private final int[] partners;

  private final double[] ious;

  /** By label, the areas in the first and in the second image. */
  private final int[] areas;

  private final int[] otherAreas;

  /** Compares the pixels that are {@link Labels#NONE} in neither image. */
  public Overlaps(LabelRuns first, LabelRuns second) {
    areas = new int[first.areas().length];
    otherAreas = new int[second.areas().length];
    Map<List<Integer>, Integer> shared = new HashMap<>();
    first.forEachWith(
        second,
        first.box,
        (pixels, label, other) -> {
          if (label >= 0 && other >= 0) {
            areas[label] += pixels;
            otherAreas[other] += pixels;
          }
          if (label > 0 && other > 0) {
            shared.merge(Arrays.asList(label, other), pixels, Integer::sum);
          }
        });
    partners = new int[areas.length];
    ious = new double[areas.length];
    shared.forEach(
        (pair, pixels) -> {
          double iou = (double) pixels / (areas[pair.get(0)] + otherAreas[pair.get(1)] - pixels);
          if (iou > ious[pair.get(0)]) {
            ious[pair.get(0)] = iou;
            partners[pair.get(0)] = pair.get(1);
          }
        });
  }

  /** The labels of the first image that have a compared pixel. */
  public IntStream labels() {
    return IntStream.range(1, areas.length).filter(label -> areas[label] > 0);
  }

  /** The label in the second image that matches one of the first best; 0 if none overlaps it. */
  public int partner(int label) {
    return partners[label];
  }

  /** The IoU of a label of the first image with its partner. */
  public double iou(int label) {
    return ious[label];
  }

  /** The area that belongs to only one of a label and its partner, in pixels. */
  public double difference(int label) {
    return (areas[label] + (partners[label] > 0 ? otherAreas[partners[label]] : 0))
        * (1 - ious[label])
        / (1 + ious[label]);
  }
}
