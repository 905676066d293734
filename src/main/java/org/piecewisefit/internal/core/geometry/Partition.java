package org.piecewisefit.internal.core.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * A part of the plane divided into regions: a label for each pixel centre, and for each pair of
 * neighbours the selector that places their border between the centres.
 *
 * <p>A point belongs to the region that wins against all its neighbours. With a selector h_k for
 * each region, as in the paper, that of a pair is h_j - h_i. Fitting the pairs themselves also
 * allows a T-junction, which is not the maximum of three smooth functions. Immutable.
 */
public final class Partition {
  /** No region but the background reaches the rim of the box. Read only. */
  public final Labels labels;

  public final SortedMap<LabelPair, Selector> selectors;

  /** A partition whose borders lie half-way between the pixel centres. */
  public Partition(Labels labels) {
    this(labels, new TreeMap<>());
  }

  /** A partition with the given selectors, which are trusted around its borders. */
  public Partition(Labels labels, SortedMap<LabelPair, Selector> selectors) {
    this.labels = labels;
    this.selectors = Collections.unmodifiableSortedMap(selectors);
  }

  /** The selector between the regions of two pixels, or null unless it is trusted at both. */
  ScalarField selector(int a, int b) {
    Box box = labels.box;
    Selector selector = selectors.get(new LabelPair(labels.values[a], labels.values[b]));
    boolean trusted =
        selector != null
            && selector.trusts(box.x(a), box.y(a))
            && selector.trusts(box.x(b), box.y(b));
    return trusted ? selector.field : null;
  }

  /** The same selectors between other labels. */
  public Partition relabelled(Labels next) {
    return new Partition(next, selectors);
  }

  /** By border, the segments of its higher label's outline. */
  public SortedMap<LabelPair, List<Segment>> borders() {
    SortedMap<LabelPair, List<Segment>> borders = new TreeMap<>();
    OutlineTracer.trace(this)
        .forEach(
            (label, outline) -> {
              for (Segment at : outline.segments(Double.MAX_VALUE)) {
                if (at.neighbour != Labels.NONE && at.neighbour < label) {
                  borders
                      .computeIfAbsent(new LabelPair(label, at.neighbour), k -> new ArrayList<>())
                      .add(at);
                }
              }
            });
    return borders;
  }

  /** The same labels, with a selector for each of their borders. */
  public Partition withSelectors(Function<LabelPair, ScalarField> fields) {
    return withSelectors(fields, pair -> Collections.emptyList());
  }

  /** The same labels, with a selector and its corners for each of their borders. */
  public Partition withSelectors(
      Function<LabelPair, ScalarField> fields, Function<LabelPair, List<Point>> corners) {
    SortedMap<LabelPair, Selector> next = new TreeMap<>();
    borders()
        .forEach(
            (pair, near) ->
                next.put(pair, new Selector(fields.apply(pair), near, corners.apply(pair))));
    return new Partition(labels, next);
  }

  /** Moves the borders to the zeros of the given functions. */
  public Partition with(Function<LabelPair, ScalarField> fields) {
    return with(withSelectors(fields).selectors, pixel -> true);
  }

  /**
   * Moves the borders to the zeros of the given selectors. A pixel keeps its label if no region
   * wins it, if it is not {@code movable}, or if it lies on the rim.
   */
  public Partition with(SortedMap<LabelPair, Selector> next, IntPredicate movable) {
    Box box = labels.box;
    Box inner = box.grow(-1);
    Vote[] votes = new Vote[box.size()];
    Labels moved = labels.copy();
    next.forEach(
        (pair, selector) ->
            selector.forEachTrusted(
                (x, y, unused) -> {
                  int pixel = box.index(x, y);
                  if (inner.contains(x, y) && movable.test(pixel)) {
                    votes[pixel] =
                        new Vote(pair, selector.field.value(x + 0.5, y + 0.5), votes[pixel]);
                    moved.values[pixel] = votes[pixel].winner(labels.values[pixel]);
                  }
                }));
    return new Partition(moved, next);
  }

  /** The value of one selector at one pixel, in a linked list of all that are trusted there. */
  private static final class Vote {
    /**
     * The width, in pixels, of the gap that borders may leave at a junction. The nearest region
     * wins it.
     */
    private static final double JUNCTION_GAP = 0.3;

    private final LabelPair pair;
    private final double value;
    private final Vote earlier;

    Vote(LabelPair pair, double value, Vote earlier) {
      this.pair = pair;
      this.value = value;
      this.earlier = earlier;
    }

    /**
     * The region with the greatest margin over all its neighbours. A tie keeps the current label.
     */
    int winner(int current) {
      if (earlier == null) {
        boolean isSide = current == pair.low || current == pair.high;
        return isSide && value > 0 ? pair.high : isSide && value < 0 ? pair.low : current;
      }
      int winner = current;
      double widest = Math.max(-JUNCTION_GAP, margin(current));
      for (Vote vote = this; vote != null; vote = vote.earlier) {
        int candidate = vote.value > 0 ? vote.pair.high : vote.pair.low;
        double margin = margin(candidate);
        if (margin > widest) {
          winner = candidate;
          widest = margin;
        }
      }
      return winner;
    }

    private double margin(int label) {
      double margin = Double.POSITIVE_INFINITY;
      for (Vote vote = this; vote != null; vote = vote.earlier) {
        if (vote.pair.high == label || vote.pair.low == label) {
          margin = Math.min(margin, vote.pair.high == label ? vote.value : -vote.value);
        }
      }
      return margin;
    }
  }
}
