package org.piecewisefit.internal.surfaces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.voxels.Cuboid;
import org.piecewisefit.internal.voxels.LabelVolume;
import org.piecewisefit.internal.voxels.SeparableFilter;
import org.piecewisefit.internal.voxels.Volume;
import org.piecewisefit.internal.voxels.VoxelSamples;

/**
 * The fit of one object: its selector, its piece, and the light that they give. Its methods are
 * called in phases. Each phase reads of other objects only what an earlier phase has written.
 */
public final class BodyFit {
  /** How far the surface may move from the start. */
  private static final double MARGIN = 4;

  public final int label;
  public final VolumePiece piece;

  /** The voxels within which the surface lies. */
  final Cuboid box;

  /** The objects whose boxes meet that. */
  final List<BodyFit> rivals = new ArrayList<>();

  private final VoxelSamples samples;
  private final SurfaceFit surface;

  /** The depths below its own surface, whatever other objects take from it. */
  private Volume own;

  private Shape shape;
  private SeparableFilter imaging;
  private Volume coverage;
  private Volume background;
  private Volume light;
  private BlurEquations equations = new BlurEquations();
  private double jump;
  private double significance;

  BodyFit(int label, Cuboid bounds, LabelVolume start, VoxelSamples samples) {
    this.label = label;
    this.samples = samples;
    box = bounds.grow(axis -> (int) Math.ceil(MARGIN / samples.voxel[axis])).intersect(start.box);
    own = Depths.ofMask(start.mask(label, box), samples);
    shape = new Shape(own, Collections.emptyList(), samples.cell);
    Volume inside = shape.inside();
    surface =
        new SurfaceFit(
            own,
            3 * inside.dot(inside) * shape.ramp / Math.max(1, shape.shell.length),
            samples.cell);
    piece = new VolumePiece(box, samples.voxel);
  }

  public Shape shape() {
    return shape;
  }

  /** The mean over its free surface of the piece less the background. */
  public double jump() {
    return jump;
  }

  /** The square root of the chi-square by which the object is better than none. */
  public double significance() {
    return significance;
  }

  /** On a window, the share of each voxel's light that comes from the object. */
  Volume coverage() {
    return coverage;
  }

  /** On that window, its light above the background; null before its piece was fitted. */
  Volume light() {
    return light;
  }

  BlurEquations equations() {
    return equations;
  }

  boolean isSettled() {
    return shape.shell.length == 0 || surface.isSettled();
  }

  /** The standard error of the volume, given the equations for the blur from all objects. */
  double volumeError(BlurEquations all) {
    return Math.sqrt(
        all.volumeVariance(equations, shape.shell.length * area(), surface.volumeVariance()));
  }

  /** Shares the space with the rivals as they now are, and images the result. */
  void image(StackBlur blur) {
    shape =
        new Shape(
            own,
            rivals.stream().map(rival -> rival.own).collect(Collectors.toList()),
            samples.cell);
    imaging = blur.filter(box, blur.reach(box, samples), samples);
    coverage = imaging.apply(shape.inside());
  }

  /** Takes the background as it now is. */
  void see(StackBackground level) {
    background = level.render(coverage.box, samples.voxel);
    light = light == null ? null : emitted(background);
  }

  /** Fits the piece, given the light of all objects above the background. */
  void fitPiece(Volume allLight) {
    Volume residual = residual(allLight);
    Volume weights = new VoxelWeights(residual, coverage, samples).values;
    piece.fit(
        light == null ? residual : residual.add(light, 1),
        coverage,
        light == null ? weights.map(Math::signum) : weights,
        background,
        samples.voxel);
    light = emitted(background);
  }

  /**
   * Takes a step for the selector, with the derivatives bounded by a separable quadratic surrogate.
   *
   * @param blur the present blur, if the equations for its widths are wanted
   */
  void step(Volume allLight, Optional<StackBlur> blur) {
    if (shape.shell.length == 0) {
      return;
    }
    Volume residual = residual(allLight);
    VoxelWeights noise = new VoxelWeights(residual, coverage, samples);
    Volume weights = noise.values;
    Volume height = piece.render(coverage.box, samples.voxel).add(background, -1);
    List<SurfacePoint> points = new ArrayList<>();
    double[] jumps = new double[shape.shell.length];
    DoubleSummaryStatistics free = new DoubleSummaryStatistics();
    for (int k = 0; k < jumps.length; k++) {
      SurfacePoint at = new SurfacePoint(shape, k, own, samples.cell);
      points.add(at);
      if (at.touches) {
        jumps[k] = piece.value(at.point) - rivals.get(shape.rivals[k]).piece.value(at.point);
      } else {
        jumps[k] =
            height.interpolate(
                at.point[0] / samples.voxel[0],
                at.point[1] / samples.voxel[1],
                at.point[2] / samples.voxel[2]);
        free.accept(jumps[k]);
      }
    }
    jump = free.getCount() > 0 ? free.getAverage() : Double.NaN;
    significance = Math.sqrt(light.times(weights).dot(light));
    SeparableFilter adjoint = imaging.adjoint();
    Volume descents = adjoint.apply(residual.times(weights));
    Volume rowSums =
        adjoint.apply(imaging.apply(shape.derivative(k -> Math.abs(jumps[k]))).times(weights));
    for (int k = 0; k < jumps.length; k++) {
      points.get(k).descent = jumps[k] / shape.ramp * descents.values[shape.shell[k]];
      points.get(k).curvature = Math.abs(jumps[k]) / shape.ramp * rowSums.values[shape.shell[k]];
    }
    blur.ifPresent(
        present -> equations = blurEquations(present, points, jumps, height, residual, weights));
    own =
        Depths.ofField(
            surface.step(SurfacePoint.pooled(points, shape), area(), noise.inflation),
            Depths.band(own.box, shape.shell),
            shape.depths,
            samples.cell);
  }

  private BlurEquations blurEquations(
      StackBlur blur,
      List<SurfacePoint> points,
      double[] jumps,
      Volume height,
      Volume residual,
      Volume weights) {
    IntToDoubleFunction free = k -> points.get(k).touches ? 0 : jumps[k];
    Volume grown = imaging.apply(shape.derivative(free));
    Volume stretched =
        imaging.apply(
            shape.derivative(
                k -> free.applyAsDouble(k) * (Math.pow(points.get(k).normal[2], 2) - 1.0 / 3)));
    return new BlurEquations(
        Arrays.asList(
            coverage,
            grown,
            stretched,
            byWidth(blur, 1, 0).times(height),
            byWidth(blur, 0, 1).times(height),
            residual),
        weights);
  }

  /** The derivative of the coverage by the logarithm of one width. */
  private Volume byWidth(StackBlur blur, int lateral, int axial) {
    double step = BlurEquations.DIFFERENCE_STEP;
    return blur.widened(lateral * step, axial * step)
        .filter(box, coverage.box, samples)
        .apply(shape.inside())
        .add(coverage, -1)
        .map(change -> change / step);
  }

  private Volume emitted(Volume level) {
    return piece.render(coverage.box, samples.voxel).add(level, -1).times(coverage);
  }

  private Volume residual(Volume allLight) {
    return samples.data.on(coverage.box, Float.NaN).add(background, -1).add(allLight, -1);
  }

  /** The area of the surface for which a cell of the shell stands. */
  private double area() {
    return samples.cellVolume() / shape.ramp;
  }
}
