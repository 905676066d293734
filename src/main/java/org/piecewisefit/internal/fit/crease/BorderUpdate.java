package org.piecewisefit.internal.fit.crease;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Gives each pixel near a crease to the piece that is visible there. It works on strips of rows, in
 * parallel.
 */
final class BorderUpdate {
  /** The rows on each side of a strip whose labels affect the strip's borders. */
  private static final int HALO = 2 * Selector.BAND + 2;

  final LabelRuns labels;

  /** By border, the segments of its higher label's outline. */
  final SortedMap<LabelPair, List<Segment>> borders = new TreeMap<>();

  /** Moves the borders of some labels towards the zeros of their selectors. */
  BorderUpdate(LabelRuns before, Function<LabelPair, ScalarField> selectors, Workers workers) {
    SortedMap<Integer, Map<LabelPair, List<Segment>>> byStrip = new ConcurrentSkipListMap<>();
    labels =
        LabelRuns.of(
            before.box,
            strip -> {
              Labels near = before.on(strip.grow(HALO)).on(strip.grow(HALO + 1));
              Partition moved = new Partition(near).with(selectors);
              Map<LabelPair, List<Segment>> own = moved.borders();
              own.values()
                  .forEach(segments -> segments.removeIf(at -> !strip.contains(at.x, at.y)));
              own.values().removeIf(List::isEmpty);
              byStrip.put(strip.y0, own);
              return moved.labels.on(strip);
            },
            workers);
    for (Map<LabelPair, List<Segment>> own : byStrip.values()) {
      own.forEach(
          (pair, segments) ->
              borders.computeIfAbsent(pair, k -> new ArrayList<>()).addAll(segments));
    }
  }

  /** The length of all borders. */
  double length() {
    return borders.values().stream().mapToDouble(Segment::length).sum();
  }
}
