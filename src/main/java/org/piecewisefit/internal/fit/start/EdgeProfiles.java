package org.piecewisefit.internal.fit.start;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Estimates the blur of each region's edge, from the mean of the image's profiles along the normals
 * of its outline. For a Gaussian edge, the jump over the steepest slope is sqrt(2 pi) widths.
 */
public final class EdgeProfiles {
  /** The most profiles of one region, and how far they reach to each side, in pixels. */
  private static final int PROFILES = 160;

  private static final int REACH = 16;

  /** How far from the edge its two levels are read, in edge widths. */
  private static final double PLATEAU = 2.2;

  /** The variance that whole-pixel outlines and the central difference add, in square pixels. */
  private static final double SAMPLING_VARIANCE = 0.6;

  /** The error of an outline, in pixels, where the noise equals the jump; and the greatest. */
  private static final double ERROR_PER_NOISE = 4;

  private static final double MOST_ERROR = 8;

  /**
   * The least error, as a share of the region's width. Large objects are detected in binned images.
   */
  private static final double ERROR_PER_WIDTH = 1 / 60.0;

  private EdgeProfiles() {}

  /** The estimate for each of the labels 1, 2 and so on. */
  public static List<EdgeEstimate> measure(LabelRuns labels, Samples samples, Workers workers) {
    List<List<int[]>> ends = new ArrayList<>();
    labels.bounds().forEach(box -> ends.add(new ArrayList<>()));
    labels.forEach(
        labels.box,
        (y, from, to, label) -> {
          if (label > 0) {
            ends.get(label - 1).add(new int[] {y, from, to});
          }
        });
    return workers.map(
        Workers.indices(ends.size()),
        k -> {
          int area = ends.get(k).stream().mapToInt(run -> run[2] - run[1]).sum();
          double least = Math.min(MOST_ERROR, ERROR_PER_WIDTH * Math.sqrt(area));
          EdgeEstimate edge = measure(outline(ends.get(k), labels), k + 1, labels, samples);
          return new EdgeEstimate(edge.blur, Math.max(least, edge.uncertainty));
        });
  }

  /**
   * Pixels of a region that have background above, below or beside them, from the region's runs.
   */
  private static List<int[]> outline(List<int[]> runs, LabelRuns labels) {
    List<int[]> pixels = new ArrayList<>();
    for (int[] run : runs) {
      int y = run[0];
      for (int side : new int[] {-1, 1}) {
        int end = side < 0 ? run[1] : run[2] - 1;
        if (labels.at(end + side, y) == 0) {
          pixels.add(new int[] {end, y});
        }
        labels.forEach(
            new Box(run[1] + 1, y + side, run[2] - run[1] - 2, 1),
            (row, from, to, label) -> {
              for (int x = from; x < to && label == 0; x++) {
                pixels.add(new int[] {x, y});
              }
            });
      }
    }
    return pixels;
  }

  private static EdgeEstimate measure(
      List<int[]> outline, int label, LabelRuns labels, Samples samples) {
    double[] sums = new double[2 * REACH + 1];
    double[] counts = new double[sums.length];
    double squares = 0;
    int used = Math.min(PROFILES, outline.size());
    for (int k = 0; k < used; k++) {
      int[] at = outline.get((int) ((long) k * outline.size() / used));
      double[] normal = normal(labels, label, at[0], at[1]);
      float before = samples.bridged.at(at[0], at[1]);
      for (int side = -1; side <= 1; side += 2) {
        float last = before;
        for (int t = 1; t <= REACH; t++) {
          int x = Box.floor(at[0] + 0.5 + side * t * normal[0]);
          int y = Box.floor(at[1] + 0.5 + side * t * normal[1]);
          float value = samples.bridged.at(x, y);
          // A profile ends where it leaves the region or the background, past the first pixels.
          if (Float.isNaN(value) || (t > 1 && labels.at(x, y) != (side < 0 ? label : 0))) {
            break;
          }
          sums[REACH + side * t] += value - last;
          counts[REACH + side * t]++;
          squares += side * t == 4 ? Math.pow(value - last, 2) : 0;
          last = value;
        }
      }
    }
    double[] profile = new double[sums.length];
    for (int t = 1; t <= REACH; t++) {
      for (int i : new int[] {REACH - t, REACH + t}) {
        profile[i] =
            profile[i + Integer.signum(REACH - i)]
                + sums[i] / Math.max(used / 2.0 + 1e-9, counts[i]);
      }
    }
    double outside = Math.max(1, counts[REACH + 4]);
    double noise =
        Math.sqrt(Math.max(0, squares / outside - Math.pow(sums[REACH + 4] / outside, 2)) / 2);
    return estimate(profile, noise, samples.mesh);
  }

  /** The outward unit normal at a pixel, from the centroid of the region in a window around it. */
  private static double[] normal(LabelRuns labels, int label, int x, int y) {
    double[] sum = new double[2];
    labels.forEach(
        new Box(x, y, 1, 1).grow(3),
        (row, from, to, own) -> {
          if (own == label || own == Labels.NONE) {
            sum[0] -= (to - from) * ((from + to - 1) / 2.0 - x);
            sum[1] -= (to - from) * (row - y);
          }
        });
    double length = Math.sqrt(sum[0] * sum[0] + sum[1] * sum[1]) + Double.MIN_NORMAL;
    return new double[] {sum[0] / length, sum[1] / length};
  }

  /** The least width that agrees with the jump over its own reach. The edge lies at REACH + 0.5. */
  private static EdgeEstimate estimate(double[] profile, double noise, double mesh) {
    double slope = Double.MIN_NORMAL;
    for (int i = REACH - 1; i <= REACH + 2; i++) {
      slope = Math.max(slope, Math.abs(profile[i + 1] - profile[i - 1]) / 2);
    }
    int reach = 1;
    double jump;
    double width;
    do {
      reach++;
      jump = Math.abs(profile[REACH + reach + 1] - profile[REACH - reach]);
      width = jump / slope / Math.sqrt(2 * Math.PI);
    } while (reach + 0.5 < PLATEAU * width && reach + 1 < REACH);
    double error = Math.min(MOST_ERROR, ERROR_PER_NOISE * noise / (jump + Double.MIN_NORMAL));
    return new EdgeEstimate(
        Math.sqrt(Math.max(0, width * width - SAMPLING_VARIANCE)), Math.max(mesh, error));
  }
}
