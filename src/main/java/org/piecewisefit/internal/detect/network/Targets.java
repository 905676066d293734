package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;

/** The maps that the network learns to give, computed from labels. Each lies between 0 and 1. */
public final class Targets {
  /** The share of a pixel that objects cover. */
  static final int INSIDE = 0;

  /** The distance from the object's outline, as a share of the largest in that object. */
  static final int DEPTH = 1;

  /** One where two objects lie within two pixels. */
  static final int CONTACT = 2;

  /** Within an object, how near its diameter is to the one that the network knows. */
  static final int SIZE_MATCH = 3;

  static final int COUNT = 4;

  /** The sigma of {@link #SIZE_MATCH}, in the natural logarithm of the diameter. */
  private static final double SIZE_TOLERANCE = 0.45;

  /** The steps to the pixels within a distance of two. The first four share a side. */
  private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1, -2, 2, 0, 0};

  private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1, 0, 0, -2, 2};

  private Targets() {}

  /**
   * The typical diameter of objects with some areas: that of the disc with the median area. Each
   * object counts by its width, so that many specks do not decide it. NaN if there is no object.
   */
  public static double diameter(int[] areas) {
    List<Double> widths =
        Arrays.stream(areas)
            .filter(area -> area > 0)
            .mapToObj(Targets::diameter)
            .collect(Collectors.toList());
    return Quantiles.median(widths, width -> width, width -> width);
  }

  private static double diameter(int area) {
    return 2 * Math.sqrt(area / Math.PI);
  }

  /** The number of pixels with each label; zero for the background. */
  public static int[] areas(Labels labels) {
    int[] areas = new int[Math.max(0, Arrays.stream(labels.values).max().orElse(0)) + 1];
    for (int label : labels.values) {
      areas[Math.max(0, label)] += label > 0 ? 1 : 0;
    }
    return areas;
  }

  /** The maps for labels that are stretched to cover a box. */
  static float[][] of(Labels original, Box box, Workers workers) {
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
    int[] areas = areas(labels);
    float[] maxDistances = new float[areas.length];
    for (int i = 0; i < distances.length; i++) {
      int label = Math.max(0, labels.values[i]);
      maxDistances[label] = Math.max(maxDistances[label], distances[i]);
    }
    double[] matches = Arrays.stream(areas).mapToDouble(Targets::sizeMatch).toArray();
    for (int i = 0; i < distances.length; i++) {
      int label = labels.values[i];
      if (label > 0) {
        maps[DEPTH][i] = (distances[i] + 0.5f) / (maxDistances[label] + 0.5f);
        maps[SIZE_MATCH][i] = (float) matches[label];
      }
    }
    return maps;
  }

  private static double sizeMatch(int area) {
    double mismatch = Math.log(diameter(area) / NetworkInput.DIAMETER) / SIZE_TOLERANCE;
    return Math.exp(-0.5 * mismatch * mismatch);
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
