package org.piecewisefit.internal.io.slides;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;

/**
 * The labels of one plane of a slide. It keeps the pixels of the objects only until their rows have
 * been written.
 */
final class SlideLabels {
  /** Two tiles have found the same object if this share of the smaller's pixels is in both. */
  private static final double SAME = 0.3;

  private final BigTiff file;
  private final int page;
  private final Box frame;

  /** By the index of a block, the objects that reach into it. */
  private final NavigableMap<Integer, List<Placed>> blocks = new TreeMap<>();

  SlideLabels(BigTiff file, int page, Box frame) {
    this.file = file;
    this.page = page;
    this.frame = frame;
  }

  void add(TileMask object, int number) {
    Placed placed = new Placed(object, number);
    indices(object.bounds)
        .forEach(index -> blocks.computeIfAbsent(index, k -> new ArrayList<>()).add(placed));
  }

  /** The number of the object that is the same as a tile's, if one has been added. */
  OptionalInt find(TileMask object) {
    int[] best = {0, 0};
    Placed offered = new Placed(object, 0);
    indices(object.bounds)
        .mapToObj(blocks::get)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .forEach(
            other -> {
              int shared = other.shared(offered);
              if (shared > best[0]
                  && shared
                      > SAME * Math.min(other.pixels.cardinality(), offered.pixels.cardinality())) {
                best[0] = shared;
                best[1] = other.number;
              }
            });
    return best[0] > 0 ? OptionalInt.of(best[1]) : OptionalInt.empty();
  }

  /** Writes the blocks that lie wholly above a row. No object may be added there later. */
  void writeAbove(int row) throws IOException {
    SortedMap<Integer, List<Placed>> done =
        blocks.headMap(Math.max(0, row) / SlideLayout.BLOCK * across());
    for (Map.Entry<Integer, List<Placed>> entry : done.entrySet()) {
      Box block =
          new Box(entry.getKey() % across(), entry.getKey() / across(), 1, 1)
              .enlarge(SlideLayout.BLOCK);
      ByteBuffer labels = ByteBuffer.allocate(Integer.BYTES * block.size());
      for (Placed object : entry.getValue()) {
        object
            .bounds
            .intersect(block)
            .forEach(
                (x, y, i) -> {
                  if (object.has(x, y)) {
                    labels.putInt(Integer.BYTES * block.index(x, y), object.number);
                  }
                });
      }
      file.put(page, block, labels.array());
    }
    done.clear();
  }

  private int across() {
    return SlideLayout.count(frame.width, SlideLayout.BLOCK);
  }

  private IntStream indices(Box box) {
    int side = SlideLayout.BLOCK;
    return IntStream.range(box.y0 / side, SlideLayout.count(box.y1(), side))
        .flatMap(
            down ->
                IntStream.range(box.x0 / side, SlideLayout.count(box.x1(), side))
                    .map(k -> down * across() + k));
  }

  /** An object's pixels, with its number in the slide. */
  private static final class Placed {
    final int number;
    final Box bounds;
    final BitSet pixels;

    Placed(TileMask object, int number) {
      this.number = number;
      bounds = object.bounds;
      pixels = object.pixels();
    }

    boolean has(int x, int y) {
      return pixels.get(bounds.index(x, y));
    }

    int shared(Placed other) {
      int[] count = {0};
      bounds
          .intersect(other.bounds)
          .forEach((x, y, i) -> count[0] += has(x, y) && other.has(x, y) ? 1 : 0);
      return count[0];
    }
  }
}
