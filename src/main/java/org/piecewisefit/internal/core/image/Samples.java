package org.piecewisefit.internal.core.image;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.ConstantUtils;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * The pixels of one fit, shifted and scaled to a range of one, so that nothing that follows depends
 * on their unit.
 */
public final class Samples {
  /** The selection of every pixel, which {@link #read} need not ask for each. */
  public static final RandomAccessible<BoolType> EVERYTHING =
      ConstantUtils.constantRandomAccessible(new BoolType(true), 2);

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

  /** The number of pixels that have a value in {@link #data}. */
  public final int count;

  /**
   * The mesh width: the mean distance between those pixels. It is one unless they stand for
   * scattered points.
   */
  public final double mesh;

  /** The number of pixels that {@link #read} left out as {@link StrayValues}. */
  public final int strays;

  /** Samples whose values are scaled already. */
  public Samples(Raster data, Raster bridged, double offset, double scale, double mesh) {
    this(data, bridged, offset, scale, mesh, 0);
  }

  private Samples(
      Raster data, Raster bridged, double offset, double scale, double mesh, int strays) {
    this.strays = strays;
    this.data = data;
    this.bridged = bridged;
    this.offset = offset;
    this.scale = scale;
    this.mesh = mesh;
    count = Quantiles.count(data.values);
  }

  /** Reads the selected pixels of a two-dimensional image, and no others. */
  public static Samples read(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessible<? extends BooleanType<?>> selection) {
    if (image.numDimensions() != 2) {
      throw new IllegalArgumentException(
          "the image must have 2 dimensions, not " + image.numDimensions());
    }
    Box box = Images.box(image);
    Raster data = new Raster(box);
    float[] values = data.values;
    if (selection != EVERYTHING) {
      Cursor<? extends BooleanType<?>> mask =
          Views.flatIterable(Views.interval(selection, image)).cursor();
      for (int i = 0; i < values.length; i++) {
        values[i] = mask.next().get() ? 0 : Float.NaN;
      }
    }
    StrayValues extremes = new StrayValues();
    BitSet gaps = new BitSet();
    float[] plain = Images.array(image).orElse(null);
    Cursor<? extends RealType<?>> pixel = Views.flatIterable(image).cursor();
    for (int i = 0; i < values.length; i++) {
      double value = plain != null ? plain[i] : pixel.next().getRealDouble();
      if (values[i] == 0 && Double.isFinite(value)) {
        extremes.add(value);
      } else if (values[i] == 0) {
        values[i] = Float.NaN;
        gaps.set(i);
      }
    }
    ValueRange range = extremes.range();
    double offset = range.offset();
    double scale = range.scale();
    int strays = 0;
    pixel = Views.flatIterable(image).cursor();
    for (int i = 0; i < values.length; i++) {
      double value = plain != null ? plain[i] : pixel.next().getRealDouble();
      if (values[i] == 0 && !range.contains(value)) {
        values[i] = Float.NaN;
        gaps.set(i);
        strays++;
      }
      values[i] += (float) ((value - offset) / scale);
    }
    return new Samples(data, GapFiller.bridge(data, gaps), offset, scale, 1, strays);
  }

  /**
   * A copy in which {@link #bridged} is median filtered. The values are scaled anew to the filtered
   * range, so that outliers do not set the scale.
   */
  public Samples despeckled(Workers workers) {
    Raster median = bridged.median((int) Math.ceil(mesh), workers);
    ValueRange range = new ValueRange();
    for (float value : median.values) {
      range.add(value);
    }
    return new Samples(
        data.map(range::scaled),
        median.map(range::scaled),
        offset + scale * range.offset(),
        scale * range.scale(),
        mesh);
  }

  /** A copy in which more pixels are missing. It is scaled anew, to the range of the others. */
  public Samples without(BitSet pixels) {
    ValueRange range = new ValueRange();
    BitSet gaps = (BitSet) pixels.clone();
    for (int i = 0; i < data.values.length; i++) {
      range.add(pixels.get(i) ? Float.NaN : data.values[i]);
      if (Float.isNaN(data.values[i]) && !Float.isNaN(bridged.values[i])) {
        gaps.set(i);
      }
    }
    Raster rest = data.map(range::scaled);
    pixels.stream().forEach(i -> rest.values[i] = Float.NaN);
    return new Samples(
        rest,
        GapFiller.bridge(rest, gaps),
        offset + scale * range.offset(),
        scale * range.scale(),
        mesh);
  }

  /** The least box that holds the domain, which must not be empty. */
  public Box bounds() {
    return new LabelRuns(new Labels(data.box).within(bridged)).map(k -> k + 1).bounds().get(0);
  }

  /** These values, with their scale, on another box. */
  public Samples on(Box box) {
    return new Samples(data.on(box), bridged.on(box), offset, scale, mesh);
  }

  /** These values, with their scale, on the box and the domain of other samples. */
  public Samples within(Samples other) {
    return new Samples(
        within(data, other.bridged), within(bridged, other.bridged), offset, scale, mesh);
  }

  private static Raster within(Raster image, Raster domain) {
    Raster part = image.on(domain.box);
    for (int i = 0; i < part.values.length; i++) {
      part.values[i] = Float.isNaN(domain.values[i]) ? Float.NaN : part.values[i];
    }
    return part;
  }

  /** A copy whose values have passed through a filter that keeps missing pixels missing. */
  public Samples filtered(UnaryOperator<Raster> filter) {
    Raster next = filter.apply(data);
    return new Samples(next, bridged == data ? next : bridged, offset, scale, mesh);
  }

  /** Converts a difference of values from the image's unit to the scaled unit. */
  public OptionalDouble scaled(OptionalDouble difference) {
    return difference.isPresent()
        ? OptionalDouble.of(difference.getAsDouble() / scale)
        : difference;
  }

  /** Converts a value from the image's unit to the scaled unit. */
  public OptionalDouble level(OptionalDouble value) {
    return value.isPresent() ? OptionalDouble.of((value.getAsDouble() - offset) / scale) : value;
  }
}
