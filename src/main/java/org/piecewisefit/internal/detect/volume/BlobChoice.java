package org.piecewisefit.internal.detect.volume;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.detect.choice.Suppression;

/**
 * Chooses the objects among the basins of {@link Peaks}. The basins are merged across ever deeper
 * saddles, and each set that forms is a candidate. Its score is the probability that the depth
 * which parts two objects lies where the set exists. With {@code split}, it is multiplied by priors
 * that an object is an ellipsoid and near the typical size.
 */
final class BlobChoice {
  /**
   * The height of a saddle that parts two objects, as a share of the lower peak: with and without
   * split.
   */
  private static final double TOUCHING = 0.9;

  private static final double APART = 0.3;

  /**
   * The standard deviation of that share between pairs of objects. It is what makes a score a
   * probability.
   */
  private static final double SADDLE_DEVIATION = 0.06;

  /**
   * The step of the saddle height at which basins are merged, in those deviations. It resolves
   * their Gaussian.
   */
  private static final double MERGE_STEP = 0.25;

  /**
   * The furthest that the saddle height is tried from its mean, in those deviations. The Gaussian
   * is negligible there.
   */
  private static final double MERGE_RANGE = 4;

  /** The power of the ellipticity in a score. */
  private static final double SHAPE_POWER = 5;

  /** The scale of the logarithm of an object's size, and the power with which its prior falls. */
  private static final double SIZE_DEVIATION = 0.7;

  private static final double SIZE_POWER = 3;

  /** A peak needs this share of the typical peak. */
  private static final double FAINT = 0.15;

  private BlobChoice() {}

  /** The objects whose peaks are above a height, the best first. */
  static List<Blob> of(Peaks peaks, double least, boolean split) {
    List<Blob> candidates = candidates(peaks, split ? TOUCHING : APART);
    candidates.removeIf(blob -> blob.height < least);
    List<Blob> chosen = Suppression.disjoint(candidates, 0);
    double height =
        Quantiles.median(chosen, blob -> blob.height, blob -> blob.size() * blob.height);
    if (split) {
      double size = Quantiles.median(chosen, Blob::size, blob -> blob.size() * blob.height);
      for (Blob blob : candidates) {
        double deviations = Math.log(blob.size() / size) / SIZE_DEVIATION;
        // The prior on the size has heavy tails, so that it decides only between doubtful splits.
        blob.setScore(
            blob.score()
                * Math.pow(Math.min(1, blob.ellipticity()), SHAPE_POWER)
                / Math.pow(1 + deviations * deviations, SIZE_POWER));
      }
      chosen = Suppression.disjoint(candidates, 0);
    }
    chosen.removeIf(blob -> blob.height < FAINT * height);
    return chosen;
  }

  private static List<Blob> candidates(Peaks peaks, double middle) {
    List<Blob> all = new ArrayList<>();
    Map<Peaks.Peak, Blob> present = new HashMap<>();
    for (double z = MERGE_RANGE; z >= -MERGE_RANGE; z -= MERGE_STEP) {
      peaks.mergeAbove(middle + z * SADDLE_DEVIATION);
      for (Peaks.Peak peak : peaks.regions()) {
        Blob blob = present.get(peak);
        if (blob == null || blob.basins.size() < peak.basins.size()) {
          blob = new Blob(peak.basins);
          present.put(peak, blob);
          all.add(blob);
        }
        blob.setScore(blob.score() + MERGE_STEP * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
      }
    }
    return all;
  }
}
