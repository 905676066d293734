package org.piecewisefit.internal.io.read;

import ij.measure.Calibration;
import java.awt.image.Raster;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.workflow.input.ColourMixture;
import org.piecewisefit.internal.workflow.input.ColourPlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;

/** One decoded picture whose first three bands are red, green and blue, of any depth. */
final class ColourPicture implements Planes {
  private final Raster raster;
  private final Calibration calibration = new Calibration();
  private final ColourMixture mixture;

  ColourPicture(Raster raster) {
    this.raster = raster;
    mixture = new ColourMixture(width() * height(), last(), at -> samples(raster));
  }

  /** Gives colour c of pixel i as sample 3 i + c. */
  static IntToDoubleFunction samples(Raster raster) {
    int width = raster.getWidth();
    return k -> raster.getSample(k / 3 % width, k / 3 / width, k % 3);
  }

  @Override
  public int width() {
    return raster.getWidth();
  }

  @Override
  public int height() {
    return raster.getHeight();
  }

  @Override
  public Position last() {
    return new Position(1, 1, 1);
  }

  @Override
  public Calibration calibration() {
    return calibration;
  }

  @Override
  public RandomAccessibleInterval<FloatType> read(Position at) {
    return ArrayImgs.floats(mixture.values(at), width(), height());
  }

  @Override
  public Optional<ColourPlanes> colours() {
    return Optional.of(new ColourPlanes(this, mixture, at -> samples(raster)));
  }
}
