package org.piecewisefit.internal.pipeline;

import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.scene.FitReport;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.measure.plane.RegionNumbering;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;

/** What a solver hands to the measurement. Immutable. */
final class Solution {
  /** The scene of each channel. */
  final List<FittedScene> scenes;

  final RegionNumbering numbering;

  Solution(List<FittedScene> scenes, RegionNumbering numbering) {
    this.scenes = scenes;
    this.numbering = numbering;
  }

  /** One scene, whose regions were found and not given. */
  Solution(FittedScene scene, Settings settings) {
    this(Collections.singletonList(scene), RegionNumbering.found(settings));
  }

  /** The empty scenes of some channels in which no pixel has a value. */
  static Solution noData(int channels, Settings settings) {
    FittedScene empty =
        new FittedScene(
            new Scene((x, y) -> 0, Collections.emptyList(), Collections.emptyList()),
            FitReport.stopped(Stop.NO_DATA)
                .withWarnings(
                    Collections.singletonList("No pixel has a value, so nothing was fitted.")));
    return new Solution(Collections.nCopies(channels, empty), RegionNumbering.found(settings));
  }
}
