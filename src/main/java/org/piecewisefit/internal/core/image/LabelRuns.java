package org.piecewisefit.internal.core.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * A run-length encoded label image. Its memory follows the length of the outlines, not the area, so
 * whole images' labels are kept in this form. Immutable.
 */
public final class LabelRuns {
  /** The number of rows that are decoded at a time. */
  private static final int STRIP = 32;

  /** A label that marks a pixel for being filled. */
  private static final int VACANT = Labels.NONE - 1;

  public final Box box;

  /** For each run of each row, the first column past it and then its label. */
  private final int[][] rows;

  public LabelRuns(Labels labels) {
    this(labels.box, new int[labels.box.height][]);
    int[] row = new int[2 * box.width];
    for (int j = 0; j < rows.length; j++) {
      int size = 0;
      for (int at = j * box.width, end = at + box.width; at < end; size += 2) {
        row[size + 1] = labels.values[at];
        at = endOfRun(labels.values, at, end);
        row[size] = box.x1() - (end - at);
      }
      rows[j] = Arrays.copyOf(row, size);
    }
  }

  private LabelRuns(Box box, int[][] rows) {
    this.box = box;
    this.rows = rows;
  }

  /** Encodes the labels of a box, which are computed in parallel, a strip of rows at a time. */
  public static LabelRuns of(Box box, Function<Box, Labels> labels, Workers workers) {
    LabelRuns all = new LabelRuns(box, new int[box.height][]);
    workers.forEach(
        box.blocks(box.width, STRIP),
        strip -> {
          int[][] rows = new LabelRuns(labels.apply(strip)).rows;
          System.arraycopy(rows, 0, all.rows, strip.y0 - box.y0, rows.length);
        });
    return all;
  }

  /** Paints each layer over those before it, except where it is {@link Labels#NONE}. */
  public static LabelRuns overlay(Box box, List<LabelRuns> layers, Workers workers) {
    return of(box, strip -> overlay(strip, layers), workers);
  }

  /** As {@link #overlay(Box, List, Workers)}, but decoded. */
  public static Labels overlay(Box box, List<LabelRuns> layers) {
    Labels labels = new Labels(box);
    Arrays.fill(labels.values, Labels.NONE);
    layers.forEach(layer -> layer.paint(labels));
    return labels;
  }

  /** The decoded labels on any box. */
  public Labels on(Box other) {
    return overlay(other, Collections.singletonList(this));
  }

  /** The decoded labels on their own box. */
  public Labels pixels() {
    return on(box);
  }

  /** The pixel's label, or {@link Labels#NONE} outside the box. */
  public int at(int x, int y) {
    return box.contains(x, y) ? rows[y - box.y0][runAt(rows[y - box.y0], x) + 1] : Labels.NONE;
  }

  /** A copy with each label changed. */
  public LabelRuns map(IntUnaryOperator change) {
    return new LabelRuns(
        box, Arrays.stream(rows).map(row -> map(row, change)).toArray(int[][]::new));
  }

  /**
   * A copy that is dilated by a margin past the frame and into missing data. Its box is one pixel
   * larger still.
   */
  public LabelRuns padded(int margin, Workers workers) {
    return of(
        box.grow(margin + 1),
        strip -> on(strip.grow(margin)).spread(Labels.NONE, margin).on(strip),
        workers);
  }

  /** A copy in which all background has the label of the nearest region. */
  public LabelRuns filled() {
    return areas()[0] == 0 ? this : new LabelRuns(pixels().spread(0, box.width + box.height));
  }

  /** Visits the runs within a box over which both these labels and others are constant. */
  public void forEachWith(LabelRuns other, Box within, Overlap visitor) {
    forEach(
        within,
        (y, from, to, label) ->
            other.forEach(
                new Box(from, y, to - from, 1),
                (row, left, right, theirs) -> visitor.visit(right - left, label, theirs)));
  }

  /** The number of pixels in a box at which other labels on the same box as these differ. */
  public long differences(LabelRuns other, Box within) {
    long[] count = {0};
    forEachWith(other, within, (pixels, own, theirs) -> count[0] += own == theirs ? 0 : pixels);
    return count[0];
  }

