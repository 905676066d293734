package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.work.Workers;

/** Goes over an image square by square, in parallel, so that time and memory follow the square. */
final class Survey {
  /** The largest side of a square, in pixels. At most half of them can be the lowest of a basin. */
  private static final double SIDE = 320;

  /** The most squares on which the noise is measured. */
  private static final int SAMPLED = 17;

  /** The standard deviation of one component of the gradient where there is no edge. */
  final double noise;

  private final Raster image;
  private final Workers workers;
  private final int columns;
  private final List<Box> boxes = new ArrayList<>();

  /** The maps that were made for the noise, until they are used again. */
  private final EdgeMap[] maps;

  private List<Square> squares;

  Survey(Raster image, Workers workers) {
    this.image = image;
    this.workers = workers;
    Box all = image.box;
    columns = (int) Math.ceil(all.width / SIDE);
    int rows = (int) Math.ceil(all.height / SIDE);
    new Box(0, 0, columns, rows)
        .forEach(
            (i, j, k) ->
                boxes.add(
                    Box.around(
                        cut(all.x0, all.width, i, columns),
                        cut(all.y0, all.height, j, rows),
                        cut(all.x0, all.width, i + 1, columns),
                        cut(all.y0, all.height, j + 1, rows))));
    maps = new EdgeMap[boxes.size()];
    List<Integer> filled =
        Workers.indices(maps.length).stream()
            .filter(k -> image.hasValue(boxes.get(k)))
            .collect(Collectors.toList());
    int count = Math.min(SAMPLED, filled.size());
    List<EdgeMap> sampled =
        workers.map(
            Workers.indices(count),
            k -> {
              int square = filled.get(k * filled.size() / count);
              maps[square] = new EdgeMap(image, boxes.get(square));
              return maps[square];
            });
    double median = Quantiles.median(sampled, map -> map.noise, map -> map.crests);
    noise = Double.isNaN(median) ? 0 : median;
  }

  /** The image's zones, with the weak borders merged away. */
  Mosaic divide(Predicate<Border> weak) {
    squares =
        workers.map(
            Workers.indices(maps.length),
            k -> {
              EdgeMap map = maps[k] == null ? new EdgeMap(image, boxes.get(k)) : maps[k];
              maps[k] = null;
              return new Square(map, boxes.get(k), weak);
            });
    Mosaic whole = new Mosaic();
    squares.forEach(square -> whole.takeOver(square.mosaic));
    for (int k = 0; k < squares.size(); k++) {
      if ((k + 1) % columns > 0) {
        squares.get(k).join(squares.get(k + 1), false, whole);
      }
      if (k + columns < squares.size()) {
        squares.get(k).join(squares.get(k + columns), true, whole);
      }
    }
    whole.merge(weak);
    return whole;
  }

  /** Each pixel's label, given that of each zone of the last division. */
  Labels paint(ToIntFunction<Zone> label) {
    Labels labels = new Labels(image.box);
    squares.forEach(square -> square.paint(label, labels));
    return labels;
  }

  private static double cut(int first, int length, int k, int count) {
    return first + Math.floor((double) length * k / count);
  }
}
