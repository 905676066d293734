package org.piecewisefit.internal.fit.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.fit.optimiser.Step;

/**
 * The fit of one object: its selector, its piece, and the light that they give. Its methods are
 * called in phases. Each phase reads of other objects only what an earlier phase has written.
 */
public final class BodySolver {
  /** How far the surface may move from the start. */
  private static final double MARGIN = 4;

  /** A window is kept for as long as the blur needs this share of it. */
  private static final double LEAST_USED = 0.8;

  public final int label;
  public final VolumePiece piece;
  final SurfaceSolver surface;

  /** The voxels within which the surface lies. */
  private final Cuboid box;

  /** The objects whose boxes meet that. */
  final List<BodySolver> rivals = new ArrayList<>();

  /** All objects, by their boxes in x and y. */
  private final STRtree index;

  private final VoxelSamples samples;

  /** The depths below its own surface, whatever other objects take from it. */
  private Volume own;

  private BodyShape shape;
  private SeparableFilter imaging;

  /**
   * On a window: the share of each voxel's light that comes from the object, and the background.
   */
  private Volume coverage;

  private Volume background;

  /** On that window, the piece less the background; null before the piece was fitted. */
  private Volume height;

  /**
   * The factors of {@link VoxelInclusions}, as of the last fit of the piece. They are one outside
   * its box.
   */
  private Volume trust;

  private VoxelWeights noise;
  private BlurEquations equations = new BlurEquations();
  private double jump;
  private double significance;

  BodySolver(int label, Cuboid bounds, LabelVolume start, VoxelSamples samples, STRtree index) {
    this.label = label;
    this.samples = samples;
    this.index = index;
    box = bounds.grow(axis -> (int) Math.ceil(MARGIN / samples.voxel[axis])).intersect(start.box);
    own = Depths.ofMask(start.mask(label, box), samples);
    shape = new BodyShape(own, Collections.emptyList(), samples.cell);
    Volume inside = shape.inside();
    surface =
        new SurfaceSolver(
            own,
            3 * inside.dot(inside) * shape.ramp / Math.max(1, shape.shell.length),
            samples.cell);
    piece = new VolumePiece(box, samples.voxel);
  }

