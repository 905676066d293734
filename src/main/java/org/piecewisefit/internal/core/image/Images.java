package org.piecewisefit.internal.core.image;

import java.util.Optional;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.IntervalView;
import net.imglib2.view.Views;

/**
 * Converts between arrays on boxes and imglib2's images. A plain image of floats is read from its
 * array, since a cursor makes several calls for each pixel until the JIT has optimised it.
 */
public final class Images {
  private Images() {}

  /** A view of a raster. */
  public static RandomAccessibleInterval<FloatType> of(Raster raster) {
    Box box = raster.box;
    return placed(ArrayImgs.floats(raster.values, box.width, box.height), box);
  }

  /**
   * An image that starts at the origin, moved to a box. If that starts there too, it stays a plain
   * image.
   */
  public static <T> RandomAccessibleInterval<T> placed(RandomAccessibleInterval<T> image, Box box) {
    return box.x0 == 0 && box.y0 == 0 ? image : Views.translate(image, box.x0, box.y0);
  }

  /** The box of a two-dimensional interval. */
  public static Box box(Interval image) {
    return new Box(
        Math.toIntExact(image.min(0)),
        Math.toIntExact(image.min(1)),
        Math.toIntExact(image.dimension(0)),
        Math.toIntExact(image.dimension(1)));
  }

  /** A view of labels. */
  public static RandomAccessibleInterval<IntType> of(Labels labels) {
    return placed(ArrayImgs.ints(labels.values, labels.box.width, labels.box.height), labels.box);
  }

  /** The pixels of an image, in reading order. Read only, since it may be the image's own array. */
  public static float[] floats(RandomAccessibleInterval<? extends RealType<?>> image) {
    return array(image)
        .orElseGet(
            () -> {
              float[] values = new float[Math.toIntExact(Intervals.numElements(image))];
              Cursor<? extends RealType<?>> pixel = Views.flatIterable(image).cursor();
              for (int i = 0; i < values.length; i++) {
                values[i] = pixel.next().getRealFloat();
              }
              return values;
            });
  }

  /** The array of a plain image of floats, or of a view of all of one. */
  public static Optional<float[]> array(RandomAccessibleInterval<?> image) {
    Object source = image instanceof IntervalView ? ((IntervalView<?>) image).getSource() : image;
    if (!(source instanceof ArrayImg)) {
      return Optional.empty();
    }
    ArrayImg<?, ?> plain = (ArrayImg<?, ?>) source;
    Object access = plain.update(null);
    return Intervals.equals(image, plain)
            && access instanceof FloatArray
            && plain.firstElement().getClass() == FloatType.class
        ? Optional.of(((FloatArray) access).getCurrentStorageArray())
        : Optional.empty();
  }
}
