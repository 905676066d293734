package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;

/** The maps that the network learns to give, computed from labels. Each lies between 0 and 1. */
final class Targets {
  /** The share of a pixel that objects cover. */
  static final int INSIDE = 0;

  /** The distance from the object's outline, as a share of the largest in that object. */
  static final int DEPTH = 1;

  /** One where two objects lie within two pixels. */
  static final int CONTACT = 2;

  /**
   * Within an object that the first three maps give, its {@link #score}. That depends on the
   * network's own output, so {@link Batch} fills it in.
   */
  static final int SCORE = 3;

  /** One on and round the objects that are too small for this scale. */
  static final int TOO_SMALL = 4;

  static final int COUNT = 5;

  /** {@link #TOO_SMALL} falls from one to zero between these sizes, in resampled pixels. */
  private static final double SMALL = 8;

  private static final double LARGE_ENOUGH = 11;

  /** How far {@link #TOO_SMALL} reaches beyond an object, in resampled pixels. */
  private static final int REACH = 2;

  /** The steps to the pixels within a distance of two. The first four share a side. */
  private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1, -2, 2, 0, 0};

  private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1, 0, 0, -2, 2};

  private Targets() {}

  /**
   * The score of an object whose intersection over union with a true one is given. It is one for a
   * perfect match, and a quarter for the half of an object or for two that are joined.
   */
  static double score(double iou) {
    return Math.max(0, 1.5 * iou - 0.5);
  }

  /**
   * The maps for labels that are stretched to cover a box.
   *
   * @param sizes by label, the objects' {@link ObjectSizes sizes} in the pixels of that box
   */
  static float[][] of(Labels original, double[] sizes, Box box, Workers workers) {
    Raster mask = new Raster(original.box);
    for (int i = 0; i < mask.values.length; i++) {
      mask.values[i] = original.values[i] > 0 ? 1 : 0;
    }
    float[][] maps = new float[COUNT][box.size()];
    maps[INSIDE] = Resampler.resize(mask, box, workers).values;
    Labels labels = Resampler.resize(original, box);
    Labels interior = new Labels(box);
    box.forEach(
        (x, y, i) -> {
          interior.values[i] = labels.values[i] == 0 || isOnOutline(labels, x, y) ? 0 : 1;
          maps[CONTACT][i] = isContact(labels, x, y) ? 1 : 0;
        });
    float[] distances = DistanceTransform.toBackground(interior).values;
    float[] maxDistances = new float[sizes.length];
    for (int i = 0; i < distances.length; i++) {
      int label = Math.max(0, labels.values[i]);
      maxDistances[label] = Math.max(maxDistances[label], distances[i]);
    }
    for (int i = 0; i < distances.length; i++) {
      int label = labels.values[i];
      maps[DEPTH][i] = label > 0 ? (distances[i] + 0.5f) / (maxDistances[label] + 0.5f) : 0;
    }
    maps[TOO_SMALL] = tooSmall(original, sizes, box);
    return maps;
  }

  /** It is made from the original labels, since the smallest objects vanish when resampled. */
  private static float[] tooSmall(Labels original, double[] sizes, Box box) {
    double[] marks =
        Arrays.stream(sizes)
            .map(size -> Math.min(1, (LARGE_ENOUGH - size) / (LARGE_ENOUGH - SMALL)))
            .toArray();
    Box from = original.box;
    Labels small = new Labels(box);
    from.forEach(
        (x, y, i) -> {
          int label = original.values[i];
          if (label > 0 && marks[label] > 0) {
            int column = (x - from.x0) * box.width / from.width;
            small.values[(y - from.y0) * box.height / from.height * box.width + column] = label;
          }
        });
    int[] near = small.spread(0, REACH).values;
    float[] map = new float[near.length];
    for (int i = 0; i < map.length; i++) {
      map[i] = near[i] > 0 ? (float) marks[near[i]] : 0;
    }
    return map;
  }

  private static boolean isOnOutline(Labels labels, int x, int y) {
    int label = labels.at(x, y);
    for (int k = 0; k < 4 && label > 0; k++) {
      int other = labels.at(x + STEP_X[k], y + STEP_Y[k]);
      if (other != label && other != Labels.NONE) {
        return true;
      }
    }
    return false;
  }

  private static boolean isContact(Labels labels, int x, int y) {
    int found = labels.at(x, y);
    for (int k = 0; k < STEP_X.length; k++) {
      int other = labels.at(x + STEP_X[k], y + STEP_Y[k]);
      if (other > 0 && found > 0 && other != found) {
        return true;
      }
      found = Math.max(found, other);
    }
    return false;
  }
}
