package org.piecewisefit.testing;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.objective.PieceTerm;
import org.piecewisefit.settings.Monitor;

/** Builds the engine's own values for a drawn image, for tests of the numerical core. */
public final class Models {
  public static final int SIDE = 48;
  public static final Box BOX = new Box(0, 0, SIDE, SIDE);

  private Models() {}

  /** Runs every job on the calling thread, so it need not be closed. */
  public static Workers oneThread() {
    return new Workers(1, Monitor.NONE);
  }

  /** An image of {@link #SIDE} pixels each way, with a known constant background. */
  public static Observation observe(Drawing image, double background) {
    ScalarField level = (x, y) -> background;
    return new Observation(BOX, image.pixels, level, level.render(BOX, 1));
  }

  /** The region in which a shape is positive, to whole pixels, with label 1. */
  public static Partition pixelsOf(DoubleBinaryOperator shape) {
    Labels labels = new Labels(BOX);
    BOX.forEach((x, y, i) -> labels.values[i] = shape.applyAsDouble(x + 0.5, y + 0.5) > 0 ? 1 : 0);
    return new Partition(labels);
  }

  /** That region with its exact outline. */
  public static ImagedPartition regionOf(DoubleBinaryOperator shape, Psf psf) {
    return new ImagedPartition(
        pixelsOf(shape).withSelectors(pair -> shape::applyAsDouble), psf, oneThread());
  }

  /** The term of one piece, with label 1. */
  public static PieceTerm piece(ScalarField piece) {
    return new PieceTerm(Map.of(1, piece));
  }

  /** The same weight for every pixel. */
  public static float[] weights(double weight) {
    float[] weights = new float[BOX.size()];
    Arrays.fill(weights, (float) weight);
    return weights;
  }

  /** A scene with one value within a shape, and another outside. */
  public static DoubleBinaryOperator step(DoubleBinaryOperator shape, double out, double in) {
    return (x, y) -> shape.applyAsDouble(x, y) > 0 ? in : out;
  }
}
