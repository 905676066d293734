package org.piecewisefit.internal.start;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.work.Workers;

/** Goes over an image square by square, in parallel, so that time and memory follow the square. */
final class Survey {
  /** The largest side of a square, in pixels. */
  private static final int SIDE = 320;

  /** The most squares on which the noise is measured. */
  private static final int SAMPLED = 17;

  /** The standard deviation of one component of the gradient where there is no edge. */
  final double noise;

  final Raster image;
  private final Workers workers;
  private final int columns;
  private final List<Box> boxes;

  /** The maps that were made for the noise, until they are used again. */
  private final EdgeMap[] maps;

  private List<Square> squares;

  Survey(Raster image, Workers workers) {
    this.image = image;
    this.workers = workers;
    boxes = image.box.blocks(SIDE, SIDE);
    columns = (int) boxes.stream().filter(box -> box.y0 == image.box.y0).count();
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

  /** The image's zones, with no border left below the given strength. */
  Mosaic divide(double least) {
    squares =
        workers.map(
            Workers.indices(maps.length),
            k -> {
              EdgeMap map = maps[k] == null ? new EdgeMap(image, boxes.get(k)) : maps[k];
              maps[k] = null;
              return new Square(map, boxes.get(k), least);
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
    whole.mergeBelow(least);
    return whole;
  }

  /** The labels of each square, given that of each zone of the last division. */
  List<Runs> labels(ToIntFunction<Zone> label) {
    return squares.stream().map(square -> square.labels(label)).collect(Collectors.toList());
  }
}