  /** The labels above zero that occur, in ascending order. */
  public int[] distinct() {
    IntStream.Builder all = IntStream.builder();
    forEach(box, (y, from, to, label) -> all.add(label));
    return all.build().filter(label -> label > 0).distinct().sorted().toArray();
  }

  /** By label, the number of pixels. */
  public int[] areas() {
    int[] areas = new int[highest() + 1];
    forEach(
        box,
        (y, from, to, label) -> {
          if (label >= 0) {
            areas[label] += to - from;
          }
        });
    return areas;
  }

  /** The bounds of objects 1, 2 and so on; empty for one that is absent. */
  public List<Box> bounds() {
    int[][] limits = new int[highest()][];
    Arrays.setAll(limits, k -> new int[] {box.x1(), box.y1(), box.x0, box.y0});
    forEach(
        box,
        (y, from, to, label) -> {
          if (label > 0) {
            int[] limit = limits[label - 1];
            limit[0] = Math.min(limit[0], from);
            limit[1] = Math.min(limit[1], y);
            limit[2] = Math.max(limit[2], to);
            limit[3] = y + 1;
          }
        });
    return Arrays.stream(limits)
        .map(limit -> Box.around(limit[0], limit[1], limit[2], limit[3]))
        .collect(Collectors.toList());
  }

  /** Numbers the objects' 4-connected parts from 1, in reading order. */
  public LabelRuns components() {
    UnionFind parts = new UnionFind(Arrays.stream(rows).mapToInt(row -> row.length / 2).sum());
    for (int j = 1, first = 0; j < rows.length; first += rows[j++ - 1].length / 2) {
      int[] above = rows[j - 1];
      int[] row = rows[j];
      for (int a = 0, b = 0; b < row.length; ) {
        if (above[a + 1] == row[b + 1]) {
          parts.union(first + a / 2, first + (above.length + b) / 2);
        }
        int lead = above[a] - row[b];
        a += lead <= 0 ? 2 : 0;
        b += lead >= 0 ? 2 : 0;
      }
    }
    int[] numbers = new int[parts.size()];
    int[][] numbered = new int[rows.length][];
    for (int j = 0, run = 0, count = 0; j < rows.length; j++) {
      int[] row = rows[j].clone();
      for (int k = 1; k < row.length; k += 2, run++) {
        int first = parts.find(run);
        numbers[run] = row[k] <= 0 ? row[k] : first == run ? ++count : numbers[first];
        row[k] = numbers[run];
      }
      numbered[j] = row;
    }
    return new LabelRuns(box, numbered);
  }

  /** By label, the one that other labels have there. Each of these must lie within one of those. */
  public int[] labelsIn(LabelRuns other) {
    int[] labels = new int[highest() + 1];
    forEachWith(
        other, box, (pixels, own, theirs) -> labels[Math.max(0, own)] = own > 0 ? theirs : 0);
    return labels;
  }

  /** Of each label, only the largest connected part. */
  public LabelRuns largestParts() {
    LabelRuns parts = components();
    int[] areas = parts.areas();
    int[] labelOfPart = parts.labelsIn(this);
    int[] largest = new int[highest() + 1];
    for (int part = 1; part < areas.length; part++) {
      int best = largest[labelOfPart[part]];
      largest[labelOfPart[part]] = best > 0 && areas[best] >= areas[part] ? best : part;
    }
    return parts.map(
        part -> part <= 0 ? part : largest[labelOfPart[part]] == part ? labelOfPart[part] : 0);
  }

  /**
   * A copy in which each connected part below an area is merged into the regions around it, if
   * there are any.
   */
  public LabelRuns withoutSmallParts(double area, Workers workers) {
    LabelRuns parts = components();
    int[] sizes = parts.areas();
    return without(parts.map(part -> part > 0 && sizes[part] < area ? 1 : 0), workers);
  }

