package org.piecewisefit.internal.workflow.run;

import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.measure.tracks.Sighting;
import org.piecewisefit.internal.measure.volume.MeasuredVolume;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.result.Body;

/** The fit in 3D of one frame. */
public final class FrameFit extends PositionFit {
  public final MeasuredVolume fit;

  /** The width of a voxel, in the image's unit. */
  private final double voxelWidth;

  FrameFit(Position position, MeasuredVolume fit, double voxelWidth) {
    super(position.frame, position);
    this.fit = fit;
    this.voxelWidth = voxelWidth;
  }

  @Override
  public IntStream objects() {
    return fit.bodies().stream().mapToInt(Body::number);
  }

  @Override
  RandomAccessibleInterval<IntType> labels(int plane) {
    return fit.labels(plane);
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int plane, int upsample) {
    return fit.reconstruction((plane + 0.5) * (voxelWidth / upsample), upsample);
  }

  /** What the linker sees of one of its objects. */
  public Sighting sighting(Body body) {
    return new Sighting(
        number, body.number(), body.centroid(), body.volume(), body.mean(), body.isCutAtSide());
  }
}
