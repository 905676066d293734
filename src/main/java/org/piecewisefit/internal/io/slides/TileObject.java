package org.piecewisefit.internal.io.slides;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.integer.IntType;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/** A region that the fit of a tile has found, with its pixels. */
final class TileObject {
  static final String FILE = "objects.bin";

  /** The file of the same form that holds their cells. */
  static final String CELLS = "cells.bin";

  /** Its number in the tile's tables. */
  final int number;

  final Box bounds;

  /** The pixels whose centres it holds, by their index in the bounds. */
  final BitSet pixels;

  /** Its outline if it belongs to this tile; none if it is a neighbour that belongs to another. */
  final List<Polyline> rings;

  TileObject(Region region, boolean owned, RandomAccess<IntType> labels, Box fitted) {
    number = region.number();
    bounds = bounds(region.rings()).intersect(fitted);
    rings = owned ? region.rings() : Collections.emptyList();
    pixels = pixels(labels);
  }

  /** The cell of a region that belongs to this tile. */
  TileObject(Cell cell, RandomAccess<IntType> labels, Box fitted) {
    number = cell.number();
    rings = cell.rings();
    bounds = bounds(rings).intersect(fitted);
    pixels = pixels(labels);
  }

  private TileObject(DataInputStream in) throws IOException {
    number = in.readInt();
    bounds = new Box(in.readInt(), in.readInt(), in.readInt(), in.readInt());
    byte[] bits = new byte[in.readInt()];
    in.readFully(bits);
    pixels = BitSet.valueOf(bits);
    rings = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      Coordinate[] points = new Coordinate[in.readInt()];
      for (int k = 0; k < points.length; k++) {
        points[k] = new Coordinate(in.readDouble(), in.readDouble());
      }
      rings.add(new ArrayPolyline(points));
    }
  }

  private BitSet pixels(RandomAccess<IntType> labels) {
    BitSet own = new BitSet(bounds.size());
    bounds.forEach((x, y, i) -> own.set(i, labels.setPositionAndGet(x, y).get() == number));
    return own;
  }

  /** The objects in a file, by their numbers and in its order. */
  static Map<Integer, TileObject> read(Path file) throws IOException {
    Map<Integer, TileObject> objects = new LinkedHashMap<>();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (int count = in.readInt(); count > 0; count--) {
        TileObject object = new TileObject(in);
        objects.put(object.number, object);
      }
    }
    return objects;
  }

  static void write(List<TileObject> objects, Path file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(objects.size());
      for (TileObject object : objects) {
        object.write(out);
      }
    }
  }

  static Box bounds(List<Polyline> rings) {
    return rings.stream()
        .map(ring -> Box.around(Workers.indices(ring.size()), ring::x, ring::y))
        .reduce(Box::union)
        .orElse(new Box(0, 0, 0, 0));
  }

  private void write(DataOutputStream out) throws IOException {
    for (int value : new int[] {number, bounds.x0, bounds.y0, bounds.width, bounds.height}) {
      out.writeInt(value);
    }
    byte[] bits = pixels.toByteArray();
    out.writeInt(bits.length);
    out.write(bits);
    out.writeInt(rings.size());
    for (Polyline ring : rings) {
      out.writeInt(ring.size());
      for (int k = 0; k < ring.size(); k++) {
        out.writeDouble(ring.x(k));
        out.writeDouble(ring.y(k));
      }
    }
  }
}