  /**
   * As {@link #withoutSmallParts}, but only for parts that have less than half of their label's
   * pixels.
   */
  public LabelRuns withoutFragments(double area, Workers workers) {
    LabelRuns parts = components();
    int[] sizes = parts.areas();
    int[] wholes = areas();
    int[] labels = parts.labelsIn(this);
    return without(
        parts.map(
            part -> part > 0 && sizes[part] < Math.min(area, wholes[labels[part]] / 2.0) ? 1 : 0),
        workers);
  }

  /** By label, the number of its connected parts that have at least some area. */
  public int[] partCounts(int leastArea) {
    int[] counts = new int[highest() + 1];
    LabelRuns parts = components();
    int[] owners = parts.labelsIn(this);
    int[] areas = parts.areas();
    for (int part = 1; part < areas.length; part++) {
      counts[owners[part]] += areas[part] < leastArea ? 0 : 1;
    }
    return counts;
  }

  /** A copy in which the pixels that a mask marks with 1 go to the regions around them. */
  public LabelRuns without(LabelRuns mask, Workers workers) {
    LabelRuns specks = mask.components();
    List<Box> bounds = specks.bounds();
    List<LabelRuns> layers = new ArrayList<>(Collections.singletonList(this));
    for (int k = 0; k < bounds.size(); k++) {
      Box near = bounds.get(k).grow(1);
      int[] speck = specks.on(near).values;
      Labels holed = on(near);
      for (int i = 0; i < speck.length; i++) {
        holed.values[i] = speck[i] == k + 1 ? VACANT : speck[i] > 0 ? Labels.NONE : holed.values[i];
      }
      Labels filled = holed.spread(VACANT, near.width + near.height);
      layers.add(new LabelRuns(filled).map(label -> Math.max(Labels.NONE, label)));
    }
    return bounds.isEmpty() ? this : overlay(box, layers, workers);
  }

  /** Visits the runs, cut to a box. */
  public void forEach(Box within, Visitor visitor) {
    Box both = box.intersect(within);
    for (int y = both.y0; y < both.y1() && both.width > 0; y++) {
      int[] row = rows[y - box.y0];
      for (int k = runAt(row, both.x0), x = both.x0; x < both.x1(); x = row[k], k += 2) {
        visitor.visit(y, x, Math.min(row[k], both.x1()), row[k + 1]);
      }
    }
  }

  /** The highest label, or 0 if none is positive. */
  private int highest() {
    int highest = 0;
    for (int[] row : rows) {
      for (int k = 1; k < row.length; k += 2) {
        highest = Math.max(highest, row[k]);
      }
    }
    return highest;
  }

  private void paint(Labels labels) {
    forEach(
        labels.box,
        (y, from, to, label) -> {
          if (label != Labels.NONE) {
            Arrays.fill(labels.values, labels.box.index(from, y), labels.box.index(to, y), label);
          }
        });
  }

  /** The index after the run of equal labels that begins at an index, and at most a limit. */
  public static int endOfRun(int[] labels, int first, int limit) {
    int end = first + 1;
    int label = labels[first];
    while (end < limit && labels[end] == label) {
      end++;
    }
    return end;
  }

  /** The index in a row of the run that contains a column, by binary search. */
  private static int runAt(int[] row, int x) {
    int low = 0;
    for (int high = row.length / 2 - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (row[2 * middle] > x) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return 2 * low;
  }

  private static int[] map(int[] row, IntUnaryOperator change) {
    int[] changed = new int[row.length];
    int size = 0;
    for (int k = 0; k < row.length; k += 2) {
      int label = change.applyAsInt(row[k + 1]);
      size += size > 0 && changed[size - 1] == label ? 0 : 2;
      changed[size - 2] = row[k];
      changed[size - 1] = label;
    }
    return Arrays.copyOf(changed, size);
  }

  /** Receives a run: its row, its first column, the first past it, and its label. */
  public interface Visitor {
    void visit(int y, int from, int to, int label);
  }

  /** Receives a number of pixels, and their label in each of two sets of runs. */
  public interface Overlap {
    void visit(int pixels, int own, int other);
  }
}
