package org.piecewisefit.internal.io.slides;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.io.batch.ImageInput;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.Reporting;

/**
 * What the parts of a slide share: its size, its tiles, and what is written for it. Tiles are
 * counted from 0, in reading order and plane by plane.
 */
public final class SlideLayout {
  /** The side of a tile of the TIFFs that are written. That of a slide's tiles is a multiple. */
  public static final int BLOCK = 256;

  public static final int USUAL_SIDE = 2048;

  static final String FILE = "slide.json";

  final String title;
  final int width;
  final int height;
  final int side;
  final Position last;

  /** The channel of the rows, and the number of channels in the reconstruction. */
  final int channel;

  final int channels;

  /** The reconstruction's enlargement; 0 for none. */
  final int upsample;

  final boolean summarize;
  final double pixelArea;

  /** The unit of length. */
  final String unit;

  final boolean hasCells;
  final boolean hasSpots;

  /** A voxel's width, height and depth in microns; empty if they are unknown. */
  final double[] microns;

  /** The time between frames in seconds; zero if it is unknown. */
  final double seconds;

  /** Sentences on what could not be read, and on what had to be assumed. */
  final List<String> losses;

  final List<String> notes;

  public SlideLayout(
      ImageInput input,
      FittedChannels fitted,
      int side,
      OptionalInt enlargement,
      boolean summarize,
      Reporting reporting) {
    Calibration scale = input.planes.calibration();
    title = input.title;
    width = input.planes.width();
    height = input.planes.height();
    this.side = side;
    last = input.planes.last();
    channel = fitted.first(input.planes);
    channels = reporting.pictured(fitted).numbers.size();
    upsample = enlargement.orElse(0);
    this.summarize = summarize;
    pixelArea = scale.pixelWidth * scale.pixelHeight;
    unit = scale.getUnit();
    hasCells = reporting.cells.hasCells();
    hasSpots = reporting.cells.hasSpots();
    OptionalDouble ratio = Lengths.ratio(unit, "micron");
    microns =
        ratio.isPresent()
            ? DoubleStream.of(scale.pixelWidth, scale.pixelHeight, scale.pixelDepth)
                .map(length -> length * ratio.getAsDouble())
                .toArray()
            : new double[0];
    seconds = scale.frameInterval * seconds(scale.getTimeUnit());
    losses = input.losses;
    notes = input.notes;
  }

  /** The seconds in a unit of time; zero for one that is unknown. */
  private static double seconds(String unit) {
    if (unit.matches("s|sec|seconds?")) {
      return 1;
    } else if (unit.matches("ms|msec")) {
      return 1e-3;
    }
    return unit.matches("min|minutes?") ? 60 : unit.matches("h|hr|hours?") ? 3600 : 0;
  }

  static SlideLayout read(Path folder) throws IOException {
    return Json.read(folder.resolve(FILE), SlideLayout.class);
  }

  Box frame() {
    return new Box(0, 0, width, height);
  }

  int planes() {
    return last.slice * last.frame;
  }

  int tiles() {
    return planes() * tilesOfPlane();
  }

  /** The plane of a tile, from 0. */
  int plane(int tile) {
    return tile / tilesOfPlane();
  }

  Position position(int plane) {
    return last.ofPlane(channel, plane);
  }

  List<Position> positions() {
    return IntStream.range(0, planes()).mapToObj(this::position).collect(Collectors.toList());
  }

  /** The pixels of a tile. */
  Box core(int tile) {
    int within = tile % tilesOfPlane();
    return new Box(
            within % count(width, side) * side, within / count(width, side) * side, side, side)
        .intersect(frame());
  }

  /** Of how many pixels each way the preview shows one. */
  int thinning() {
    return Preview.thinning(Math.max(width, height));
  }

  /** The preview's pixels that come from a box. */
  Box thinned(Box box) {
    return Box.around(
        count(box.x0, thinning()),
        count(box.y0, thinning()),
        count(box.x1(), thinning()),
        count(box.y1(), thinning()));
  }

  /** The blocks that cover a box which begins at one, in reading order. They may reach past it. */
  static List<Box> blocks(Box box) {
    return new Box(
            box.x0, box.y0, BLOCK * count(box.width, BLOCK), BLOCK * count(box.height, BLOCK))
        .blocks(BLOCK, BLOCK);
  }

  /** How many steps cover a length. */
  static int count(int length, int step) {
    return (length + step - 1) / step;
  }

  private int tilesOfPlane() {
    return count(width, side) * count(height, side);
  }
}
