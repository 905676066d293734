package org.piecewisefit.internal.workflow.report;

import org.piecewisefit.internal.workflow.run.PositionFit;

/**
 * One object of a run, in 2D or in 3D, with what the two have in common. Immutable.
 *
 * @param <S> the object itself, which gives the columns that only 2D or only 3D has
 */
public final class ObjectRow<S> {
  /** The fit that has the object. */
  public final PositionFit source;

  public final int number;
  public final S object;

  /** The centroid's x, y and z: calibrated, and measured from the image's origin. */
  final double[] centre;

  ObjectRow(PositionFit source, int number, S object, double[] centre) {
    this.source = source;
    this.number = number;
    this.object = object;
    this.centre = centre;
  }

  /** Its name in ROIs, meshes and tables. */
  public String name() {
    return source.name(number);
  }
}
