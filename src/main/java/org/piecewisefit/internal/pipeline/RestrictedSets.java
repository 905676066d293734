package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.spline.PolynomialFit;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.internal.fit.piece.WeightedPixels;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Subsets;

/**
 * Refits the pieces to the paper's restricted sets (3.4) or extended sets (3.5) of point samples,
 * and checks that those sets are large enough.
 */
final class RestrictedSets {
  /** The samples to which a local cubic is fitted: four for each coefficient. */
  private static final int NEIGHBOURS = 4 * PolynomialFit.size(3);

  /** How far they are sought, and the least knot spacing, in mesh widths. */
  private static final int SEARCH = 10;

  private static final int FINEST = 6;

  /** The paper asks for more than this many samples between knots, each way. */
  private static final int SAMPLES_PER_CELL = 3;

  /** The coefficients of a single bicubic. */
  private static final int BICUBIC = 16;

  private final Raster data;
  private final Labels labels;
  private final double mesh;

  /** Each sample's label if it is further than a mesh width from every curve; else none. */
  private final Labels restricted;

  /** The sets of a scene, for samples that are about {@code mesh} pixels apart. */
  RestrictedSets(Scene scene, Raster data, double mesh) {
    this.data = data;
    this.mesh = mesh;
    labels = scene.labels(data.box);
    restricted = labels.within(data);
    for (SceneRegion region : scene.regions) {
      for (Segment at : region.outline.segments(0.5)) {
        Box near =
            Box.around(at.x - mesh, at.y - mesh, at.x + mesh, at.y + mesh).intersect(data.box);
        near.forEach(
            (x, y, i) -> {
              if (at.neighbour != Labels.NONE
                  && Math.hypot(x + 0.5 - at.x, y + 0.5 - at.y) <= mesh) {
                restricted.values[data.box.index(x, y)] = Labels.NONE;
              }
            });
      }
    }
  }

  /** Warnings about pieces whose least-squares problem is not well posed (Remark 3.4). */
  List<String> warnings(Scene scene, Settings settings) {
    List<String> warnings = new ArrayList<>();
    Map<Integer, Integer> counts = new HashMap<>();
    scene.regions.forEach(region -> counts.put(region.label, 0));
    for (int label : restricted.values) {
      counts.computeIfPresent(label, (key, count) -> count + 1);
    }
    long few = counts.values().stream().filter(count -> count < BICUBIC).count();
    if (few > 0) {
      warnings.add(
          "Not well posed: "
              + few
              + " of the surfaces have fewer than "
              + BICUBIC
              + " samples clear of the curves, so smoothing and not the data decides their shape.");
    }
    if (settings.surfaceKnots().orElse(Double.MAX_VALUE) <= SAMPLES_PER_CELL * mesh + 1) {
      warnings.add(
          "Not well posed: the surface knots are hardly further apart than the samples, so"
              + " smoothing and not the data decides the surfaces near the curves.");
    }
    return warnings;
  }

  /** The scene with each piece fitted to its set. One whose set is empty stays as it is. */
  Scene refit(Scene scene, Settings settings, Workers workers) {
    Map<Integer, ScalarField> pieces = new HashMap<>();
    pieces.put(0, refit(0, data.box, scene.background, settings, workers));
    for (SceneRegion region : scene.regions) {
      Box box = region.outline.bounds.grow((int) mesh + 1);
      pieces.put(
          region.label,
          refit(region.label, box.intersect(data.box), region.piece, settings, workers));
    }
    return scene.with(pieces::get);
  }

  private ScalarField refit(
      int label, Box box, ScalarField before, Settings settings, Workers workers) {
    Labels near = labels.on(box).map(k -> k == label ? 1 : 0).spread(0, (int) Math.ceil(mesh));
    WeightedPixels pixels = new WeightedPixels(box, new float[box.size()]);
    box.forEach(
        (x, y, i) -> {
          pixels.needed[i] = label == 0 ? 1 : near.values[i];
          boolean doubtful = restricted.at(x, y) == Labels.NONE && !Float.isNaN(data.at(x, y));
          boolean extend = settings.subsets() == Subsets.EXTENDED && doubtful && near.values[i] > 0;
          double value =
              restricted.at(x, y) == label
                  ? data.at(x, y)
                  : extend ? extend(label, x, y) : Double.NaN;
          pixels.weights[i] = Double.isNaN(value) ? 0 : 1;
          pixels.targets[i] = (float) value;
        });
    return pixels.hasData()
        ? new PieceFit(box, PieceFit.Kind.PLAIN, FINEST * mesh, settings)
            .allowFinestKnots()
            .fit(pixels, workers)
        : before;
  }

  /** The value at a pixel of the cubic through the nearest of a region's samples, or NaN. */
  private double extend(int label, int x, int y) {
    List<int[]> offsets = new ArrayList<>();
    new Box(x, y, 1, 1)
        .grow((int) (SEARCH * mesh))
        .forEach(
            (u, v, i) -> {
              if (restricted.at(u, v) == label) {
                offsets.add(new int[] {u - x, v - y});
              }
            });
    if (offsets.size() < NEIGHBOURS) {
      return Double.NaN;
    }
    offsets.sort(Comparator.comparingInt(d -> d[0] * d[0] + d[1] * d[1]));
    PolynomialFit cubic = new PolynomialFit(3);
    for (int[] d : offsets.subList(0, NEIGHBOURS)) {
      cubic.add(PolynomialFit.terms(d[0] / mesh, d[1] / mesh, 3), 1, data.at(x + d[0], y + d[1]));
    }
    return cubic.solve()[0];
  }
}
