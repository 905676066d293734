package org.piecewisefit.internal.workflow.input;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccess;
import net.imglib2.converter.Converters;
import net.imglib2.interpolation.randomaccess.NLinearInterpolatorFactory;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;

/** A plane between its pixels' centres, interpolated linearly. It is not thread-safe. */
public final class Interpolated {
  private final Box box;
  private final RealRandomAccess<DoubleType> values;

  public Interpolated(RandomAccessibleInterval<? extends RealType<?>> plane) {
    box = Images.box(plane);
    values = interpolate(plane);
  }

  /** The value at a place in our coordinates; NaN outside the plane. */
  public double at(Coordinate place) {
    boolean isInside =
        place.x >= box.x0 && place.y >= box.y0 && place.x <= box.x1() && place.y <= box.y1();
    return isInside ? values.setPositionAndGet(place.x - 0.5, place.y - 0.5).get() : Double.NaN;
  }

  private static <T extends RealType<?>> RealRandomAccess<DoubleType> interpolate(
      RandomAccessibleInterval<T> plane) {
    RandomAccessibleInterval<DoubleType> doubles =
        Converters.convertRAI(plane, (in, out) -> out.set(in.getRealDouble()), new DoubleType());
    return Views.interpolate(Views.extendBorder(doubles), new NLinearInterpolatorFactory<>())
        .realRandomAccess();
  }
}
