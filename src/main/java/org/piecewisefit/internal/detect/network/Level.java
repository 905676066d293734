package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * An image at one scale. The channels are held binned, and a tile is enlarged only when the network
 * reads it. All boxes that it takes and gives are in the pixels of the original image. Immutable.
 */
final class Level {
  /** The largest side of a tile's core, which bounds the memory. In resampled pixels. */
  private static final int TILE = 384;

  /** The margin that is read round a core, in resampled pixels. It holds half an object. */
  private static final int MARGIN = 32;

  /** The pyramid ends before an image's shorter side has fewer pixels than this. */
  private static final int MIN_SIDE = 12;

  /** The original image's box. */
  final Box image;

  /** The number of resampled pixels along one pixel of the original. */
  final double scale;

  private final List<Raster> channels;

  /** The width and the height of a pixel of those channels, in pixels of the original. */
  private final double stepX;

  private final double stepY;

  private Level(Box image, double scale, List<Raster> channels, double stepX, double stepY) {
    this.image = image;
    this.scale = scale;
    this.channels = channels;
    this.stepX = stepX;
    this.stepY = stepY;
  }

  /** The channels at any scale. */
  static Level of(List<Raster> channels, double scale, Workers workers) {
    Box image = channels.get(0).box;
    Box held = Resampler.scaled(image, Math.min(1, scale));
    return new Level(
        image,
        scale,
        workers.map(channels, channel -> Resampler.resize(channel, held, workers)),
        (double) image.width / held.width,
        (double) image.height / held.height);
  }

  /** The channels at scales an octave apart, from the coarsest up to two. */
  static List<Level> pyramid(List<Raster> channels, Workers workers) {
    List<Level> levels = new ArrayList<>();
    levels.add(of(channels, 1, workers));
    levels.add(of(channels, 2, workers));
    Box image = channels.get(0).box;
    for (int bin = 2; Math.min(image.width, image.height) >= MIN_SIDE * bin; bin *= 2) {
      List<Raster> binned = workers.map(levels.get(0).channels, channel -> channel.halve(workers));
      levels.add(0, new Level(image, 1.0 / bin, binned, bin, bin));
    }
    return levels;
  }

  /**
   * The cores of tiles that cover some parts of the image. Parts share a tile where that is less
   * work than a tile for each.
   */
  List<Box> cores(List<Box> parts) {
    int side = (int) (TILE / scale);
    List<Box> all = new ArrayList<>();
    for (Box block : image.blocks(side, side)) {
      List<Box> cores = new ArrayList<>();
      for (Box part : parts) {
        Box core = part.intersect(block);
        if (core.width > 0 && core.height > 0) {
          addMerging(core, cores);
        }
      }
      all.addAll(cores);
    }
    return all;
  }

  /** The core of a tile that holds an object of which a part has some bounds. */
  Box around(Box part) {
    int side = Math.max(part.width, part.height);
    return part.grow(Math.max(0, Math.min(side, ((int) (TILE / scale) - side) / 2)))
        .intersect(image);
  }

  /** A core with its margin, as the channels hold it. */
  Window window(Box core) {
    Box read = withMargin(core);
    Box held =
        Box.around(
                (read.x0 - image.x0) / stepX,
                (read.y0 - image.y0) / stepY,
                (read.x1() - image.x0) / stepX,
                (read.y1() - image.y0) / stepY)
            .intersect(channels.get(0).box);
    return new Window(
        channels.stream().map(channel -> channel.on(held)).collect(Collectors.toList()),
        Math.max(1, scale),
        image.x0 + held.x0 * stepX,
        image.y0 + held.y0 * stepY,
        held.width * stepX,
        held.height * stepY);
  }

  private void addMerging(Box added, List<Box> cores) {
    Box core = added;
    for (int k = cores.size() - 1; k >= 0; k--) {
      Box both = core.union(cores.get(k));
      if (withMargin(both).size() <= withMargin(core).size() + withMargin(cores.get(k)).size()) {
        cores.remove(k);
        core = both;
        k = cores.size();
      }
    }
    cores.add(core);
  }

  private Box withMargin(Box core) {
    return core.grow((int) Math.ceil(MARGIN / scale)).intersect(image);
  }

  /** Some pixels of the channels, and the rectangle of the original image that they cover. */
  static final class Window {
    final List<Raster> channels;

    /** The factor by which they are still to be enlarged. */
    final double zoom;

    final Envelope extent;

    private Window(
        List<Raster> channels, double zoom, double left, double top, double width, double height) {
      this.channels = channels;
      this.zoom = zoom;
      extent = new Envelope(left, left + width, top, top + height);
    }
  }
}
