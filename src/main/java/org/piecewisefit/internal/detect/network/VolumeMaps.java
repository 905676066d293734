package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.settings.Polarity;

/**
 * The network's maps of a stack of cubic voxels: the means of those of its slices in all three
 * directions. It reads every few slices, and interpolates between them.
 */
final class VolumeMaps {
  /** The distance between the slices that are read, in voxels. */
  private static final int STEP = 3;

  /** A direction is used if its slices have at least this side, in voxels. */
  private static final int MIN_SIDE = 12;

  /** So many slices are read at a time. */
  private static final int BATCH = 8;

  private static final int[] MAPS = {Targets.INSIDE, Targets.DEPTH, Targets.CONTACT, Targets.SCORE};

  private final Volume stack;

  /** By map, the sum over the directions. */
  private final short[][] sums;

  private int directions;

  VolumeMaps(Network network, Volume stack, Polarity polarity, Workers workers) {
    this.stack = stack;
    sums = new short[MAPS.length][stack.values.length];
    double variance = StatUtils.variance(Quantiles.sample(stack.values));
    for (int axis = 2; axis >= 0; axis--) {
      int across = axis;
      Box box = box(axis);
      if (axis == 2 || Math.min(box.width, box.height) >= MIN_SIDE) {
        add(
            axis,
            position ->
                new Prediction(
                    network.weights,
                    new NetworkInput(
                        Collections.singletonList(slice(across, position)),
                        1,
                        polarity,
                        variance,
                        workers),
                    workers),
            workers);
      }
    }
  }

  /** The levels for a {@link PeakWatershed}. */
  short[] heights() {
    short[] heights = new short[stack.values.length];
    for (int i = 0; i < heights.length; i++) {
      heights[i] =
          PeakWatershed.height(
              sums[0][i] / directions, sums[1][i] / directions, sums[2][i] / directions);
    }
    return heights;
  }

  /** From 0 to 1, the evidence that two objects touch at a voxel. */
  double contact(int voxel) {
    return (double) sums[2][voxel] / (directions * Prediction.ONE);
  }

  /** From 0 to 1, the score at a voxel. */
  double score(int voxel) {
    return (double) sums[3][voxel] / (directions * Prediction.ONE);
  }

  private void add(int axis, Function<Integer, Prediction> predict, Workers workers) {
    directions++;
    int last = stack.box.length(axis) - 1;
    int steps = (last + STEP - 1) / STEP;
    List<Integer> positions =
        IntStream.rangeClosed(0, steps)
            .mapToObj(k -> k * last / Math.max(1, steps))
            .collect(Collectors.toList());
    List<Prediction> read = new ArrayList<>();
    for (int k = 0; k <= steps; k++) {
      if (k == read.size()) {
        read.addAll(
            workers.map(positions.subList(k, Math.min(positions.size(), k + BATCH)), predict));
      }
      int from = k == 0 ? -1 : positions.get(k - 1);
      for (int position = from + 1; position <= positions.get(k); position++) {
        add(
            axis,
            position,
            read.get(Math.max(0, k - 1)),
            read.get(k),
            (float) (position - from) / (positions.get(k) - from));
      }
      if (k > 0) {
        read.set(k - 1, null);
      }
    }
  }

  /** Adds to one slice the maps that lie some share of the way between two others. */
  private void add(int axis, int position, Prediction before, Prediction after, float share) {
    forEach(
        axis,
        position,
        (pixel, voxel) -> {
          for (int k = 0; k < MAPS.length; k++) {
            int first = before.at(MAPS[k], pixel);
            sums[k][voxel] += (short) (first + share * (after.at(MAPS[k], pixel) - first) + 0.5f);
          }
        });
  }

  private Raster slice(int axis, int position) {
    Raster slice = new Raster(box(axis));
    forEach(axis, position, (pixel, voxel) -> slice.values[pixel] = stack.values[voxel]);
    return slice;
  }

  /** The pixels of a slice across an axis. */
  private Box box(int axis) {
    return new Box(0, 0, stack.box.length(axis == 0 ? 1 : 0), stack.box.length(axis == 2 ? 1 : 2));
  }

  private void forEach(int axis, int position, Visitor visitor) {
    int first = position * stack.box.stride(axis);
    int across = stack.box.stride(axis == 0 ? 1 : 0);
    int down = stack.box.stride(axis == 2 ? 1 : 2);
    box(axis).forEach((x, y, i) -> visitor.visit(i, first + x * across + y * down));
  }

  /** Receives the indices of a slice's pixel, and of its voxel. */
  private interface Visitor {
    void visit(int pixel, int voxel);
  }
}
