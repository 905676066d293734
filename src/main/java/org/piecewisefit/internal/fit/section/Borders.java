package org.piecewisefit.internal.fit.section;

import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.settings.Settings;

/** The fits of the borders of one section. */
final class Borders {
  final Constraints constraints;
  final Map<LabelPair, BorderFit> fits = new HashMap<>();

  /**
   * Whether some fit was replaced since the last step, so that the next one cannot be predicted.
   */
  boolean replaced;

  private final Settings settings;

  Borders(Constraints constraints, Settings settings) {
    this.constraints = constraints;
    this.settings = settings;
  }

  /** Gives a border a smooth fit if it has none. Its edge has the given width, in pixels. */
  void prepare(LabelPair border, double width) {
    fits.computeIfAbsent(
        border, unused -> new SelectorSolver(constraints.startUncertainty(), width, settings));
  }
}
