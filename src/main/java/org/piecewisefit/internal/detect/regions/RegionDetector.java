package org.piecewisefit.internal.detect.regions;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.settings.Settings;

/**
 * Detects the regions of an image. It segments at several binnings, and keeps the one with the most
 * evidence of outlines.
 */
public final class RegionDetector implements Detector {
  /** The least side of a binned image, in pixels. In a smaller one, shading looks like edges. */
  private static final int SMALLEST = 20;

  /** The most binnings that are tried: 1, 2, 4 and 8. */
  private static final int LEVELS = 4;

  /**
   * The least noise, in grey levels. With it, the steps of a quantised ramp do not count as edges.
   */
  private static final double ROUNDING = 0.6;

  private final int maxRegions;

  public RegionDetector() {
    this(Integer.MAX_VALUE);
  }

  /** A detector that merges the regions down to some number, across their weakest borders. */
  public RegionDetector(int maxRegions) {
    this.maxRegions = maxRegions;
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings settings, Workers workers) {
    List<Samples> components = PrincipalComponents.of(channels, workers);
    Samples samples = components.get(0);
    TiledWatershed tiles =
        new TiledWatershed(
            components.stream().map(own -> own.bridged).collect(Collectors.toList()), 1, workers);
    double rounding = EdgeMap.NOISE_GAIN * ROUNDING * NoiseEstimates.greyLevel(samples.data);
    double floor =
        Math.max(
            EdgeMap.NOISE_GAIN * (NoiseEstimates.FLOOR / 10),
            tiles.noise < rounding ? rounding : 0);
    OptionalDouble given = samples.scaled(settings.noise());
    ScaleSegmentation best = null;
    ScaleSegmentation before = null;

    for (int k = 0; k == 0 || (k < LEVELS && best.mayLose() && canHalve(tiles.box)); k++) {
      tiles = k == 0 ? tiles : tiles.halved();
      double noise =
          given.isPresent() ? EdgeMap.NOISE_GAIN * given.getAsDouble() / (1 << k) : tiles.noise;
      ScaleSegmentation level =
          new ScaleSegmentation(
              tiles, 1 << k, Math.max(floor, noise), settings, samples.scaled(settings.minJump()));
      level.mergeDownTo(maxRegions);

      if (best == null || best.losesTo(level, before)) {
        best = level;
      } else if (best.isConfirmedBy(level)) {
        break;
      }
      before = level;
    }
    return Collections.singletonList(best.detection(samples, workers));
  }

  private static boolean canHalve(Box box) {
    return Math.min(box.width, box.height) >= 2 * SMALLEST - 1;
  }
}
