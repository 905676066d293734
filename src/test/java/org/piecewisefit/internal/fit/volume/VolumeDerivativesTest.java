package org.piecewisefit.internal.fit.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/** The derivatives that a step in 3D uses, against finite differences of the forward model. */
class VolumeDerivativesTest {
  private static final double JUMP = 3;

  private final VoxelSamples samples =
      new VoxelSamples(ArrayImgs.floats(28, 26, 14), new double[] {1, 1, 2});
  private final Cuboid box = samples.data.box;
  private final VolumeBlur blur = new VolumeBlur(1.2, 2.5);
  private final SeparableFilter imaging = blur.filter(box, box, samples);
  private final Volume data =
      imaging.apply(shape(7.6, 1, 0).inside()).map(coverage -> JUMP * coverage);
  private final Volume weights = data.map(value -> 1 / (1 + value));
  private final BodyShape shape = shape(7, 0, 0);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void theDescentsOfTheSurfaceGiveTheSlopeOfTheMisfit(double tilt) {
    List<SurfacePoint> points = linearised();
    double predicted =
        IntStream.range(0, points.size())
            .mapToDouble(k -> -2 * points.get(k).descent * move(k, tilt))
            .sum();
    double step = 0.01;
    assertThat(
            (misfit(shape(7 + step, 0, step * tilt)) - misfit(shape(7 - step, 0, -step * tilt)))
                / (2 * step))
        .isCloseTo(predicted, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"0, 1.02", "0.2, 1.5"})
  void theirHessiansBoundThatOfGaussNewton(double tilt, double maxExcess) {
    List<SurfacePoint> points = linearised();
    double bound =
        IntStream.range(0, points.size())
            .mapToDouble(k -> points.get(k).hessian * Math.pow(move(k, tilt), 2))
            .sum();
    double step = 0.01;
    Volume slope =
        residual(shape(7 + step, 0, step * tilt))
            .add(residual(shape(7 - step, 0, -step * tilt)), -1)
            .map(change -> change / (2 * step));
    assertThat(bound / slope.times(weights).dot(slope)).isBetween(0.98, maxExcess);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0, 1"})
  void theDerivativeByAWidthAgreesWithAFinerCentralDifference(int lateral, int axial) {
    double step = 0.01;
    Volume wider =
        blur.widened(lateral * step, axial * step).filter(box, box, samples).apply(shape.inside());
    Volume narrower =
        blur.widened(-lateral * step, -axial * step)
            .filter(box, box, samples)
            .apply(shape.inside());
    Volume central = wider.add(narrower, -1).map(change -> change / (2 * step));
    Volume error =
        blur.derivative(lateral, axial, shape.inside(), box, imaging.apply(shape.inside()), samples)
            .add(central, -1);
    assertThat(Math.sqrt(error.dot(error) / central.dot(central))).isLessThan(0.06);
  }

  private List<SurfacePoint> linearised() {
    List<SurfacePoint> points =
        IntStream.range(0, shape.shell.length)
            .mapToObj(k -> new SurfacePoint(shape, k, shape.depths, samples.cell))
            .toList();
    double[] jumps = new double[points.size()];
    Arrays.fill(jumps, JUMP);
    SurfacePoint.linearise(points, shape, jumps, imaging, residual(shape), weights);
    return points;
  }

  /** The move outwards at a cell of the shell, for a unit step of the radius with a tilt. */
  private double move(int inShell, double tilt) {
    return 1 + tilt * (shape.depths.box.coordinate(shape.shell[inShell], 0) - 13.7);
  }

  private double misfit(BodyShape model) {
    return residual(model).times(weights).dot(residual(model));
  }

  private Volume residual(BodyShape model) {
    return imaging.apply(model.inside()).map(coverage -> -JUMP * coverage).add(data, 1);
  }

  private BodyShape shape(double radius, double shift, double tilt) {
    Volume depths = new Volume(box.divide(samples.cells));
    depths.box.forEach(
        (x, y, z, i) ->
            depths.values[i] =
                (float)
                    (radius
                        + tilt * (x - 13.7)
                        - Depths.length(new double[] {x - 13.7 - shift, y - 12.4, z - 13.2})));
    return new BodyShape(depths, List.of(), samples.cell);
  }
}
