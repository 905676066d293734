package org.piecewisefit.internal.detect.regions;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Computes the gradient watershed of an image in tiles, in parallel, and joins the tiles' graphs.
 * Memory follows the tile.
 */
final class TiledWatershed {
  /** The largest side of a tile, in pixels. */
  private static final int SIDE = 320;

  /** The most tiles on which the noise is measured. */
  private static final int SAMPLED = 17;

  /** The share of a fit's time that has passed when the finest tiles are divided. */
  private static final double DIVIDED = 0.15;

  /** The standard deviation of one component of the gradient where there is no edge. */
  final double noise;

  final Box box;

  private final List<Raster> components;
  private final Workers workers;
  private final int binning;
  private final int columns;
  private final List<Box> boxes;

  /** The maps that were made for the noise, until they are used again. */
  private final EdgeMap[] maps;

  private List<WatershedTile> tiles;

  TiledWatershed(List<Raster> components, int binning, Workers workers) {
    Raster image = components.get(0);
    this.binning = binning;
    this.components = components;
    box = image.box;
    this.workers = workers;
    boxes = image.box.blocks(SIDE, SIDE);
    columns = (int) boxes.stream().filter(tile -> tile.y0 == box.y0).count();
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
              int tile = filled.get(k * filled.size() / count);
              maps[tile] = EdgeMap.of(components, boxes.get(tile), binning);
              return maps[tile];
            });
    double median = Quantiles.median(sampled, map -> map.noise.overall, map -> map.noise.count);
    noise = Double.isNaN(median) ? 0 : median;
  }

  /** The watershed of the image binned by two. */
  TiledWatershed halved() {
    return new TiledWatershed(
        components.stream().map(image -> image.halve(workers)).collect(Collectors.toList()),
        2 * binning,
        workers);
  }

  /**
   * The image's superpixels, with no border left below the given strength.
   *
   * @param mostNoise where the noise is above this, a border needs more strength in proportion
   */
  SuperpixelGraph divide(double least, double mostNoise) {
    tiles =
        workers.map(
            Workers.indices(maps.length),
            k -> {
              EdgeMap map =
                  maps[k] == null ? EdgeMap.of(components, boxes.get(k), binning) : maps[k];
              maps[k] = null;
              map.discountNoise(boxes.get(k), mostNoise);
              return new WatershedTile(map, boxes.get(k), least);
            },
            DIVIDED);
    SuperpixelGraph whole = new SuperpixelGraph();
    tiles.forEach(tile -> whole.takeOver(tile.graph));
    for (int k = 0; k < tiles.size(); k++) {
      if ((k + 1) % columns > 0) {
        tiles.get(k).join(tiles.get(k + 1), false, whole);
      }
      if (k + columns < tiles.size()) {
        tiles.get(k).join(tiles.get(k + columns), true, whole);
      }
    }
    whole.mergeBelow(least);
    return whole;
  }

  /** The labels of each tile, given the label of each superpixel of the last division. */
  List<LabelRuns> labels(ToIntFunction<Superpixel> label) {
    return tiles.stream().map(tile -> tile.labels(label)).collect(Collectors.toList());
  }
}
