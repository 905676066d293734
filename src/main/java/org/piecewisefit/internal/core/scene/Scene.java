package org.piecewisefit.internal.core.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * The fitted function on the plane: each region's piece within its outline, and the background
 * elsewhere. Values are in the scaled unit of the samples. Immutable.
 */
public final class Scene {
  public final ScalarField background;

  /** The regions, which do not overlap. */
  public final List<SceneRegion> regions;

  /** The regions' labels at the centres of all pixels, missing ones too. */
  private final List<LabelRuns> layers;

  private final Map<Integer, ScalarField> pieces = new HashMap<>();

  /** A scene whose labels are an {@link LabelRuns#overlay} of the given layers. */
  public Scene(ScalarField background, List<SceneRegion> regions, List<LabelRuns> layers) {
    this.background = background;
    this.regions = regions;
    this.layers = layers;
    regions.forEach(region -> pieces.put(region.label, region.piece));
  }

  /**
   * The scene of one partition, with no blur and no error bars.
   *
   * @param pieces by label, the background's too
   */
  public static Scene sharp(Partition partition, IntFunction<ScalarField> pieces) {
    List<SceneRegion> regions = new ArrayList<>();
    OutlineTracer.trace(partition)
        .forEach(
            (k, line) ->
                regions.add(
                    new SceneRegion(k, line, pieces.apply(k), GaussianPsf.POINTS, Double.NaN)));
    return new Scene(
        pieces.apply(0), regions, Collections.singletonList(new LabelRuns(partition.labels)));
  }

  /** The piece of the region with a label; the background if there is none. */
  public ScalarField piece(int label) {
    return pieces.getOrDefault(label, background);
  }

  /** The region at the centre of each pixel of a box, or 0. */
  public Labels labels(Box box) {
    return LabelRuns.overlay(box, layers).map(label -> Math.max(0, label));
  }

  /** The same regions with other pieces, by label. */
  public Scene with(IntFunction<ScalarField> others) {
    List<SceneRegion> next = new ArrayList<>();
    regions.forEach(
        p ->
            next.add(
                new SceneRegion(p.label, p.outline, others.apply(p.label), p.psf, p.areaError)));
    return with(others.apply(0), next);
  }

  /** The same outlines with another background, and in regions that have other pieces. */
  public Scene with(ScalarField otherBackground, List<SceneRegion> otherRegions) {
    return new Scene(otherBackground, otherRegions, layers);
  }
}
