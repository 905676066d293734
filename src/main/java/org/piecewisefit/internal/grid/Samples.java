package org.piecewisefit.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/**
 * The pixels of one fit, shifted and scaled to a range of one, so that nothing that follows depends
 * on their unit.
 */
public final class Samples {
  /** The values; NaN where missing or not selected. */
  public final Raster data;

  /**
   * As {@link #data}, but gaps up to two pixels wide hold the mean of their neighbours. The pixels
   * that have a value here are the fit's domain: an outline runs on through a dead pixel.
   */
  public final Raster bridged;

  /** A value in the image's unit is offset + scale * a value here. */
  public final double offset;

  public final double scale;

  /** Whether any pixel has a value. */
  public final boolean any;

  /** About how far apart those pixels are: one, unless they stand for scattered points. */
  public final double mesh;

  /** Samples whose values are scaled already. */
  public Samples(Raster data, Raster bridged, double offset, double scale, double mesh) {
    this.data = data;
    this.bridged = bridged;
    this.offset = offset;
    this.scale = scale;
    this.mesh = mesh;
    any = data.hasValue(data.box);
  }

  /** Reads the selected pixels of a two-dimensional image, and no others. */
  public static Samples read(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessible<? extends BooleanType<?>> selection) {
    if (image.numDimensions() != 2) {
      throw new IllegalArgumentException(
          "the image must have 2 dimensions, not " + image.numDimensions());
    }
    Box box =
        new Box(
            Math.toIntExact(image.min(0)),
            Math.toIntExact(image.min(1)),
            Math.toIntExact(image.dimension(0)),
            Math.toIntExact(image.dimension(1)));
    BitSet selected = new BitSet();
    Cursor<? extends BooleanType<?>> mask =
        Views.flatIterable(Views.interval(selection, image)).cursor();
    box.forEach((x, y, i) -> selected.set(i, mask.next().get()));
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    forEachValue(image, selected, (value, i) -> range.accept(value));
    double offset = range.getCount() > 0 ? range.getMin() / 2 + range.getMax() / 2 : 0;
    double scale = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
    Raster data = new Raster(box);
    Arrays.fill(data.values, Float.NaN);
    forEachValue(
        image, selected, (value, i) -> data.values[i] = (float) ((value - offset) / scale));
    return new Samples(
        data,
        range.getCount() == selected.cardinality() ? data : bridge(data, selected),
        offset,
        scale,
        1);
  }

  private static void forEachValue(
      RandomAccessibleInterval<? extends RealType<?>> image, BitSet selected, Reader reader) {
    Cursor<? extends RealType<?>> pixel = Views.flatIterable(image).cursor();
    for (int i = 0; pixel.hasNext(); i++) {
      double value = pixel.next().getRealDouble();
      if (selected.get(i) && Double.isFinite(value)) {
        reader.read(value, i);
      }
    }
  }

  /** With {@link #bridged} cleared of outliers, and its range, not theirs, as the one. */
  public Samples despeckled() {
    Raster median = bridged.median((int) Math.ceil(mesh));
    DoubleSummaryStatistics range =
        IntStream.range(0, median.values.length)
            .mapToDouble(i -> median.values[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    double middle = any ? (range.getMin() + range.getMax()) / 2 : 0;
    double size = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
    DoubleUnaryOperator rescale = value -> (value - middle) / size;
    return new Samples(
        data.map(rescale), median.map(rescale), offset + scale * middle, scale * size, mesh);
  }

  /** A difference of values in the image's unit, in the unit here. */
  public OptionalDouble scaled(OptionalDouble difference) {
    return difference.isPresent()
        ? OptionalDouble.of(difference.getAsDouble() / scale)
        : difference;
  }

  /** A morphological closing of the pixels that have a value, within the selection. */
  private static Raster bridge(Raster data, BitSet selected) {
    Raster grown = new Raster(data.box.grow(1));
    grown.box.forEach((x, y, i) -> grown.values[i] = meanAround(data, x, y, 1));
    Raster closed = new Raster(data.box, data.values.clone());
    data.box.forEach(
        (x, y, i) -> {
          if (selected.get(i) && Float.isNaN(data.values[i])) {
            boolean narrow = !Float.isNaN(meanAround(grown, x, y, 9));
            closed.values[i] = narrow ? grown.at(x, y) : Float.NaN;
          }
        });
    return closed;
  }

  /** The mean of three by three pixels, if enough of them have a value. */
  private static float meanAround(Raster raster, int x, int y, int enough) {
    float sum = 0;
    int count = 0;
    for (int k = 0; k < 9; k++) {
      float value = raster.at(x + k % 3 - 1, y + k / 3 - 1);
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return count >= enough ? sum / count : Float.NaN;
  }

  /** Receives a pixel's value and its index. */
  private interface Reader {
    void read(double value, int index);
  }
}
