package org.piecewisefit.internal.fit.tails;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;

/**
 * A quick look for tails at one point of an outline. Three edge widths from a Gaussian edge the
 * image has levelled out. With tails it is still curved there, towards the other side's value.
 */
final class EdgeProbe {
  /** About the most probes in an image. */
  private static final int MOST = 400;

  /** The distance between the samples along the normal, in edge widths. */
  private static final double STEP = 3;

  /** The least median {@link #bend} that counts; a Gaussian edge has 0.001. */
  private static final double LEAST_BEND = 0.003;

  /** The least median in its standard errors. */
  private static final double SIGNIFICANT = 3;

  final double x;
  final double y;
  final double width;

  /** The region's piece less that of its neighbour. */
  final double jump;

  /** The second difference of the samples outside the region, as a share of the jump. */
  private final double bend;

  private EdgeProbe(Segment at, SceneRegion region, Scene scene, Raster data) {
    x = at.x;
    y = at.y;
    width = region.psf.width();
    jump = region.piece.value(x, y) - scene.piece(at.neighbour).value(x, y);
    bend = (mean(at, 1, data) - 2 * mean(at, 2, data) + mean(at, 3, data)) / jump;
  }

  /** Probes at evenly spread points of all outlines, where there are data. */
  static List<EdgeProbe> along(Scene scene, Raster data) {
    long vertices =
        scene.regions.stream()
            .flatMap(region -> region.outline.rings.stream())
            .mapToLong(List::size)
            .sum();
    long stride = Math.max(3, vertices / MOST);
    List<EdgeProbe> probes = new ArrayList<>();
    long count = 0;
    for (SceneRegion region : scene.regions) {
      for (Segment at : region.outline.segments(Double.MAX_VALUE)) {
        if (count++ % stride == 0 && at.neighbour != Labels.NONE) {
          probes.add(new EdgeProbe(at, region, scene, data));
        }
      }
    }
    probes.removeIf(probe -> !Double.isFinite(probe.bend));
    return probes;
  }

  /** Whether the probes bend enough for an estimate of the tails to be worth its time. */
  static boolean showTails(List<EdgeProbe> probes) {
    double median = Quantiles.median(probes, probe -> probe.bend, probe -> 1);
    double deviation =
        NoiseEstimates.robustDeviation(
            probes.stream().mapToDouble(probe -> probe.bend - median).toArray());
    return median > LEAST_BEND && median > SIGNIFICANT * deviation / Math.sqrt(probes.size());
  }

  /** The mean of three pixels along the outline, some steps outside it. */
  private double mean(Segment at, int steps, Raster data) {
    Segment out = at.movedOut(steps * STEP * width);
    double sum = 0;
    for (int k = -1; k <= 1; k++) {
      sum += data.at((int) Math.floor(out.x + k * at.ny()), (int) Math.floor(out.y - k * at.nx()));
    }
    return sum / 3;
  }
}
