package org.piecewisefit.internal.workflow.input;

import ij.measure.Calibration;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.result.ScatteredFit;

/** The grid of a fit of scattered points, as an image that shows the fit in the points' unit. */
public final class GridPlanes implements Planes {
  private final RandomAccessibleInterval<FloatType> plane;
  private final Calibration calibration = new Calibration();

  public GridPlanes(ScatteredFit fit) {
    plane = fit.fit().reconstruction(1);
    calibration.setUnit("unit");
    calibration.pixelWidth = fit.stepX();
    calibration.pixelHeight = fit.stepY();
    calibration.xOrigin = -fit.left() / fit.stepX();
    calibration.yOrigin = -fit.top() / fit.stepY();
  }

  @Override
  public int width() {
    return (int) plane.dimension(0);
  }

  @Override
  public int height() {
    return (int) plane.dimension(1);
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
  public Calibration curveUnits() {
    return calibration;
  }

  @Override
  public RandomAccessibleInterval<FloatType> read(Position position) {
    return plane;
  }
}
