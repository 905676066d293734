package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.detect.lines.LineDetector;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkDetector;
import org.piecewisefit.internal.detect.regions.RegionDetector;
import org.piecewisefit.internal.fit.crease.CreaseSolver;
import org.piecewisefit.internal.fit.crease.CreaseStart;
import org.piecewisefit.internal.fit.evolution.EvolutionSolver;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;

/**
 * The way of fitting that some settings choose: its detector, its solver, and what it can and
 * cannot do. Immutable.
 */
final class FitPlan {
  final Detector detector;

  final SceneSolver solver;

  /** Whether the regions are objects on a background, and do not fill the image. */
  final boolean hasBackground;

  /** Whether borders are steps, and not lines. */
  final boolean hasSteps;

  /** Whether values are point samples, which have no blur. */
  final boolean hasPoints;

  /** Whether the blur may have long tails, which are then estimated. */
  final boolean seeksTails;

  /** Whether the user could choose lines as the borders instead. */
  final boolean couldHaveLines;

  /** Whether regions are detected and then refined. The other solvers make their own start. */
  final boolean refines;

  private final Settings settings;

  FitPlan(Settings settings, Workers workers) {
    this(settings, Optional.empty(), workers);
  }

  /** With the typical object of a slide, for one of its tiles. */
  FitPlan(Settings settings, Optional<Typical> known, Workers workers) {
    this.settings = settings;
    hasBackground = settings.model() == Model.JUMP;
    hasSteps = settings.border() == Border.STEP;
    hasPoints = settings.sampling() == Sampling.POINT;
    seeksTails = hasSteps && !hasPoints && !settings.blur().isPresent();
    couldHaveLines = hasSteps && !hasPoints && (hasBackground || settings.model() == Model.REGIONS);
    refines = settings.solver() == Solver.GRADIENT && settings.model() != Model.CREASE;
    if (settings.detector().isPresent()) {
      detector = new NetworkDetector(Network.of(settings), known);
    } else if (hasBackground && hasSteps) {
      detector = new ObjectsOrEdge(known);
    } else if (hasSteps) {
      detector =
          settings.model() == Model.THREE_CORNER ? new RegionDetector(3) : new RegionDetector();
    } else {
      detector = new LineDetector();
    }
    if (refines) {
      solver =
          (channels, source) -> new EdgeSolver(this, settings, workers).solve(channels, source);
    } else if (settings.solver() == Solver.EVOLUTION) {
      solver = (channels, unused) -> new Solution(evolve(channels.get(0), workers), settings);
    } else {
      solver =
          (channels, unused) ->
              new Solution(CreaseSolver.fit(channels.get(0), settings, workers), settings);
    }
  }

  /** Throws an {@code IllegalArgumentException} unless so many channels can share their curves. */
  void requireChannels(int count) {
    require(
        count == 1 || (refines && !hasPoints),
        "several channels cannot be fitted together with the model crease, the solver evolution or point samples");
    require(
        count == 1 || !(settings.noise().isPresent() || settings.minJump().isPresent()),
        "noise and min-jump are in the unit of one channel: leave them at auto for several channels");
  }

  /** Throws an {@code IllegalArgumentException} unless it can start from the user's outlines. */
  void requireGivenStart() {
    require(
        refines, "given outlines cannot be refined with the model crease or the solver evolution");
  }

  /** Throws an {@code IllegalArgumentException} unless it can fit in 3D. */
  void requireVolume() {
    require(
        hasBackground && hasSteps && !hasPoints,
        "a fit in 3D is for the model jump, with steps and area samples");
    require(!settings.detector().isPresent(), "a fit in 3D takes only the default detector");
    require(
        settings.polarity() != Polarity.BOTH, "a fit in 3D finds bright or dark objects, not both");
  }

  /** Throws an {@code IllegalArgumentException} unless a network could be its detector. */
  void requireTeachable() {
    require(
        hasBackground && refines && !hasPoints,
        "a lesson is for the model jump, with the solver gradient and area samples");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** The paper's solver must be told the number of regions, and the envelope of a crease. */
  private FittedScene evolve(Samples samples, Workers workers) {
    if (settings.model() != Model.CREASE) {
      return EvolutionSolver.fit(samples, hasBackground ? 2 : 3, Envelope.AUTO, settings, workers);
    }
    CreaseStart start = new CreaseStart(samples.bridged, samples, settings, workers);
    long found = Arrays.stream(start.labels.areas()).filter(area -> area > 0).count();
    int regions = settings.surfaces().orElse(found > 2 ? 3 : 2);
    return EvolutionSolver.fit(samples, regions, start.envelope, settings, workers);
  }

  /** Finds the regions of an image and fits them. */
  interface SceneSolver {
    /** Fits channels that have values at the same pixels, of which there is at least one. */
    Solution solve(List<Samples> channels, StartSource source);
  }
}
