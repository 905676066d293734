package org.piecewisefit.internal.io.slides;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.RandomAccess;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.io.batch.ImageInput;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * What the objects of one plane of a slide are like, judged once from a mosaic of windows across
 * it. A tile that holds only debris would else take that for its objects. Immutable.
 */
final class TypicalObjects {
  /** Nothing is known, so every tile judges for itself. */
  static final TypicalObjects UNKNOWN = new TypicalObjects(Polarity.AUTO, 0);

  /** The largest side of a window, and the missing pixels between two. */
  private static final int WINDOW = 384;

  private static final int GAP = 8;

  /** Fewer objects than this do not show what is typical. */
  private static final int MIN_OBJECTS = 5;

  /**
   * The slide has fainter objects than the mosaic, so one needs only this share of the faintest
   * one's jump.
   */
  private static final double FAINTER = 0.5;

  private final Polarity polarity;

  /** The least size of an object's jump, in the image's unit. */
  final double minJump;

  private TypicalObjects(Polarity polarity, double minJump) {
    this.polarity = polarity;
    this.minJump = minJump;
  }

  /**
   * Fits a mosaic that is no larger than a tile with its margin. Every part of a slide makes the
   * same one.
   */
  static TypicalObjects of(
      ImageInput input,
      Function<Planes, FittedChannels> channels,
      Position at,
      int side,
      Settings settings,
      Monitor monitor) {
    Rectangle bounds = Selection.boundsOf(input.planes, input.roi);
    int across = Math.max(2, Math.min(4, side / WINDOW));
    int width = Math.min(Math.min(WINDOW, side / across - GAP), bounds.width / across);
    int height = Math.min(Math.min(WINDOW, side / across - GAP), bounds.height / across);
    Box all = new Box(0, 0, across * (width + GAP) - GAP, across * (height + GAP) - GAP);
    float[][] mosaic = new float[channels.apply(input.planes).numbers.size()][all.size()];
    Stream.of(mosaic).forEach(values -> Arrays.fill(values, Float.NaN));
    for (int k = 0; k < across * across; k++) {
      int column = k % across;
      int row = k / across;
      Box window =
          new Box(
              bounds.x + (2 * column + 1) * bounds.width / (2 * across) - width / 2,
              bounds.y + (2 * row + 1) * bounds.height / (2 * across) - height / 2,
              width,
              height);
      Optional<Selection> selection = Selection.within(input.planes, input.roi, window);
      int first = all.index(column * (width + GAP), row * (height + GAP));
      for (int c = 0; c < mosaic.length && selection.isPresent(); c++) {
        RandomAccess<? extends RealType<?>> pixel =
            channels.apply(input.planes.within(window)).read(c, at).randomAccess();
        float[] values = mosaic[c];
        window.forEach(
            (x, y, i) ->
                values[first + (y - window.y0) * all.width + x - window.x0] =
                    selection.get().contains(x, y)
                        ? pixel.setPositionAndGet(x, y).getRealFloat()
                        : Float.NaN);
      }
    }
    Fit fit =
        new PiecewiseFit(settings, monitor)
            .fitChannels(
                Stream.of(mosaic)
                    .map(values -> ArrayImgs.floats(values, all.width, all.height))
                    .collect(Collectors.toList()),
                Samples.EVERYTHING)
            .get(0);
    double[] jumps =
        fit.regions().stream()
            .mapToDouble(region -> Math.abs(region.jump()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    // With several channels, an object may have no jump in the first.
    return jumps.length < MIN_OBJECTS
        ? UNKNOWN
        : new TypicalObjects(fit.report().polarity(), mosaic.length > 1 ? 0 : FAINTER * jumps[0]);
  }

  /** Some settings with the slide's polarity, unless they have one. */
  Settings apply(Settings settings) {
    return settings.polarity() == Polarity.AUTO && polarity != Polarity.BOTH
        ? settings.toBuilder().polarity(polarity).build()
        : settings;
  }

  boolean isTooFaint(Region region) {
    return Math.abs(region.jump()) < minJump;
  }
}
