package org.piecewisefit.internal.measure.spots;

import java.util.Arrays;
import org.piecewisefit.result.Spot;

/** A spot in the image's unit. Immutable. */
final class MeasuredSpot implements Spot {
  private final int region;
  private final GaussianSpot spot;
  private final double[] errors;
  private final double scale;

  /**
   * A fitted spot.
   *
   * @param errors those that noise alone gives its light, x and y
   * @param roughness the factor by which texture raises them
   */
  MeasuredSpot(int region, GaussianSpot spot, double[] errors, double roughness, double scale) {
    this.region = region;
    this.spot = spot;
    this.errors = Arrays.stream(errors).map(error -> roughness * error).toArray();
    this.scale = scale;
  }

  @Override
  public int region() {
    return region;
  }

  @Override
  public double x() {
    return spot.get(GaussianSpot.X);
  }

  @Override
  public double y() {
    return spot.get(GaussianSpot.Y);
  }

  @Override
  public double light() {
    return scale * spot.light();
  }

  @Override
  public double width() {
    return spot.width();
  }

  @Override
  public double xError() {
    return errors[1];
  }

  @Override
  public double yError() {
    return errors[2];
  }

  @Override
  public double lightError() {
    return scale * errors[0];
  }
}