  public BodyShape shape() {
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

  Cuboid box() {
    return box;
  }

  Volume coverage() {
    return coverage;
  }

  BlurEquations equations() {
    return equations;
  }

  boolean hasSurface() {
    return shape.shell.length > 0;
  }

  /** The standard error of the volume, given the equations from which the blur was estimated. */
  double volumeError(BlurEquations all) {
    return Math.sqrt(
        all.volumeVariance(equations, shape.shell.length * area(), surface.volumeVariance())
            + Math.pow(surface.startError() * shape.shell.length * area(), 2));
  }

  /** Its box in x and y. */
  Envelope envelope() {
    return envelope(box);
  }

  /**
   * Takes the other objects whose boxes meet its own as its rivals. Call it once all are in the
   * index.
   */
  void findRivals() {
    rivals.addAll(meeting(box));
    rivals.remove(this);
  }

  /**
   * Shares the space with the rivals as they now are, and images the result. Returns whether the
   * window has changed.
   */
  boolean image(VolumeBlur blur) {
    shape =
        new BodyShape(
            own,
            rivals.stream().map(rival -> rival.own).collect(Collectors.toList()),
            samples.cell);
    int before = coverage == null ? 0 : coverage.box.size();
    Cuboid reach = blur.reach(box, samples);
    boolean kept =
        before > 0
            && coverage.box.intersect(reach).size() == reach.size()
            && reach.size() > LEAST_USED * before;
    imaging = blur.filter(box, kept ? coverage.box : reach, samples);
    coverage = imaging.apply(shape.inside());
    return !kept;
  }

  /** Takes the background as it now is. */
  void see(VolumeBackground level) {
    background = level.render(coverage.box, samples.voxel);
    height = height == null ? null : piece.render(coverage.box, samples.voxel).add(background, -1);
  }

  /** Subtracts its light above the background from a volume. */
  void subtractLight(Volume from) {
    if (height != null) {
      from.add(height.times(coverage), -1);
    }
  }

  /** Fits the piece. Its light stays as it was until {@link #takePiece} is called. */
  void fitPiece() {
    Volume residual = residual();
    trust =
        height == null
            ? new Volume(Cuboid.of(0, 0, 0))
            : VoxelInclusions.trust(
                residual.on(box, 0), coverage.on(box, 0), height.on(box, 0), samples.voxel);
    Volume weights = weigh(residual);
    piece.fit(
        height == null ? residual : residual.add(height.times(coverage), 1),
        coverage,
        height == null ? weights.map(Math::signum) : weights,
        background,
        samples.voxel);
  }

  /** Returns about the squared length, in standard errors, of the piece's last change. */
  double takePiece() {
    Volume before = height == null ? new Volume(coverage.box) : height;
    height = piece.render(coverage.box, samples.voxel).add(background, -1);
    Volume change = before.add(height, -1).multiply(coverage);
    return change.dot(change) / noise.inside;
  }

  /**
   * Proposes a step for the selector, with the derivatives bounded by a separable quadratic
   * surrogate.
   *
   * @param blur the present blur, if the equations for its widths are wanted
   * @param seesTexture whether what the residual shows may be taken for texture
   */
  Move propose(double damping, Optional<VolumeBlur> blur, boolean seesTexture) {
    Volume residual = residual();
    Volume weights = weigh(residual);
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
    Volume light = height.times(coverage);
    significance = Math.sqrt(light.multiply(light).dot(weights));
    SurfacePoint.linearise(points, shape, jumps, imaging, residual, weights);
    blur.ifPresent(present -> equations = blurEquations(present, points, jumps, residual, weights));
    SurfaceSolver.Proposal step =
        surface.propose(
            SurfacePoint.pooled(points, shape, surface.pooling()),
            area(),
            seesTexture ? noise.inflation : 1,
            damping);
    Volume next = Depths.ofField(step.field, shape.shell, shape.depths, samples.cell);
    Volume moved = imaging.apply(shape.freeChange(own, next)).multiply(height);
    return new Move(step, next, weights.multiply(moved).dot(moved.add(residual, -2)));
  }

  /**
   * Estimates the noise without the inclusions, and returns the weights. The residual's NaNs become
   * zeros.
   */
  private Volume weigh(Volume residual) {
    noise = new VoxelWeights(residual.copy().multiply(trust), coverage, samples);
    return noise.of(residual, coverage).multiply(trust);
  }

  private BlurEquations blurEquations(
      VolumeBlur blur, List<SurfacePoint> points, double[] jumps, Volume residual, Volume weights) {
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
            blur.derivative(1, 0, shape.inside(), box, coverage, samples).multiply(height),
            blur.derivative(0, 1, shape.inside(), box, coverage, samples).multiply(height),
            residual),
        weights);
  }

  /**
   * On the window, the data less the background and the light of all objects; NaN where they are
   * missing.
   */
  private Volume residual() {
    Cuboid window = coverage.box;
    Volume residual = samples.data.on(window, Float.NaN).add(background, -1);
    meeting(window.grow(axis -> window.length(axis) - box.length(axis)))
        .forEach(body -> body.subtractLight(residual));
    return residual;
  }

  /** The objects whose boxes meet a given one. */
  private List<BodySolver> meeting(Cuboid space) {
    List<BodySolver> found = new ArrayList<>();
    index.query(envelope(space), other -> found.add((BodySolver) other));
    found.removeIf(other -> other.box.intersect(space).size() == 0);
    return found;
  }

  private static Envelope envelope(Cuboid box) {
    return new Envelope(box.min(0), box.end(0), box.min(1), box.end(1));
  }

  /** The area of the surface for which a cell of the shell stands. */
  private double area() {
    return samples.cellVolume() / shape.ramp;
  }

  /** A proposed surface. */
  final class Move extends Step {
    /** The change of the misfit where the surface meets the background. */
    final double change;

    private final Runnable onAccept;

    private Move(SurfaceSolver.Proposal proposal, Volume depths, double change) {
      super(proposal.predictedChange, proposal.squaredLength);
      this.change = change;
      Runnable ofSurface = proposal.onAccept;
      onAccept =
          () -> {
            ofSurface.run();
            own = depths;
          };
    }

    /** Makes this the object's surface. It has to be imaged again. */
    void accept() {
      onAccept.run();
    }
  }
}
