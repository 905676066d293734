package org.piecewisefit.internal.detect.lines;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.RegionAdjacencyGraph;

/**
 * The watershed basins between an image's ridges, and for each border how much of it is a line. A
 * border is judged as a whole, so one that fades for a stretch stays closed.
 */
final class BasinGraph extends RegionAdjacencyGraph<BasinGraph.Basin, BasinGraph.Ridge> {
  private final List<Basin> basins = new ArrayList<>();
  private final Labels labels;

  BasinGraph(RidgeMap map) {
    super(Ridge::new);
    labels = map.basins;
    for (int k = 0; k < map.count(); k++) {
      basins.add(add(new Basin()));
    }
    for (int pixel = 0; pixel < labels.values.length; pixel++) {
      if (labels.values[pixel] != Labels.NONE) {
        basins.get(labels.values[pixel]).area++;
        addSides(map, pixel, false);
        addSides(map, pixel, true);
      }
    }
  }

  /** Adds a pixel's two sides along one axis to the frame, and the later one to its border. */
  private void addSides(RidgeMap map, int pixel, boolean down) {
    int step = down ? labels.box.width : 1;
    Basin own = basins.get(labels.values[pixel]);
    int other = labels.values[pixel + step];
    own.frame += labels.values[pixel - step] == Labels.NONE ? 1 : 0;
    if (other == Labels.NONE) {
      own.frame++;
    } else if (other != labels.values[pixel]) {
      border(own, basins.get(other)).add(map.evidence(pixel, down));
    }
  }

  /** Each pixel's label, given that of each basin that is left. */
  Labels labels(Box box, ToIntFunction<Basin> label) {
    int[] ofBasin = basins.stream().map(this::current).mapToInt(label).toArray();
    return labels.on(box).map(k -> k == Labels.NONE ? k : ofBasin[k]);
  }

  /**
   * Merges across the border with the lowest score, again and again, while that is below a limit.
   */
  void mergeBelow(double limit, ToDoubleFunction<Ridge> score) {
    for (boolean any = true; any; ) {
      any = false;
      PriorityQueue<Map.Entry<Double, Ridge>> queue =
          new PriorityQueue<>(Map.Entry.comparingByKey());
      borders()
          .forEach(
              ridge -> queue.add(new AbstractMap.SimpleEntry<>(score.applyAsDouble(ridge), ridge)));
      while (!queue.isEmpty() && queue.element().getKey() < limit) {
        Map.Entry<Double, Ridge> next = queue.remove();
        Ridge ridge = next.getValue();
        // Merges nearby change a score. One that has risen waits its turn again.
        if (!ridge.removed && score.applyAsDouble(ridge) > next.getKey()) {
          queue.add(new AbstractMap.SimpleEntry<>(score.applyAsDouble(ridge), ridge));
        } else if (!ridge.removed) {
          merge(ridge);
          any = true;
        }
      }
    }
  }

  /** A connected set of basins with no line between them. */
  static final class Basin extends RegionAdjacencyGraph.Node<Basin, Ridge> {
    int area;

    /** The number of its pixels' sides on the frame or on missing data. */
    int frame;

    @Override
    protected void absorb(Basin other) {
      area += other.area;
      frame += other.frame;
    }
  }

  /** The border between two such sets. */
  static final class Ridge extends RegionAdjacencyGraph.Edge<Basin, Ridge> {
    /** The number of pixel sides. */
    int sides;

    private double sum;

    /** Adds a side, with a value up to one for how surely it is on a line. */
    void add(double value) {
      sides++;
      sum += value;
    }

    /** The share of it that is a line. */
    double share() {
      return sum / sides;
    }

    @Override
    protected void absorb(Ridge other) {
      sides += other.sides;
      sum += other.sum;
    }
  }
}
