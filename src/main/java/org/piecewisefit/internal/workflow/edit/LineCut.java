package org.piecewisefit.internal.workflow.edit;

import java.awt.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;

/** Cuts an object along a line. */
final class LineCut {
  /** A line has not cut off a part with fewer pixels than this. */
  static final int LEAST_PART = 5;

  private LineCut() {}

  /** Gives the parts of an object their numbers, and returns those. */
  static List<Integer> apply(Labels labels, int number, List<Point> line, int next) {
    Labels own = labels.map(k -> k == number ? 1 : 0);
    line.stream()
        .filter(at -> own.box.contains(at.x, at.y))
        .forEach(at -> own.values[own.box.index(at.x, at.y)] = 0);
    LabelRuns components = new LabelRuns(own).components();
    int[] areas = components.areas();
    List<Integer> parts =
        IntStream.range(1, areas.length)
            .filter(k -> areas[k] >= LEAST_PART)
            .boxed()
            .sorted(Comparator.comparingInt(k -> -areas[k]))
            .collect(Collectors.toList());
    IntUnaryOperator numberOfRank = rank -> rank < 0 ? 0 : rank == 0 ? number : next + rank - 1;
    // The pixels of the line go to the nearest part.
    int[] spread =
        components
            .map(k -> numberOfRank.applyAsInt(parts.indexOf(k)))
            .pixels()
            .spread(0, LEAST_PART)
            .values;
    Arrays.setAll(
        labels.values,
        i -> labels.values[i] == number && spread[i] > 0 ? spread[i] : labels.values[i]);
    return IntStream.range(0, parts.size()).map(numberOfRank).boxed().collect(Collectors.toList());
  }
}
