package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.Map;
import java.util.HashMap;
import java.util.ArrayList;
import java.util.ArrayDeque;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.UnionFind;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.threads.Workers;
import java.util.List;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Box;

import java.util.Queue;
import java.util.IntSummaryStatistics;

/**
 * Turns a {@link Prediction} into objects. Seeds lie deep inside objects and away from contacts. They
 * grow over the pixels that are inside, the deepest first. Neighbours whose border the network does
 * not mark as a contact are then joined, since a long object may have several seeds.
 */
final class SeededWatershed {
  /** The least depth of a seed, after it is multiplied by one less the contact. */
  private static final double SEED_DEPTH = Double.parseDouble(System.getProperty("sd", "0.45"));

  /** The least area of a seed, in pixels. */
  private static final int MIN_SEED = 4;

  /** The least mean contact along a border that separates two objects. */
  private static final double MIN_CONTACT = Double.parseDouble(System.getProperty("mc", "0.2"));

  private static final int HALF = Prediction.ONE / 2;

  private final Prediction maps;
  private final Labels labels;

  /** By height, the pixels whose neighbours are still to be labelled, in the order of their arrival. */
  private final List<Queue<Integer>> front = new ArrayList<>();

  private SeededWatershed(Prediction maps) {
    this.maps = maps;
    labels = seeds(maps);
    for (int height = 0; height <= Prediction.ONE; height++) {
      front.add(new ArrayDeque<>());
    }
  }

  /** The objects on the prediction's box. Their labels may have gaps. */
  static Labels objects(Prediction maps) {
    SeededWatershed watershed = new SeededWatershed(maps);
    watershed.flood();
    watershed.join();
    return watershed.labels;
  }

  /**
   * Enlarges or reduces objects to cover another box. The outlines against the background follow the
   * interpolated map, so they are finer than its pixels.
   */
  static LabelRuns resize(Labels objects, Prediction maps, Box box, Workers workers) {
    Box from = objects.box;
    return LabelRuns.of(
        box,
        strip -> {
          Labels rows = new Labels(strip);
          strip.forEach((x, y, i) -> rows.values[i] = labelAt(objects, maps,
              (x - box.x0 + 0.5) * from.width / box.width - 0.5, (y - box.y0 + 0.5) * from.height / box.height - 0.5));
          return rows;
        },
        workers);
  }

  private static int labelAt(Labels objects, Prediction maps, double x, double y) {
    int width = objects.box.width;
    int left = (int) x;
    int top = (int) y;
    int first = top * width + left;
    int right = left + 1 < width ? 1 : 0;
    int below = top + 1 < objects.box.height ? width : 0;
    int[] all = objects.values;
    if ((all[first] | all[first + right] | all[first + below] | all[first + right + below]) == 0) {
      return 0;
    }
    double u = Math.max(0, x - left);
    double v = Math.max(0, y - top);
    int[] pixels = {first, first + right, first + below, first + right + below};
    double[] weights = {(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v};
    double inside = 0;
    for (int k = 0; k < pixels.length; k++) {
      inside += weights[k] * maps.at(Targets.INSIDE, pixels[k]);
    }
    return inside > HALF ? vote(all, pixels, weights) : 0;
  }

  /** The object with the most weight among some pixels. */
  private static int vote(int[] labels, int[] pixels, double[] weights) {
    int winner = 0;
    double max = 0;
    for (int pixel : pixels) {
      double sum = 0;
      for (int k = 0; k < pixels.length; k++) {
        sum += labels[pixels[k]] == labels[pixel] ? weights[k] : 0;
      }
      if (labels[pixel] > 0 && sum > max) {
        winner = labels[pixel];
        max = sum;
      }
    }
    return winner;
  }

  private static Labels seeds(Prediction maps) {
    Labels deep = new Labels(maps.box);
    for (int i = 0; i < deep.values.length; i++) {
      int depth = maps.at(Targets.DEPTH, i) * (Prediction.ONE - maps.at(Targets.CONTACT, i));
      deep.values[i] = maps.at(Targets.INSIDE, i) > HALF && depth > SEED_DEPTH * Prediction.ONE * Prediction.ONE ? 1 : 0;
    }
    LabelRuns parts = new LabelRuns(deep).components();
    int[] areas = parts.areas();
    return parts.map(k -> areas[k] < MIN_SEED ? 0 : k).pixels();
  }

  private void flood() {
    for (int i = 0; i < labels.values.length; i++) {
      if (labels.values[i] > 0) {
        spread(i, 0);
      }
    }
    for (int height = 0; height < front.size(); height++) {
      while (!front.get(height).isEmpty()) {
        spread(front.get(height).remove(), height);
      }
    }
  }

  /** Gives a pixel's label to its free neighbours, and queues them no lower than the present height. */
  private void spread(int pixel, int level) {
    int width = labels.box.width;
    int x = pixel % width;
    claim(x > 0 ? pixel - 1 : pixel, pixel, level);
    claim(x + 1 < width ? pixel + 1 : pixel, pixel, level);
    claim(pixel >= width ? pixel - width : pixel, pixel, level);
    claim(pixel + width < labels.values.length ? pixel + width : pixel, pixel, level);
  }

  private void claim(int pixel, int from, int level) {
    if (labels.values[pixel] == 0 && maps.at(Targets.INSIDE, pixel) > HALF) {
      labels.values[pixel] = labels.values[from];
      int height = (Prediction.ONE + maps.at(Targets.CONTACT, pixel) - maps.at(Targets.DEPTH, pixel)) / 2;
      front.get(Math.max(level, height)).add(pixel);
    }
  }

  private void join() {
    int[] values = labels.values;
    Map<LabelPair, IntSummaryStatistics> contacts = new HashMap<>();
    labels.box.forEach(
        (x, y, i) -> {
          if (values[i] > 0) {
            addContact(contacts, i, x > 0 ? i - 1 : i);
            addContact(contacts, i, y > 0 ? i - labels.box.width : i);
          }
        });
    UnionFind joined = new UnionFind(Arrays.stream(values).max().orElse(0) + 1);
    contacts.forEach(
        (pair, contact) -> {
          if (contact.getAverage() < MIN_CONTACT * Prediction.ONE) {
            joined.union(pair.low, pair.high);
          }
        });
    Arrays.setAll(values, i -> joined.find(values[i]));
  }

  private void addContact(Map<LabelPair, IntSummaryStatistics> contacts, int pixel, int other) {
    int[] values = labels.values;
    if (values[other] > 0 && values[other] != values[pixel]) {
      contacts
          .computeIfAbsent(new LabelPair(values[pixel], values[other]), pair -> new IntSummaryStatistics())
          .accept(Math.max(maps.at(Targets.CONTACT, pixel), maps.at(Targets.CONTACT, other)));
    }
  }
}
