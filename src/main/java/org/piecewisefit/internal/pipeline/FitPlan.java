package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.detect.lines.LineDetector;
import org.piecewisefit.internal.detect.lines.LineEvidence;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkDetector;
import org.piecewisefit.internal.detect.regions.RegionDetector;
import org.piecewisefit.internal.fit.crease.CreaseSolver;
import org.piecewisefit.internal.fit.crease.CreaseStart;
import org.piecewisefit.internal.fit.evolution.EvolutionSolver;
import org.piecewisefit.internal.fit.start.EdgeForms;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;

/**
 * The way of fitting that some settings choose: its detector, its solver, and what it can and
 * cannot do. Immutable.
 */
final class FitPlan {

  /** Whether the regions are objects on a background, and do not fill the image. */
  final boolean hasBackground;

  /** Whether values are point samples, which have no blur. */
  final boolean hasPoints;

  /** Whether regions are detected and then refined. The other solvers make their own start. */
  final boolean refines;

  private final Settings settings;
  private final Optional<Typical> known;
  private final Workers workers;

  FitPlan(Settings settings, Workers workers) {
    this(settings, Optional.empty(), workers);
  }

  /** With the typical object of a slide, for one of its tiles. */
  FitPlan(Settings settings, Optional<Typical> known, Workers workers) {
    this.settings = settings;
    hasBackground = settings.model() == Model.JUMP;
    this.known = known;
    this.workers = workers;
    hasPoints = settings.sampling() == Sampling.POINT;

    refines = settings.solver() == Solver.GRADIENT && settings.model() != Model.CREASE;
  }

  /** Finds the regions of some channels, and chooses the forms of their edges. */
  DetectedStart detect(List<Samples> channels) {
    Border border = border(channels);
    DetectedStart start = detect(channels, border);
    if (settings.model() == Model.THREE_CORNER
        && border == Border.STEP
        && mayHaveLines()
        && start.labels().distinct().length < 2) {
      DetectedStart lined = detect(channels, Border.LINE);
      return lined.labels().distinct().length == 3 ? lined : start;
    }
    // Thin objects are lines too, so the lines must run along the objects' outlines.
    boolean areLines =
        border == Border.AUTO
            && new EdgeForms(
                    start.regions, PrincipalComponents.of(channels, workers).get(0), workers)
                .areLines();
    return areLines ? detect(channels, Border.LINE) : start;
  }

  /** What marks the borders; {@code AUTO} if that depends on where the objects are. */
  Border border(List<Samples> channels) {
    Network network = settings.detector().map(Network::of).filter(Network::isTaught).orElse(null);
    if (!mayHaveLines()) {
      return settings.border() == Border.LINE ? Border.LINE : Border.STEP;
    } else if (network != null) {
      return network.refinedBorders.equals(EnumSet.of(Border.LINE)) ? Border.LINE : Border.STEP;
    }
    boolean hasLines =
        channels.stream().anyMatch(channel -> LineEvidence.dominates(channel.bridged));
    return !hasLines ? Border.STEP : hasBackground ? Border.AUTO : Border.LINE;
  }

  private boolean mayHaveLines() {
    return settings.border() == Border.AUTO && !hasPoints && settings.rim() != Rim.ROUND;
  }

  private DetectedStart detect(List<Samples> channels, Border border) {
    Detector detector;
    if (settings.detector().isPresent()) {
      detector = new NetworkDetector(Network.of(settings), known);
    } else if (border == Border.LINE) {
      detector = new LineDetector();
    } else if (hasBackground) {
      detector = new ObjectsOrEdge(known);
    } else {
      detector =
          settings.model() == Model.THREE_CORNER ? new RegionDetector(3) : new RegionDetector();
    }
    Settings hints =
        settings.toBuilder().border(border == Border.LINE ? border : Border.STEP).build();
    return new DetectedStart(detector, channels, hints, workers);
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
        hasBackground
            && settings.border() != Border.LINE
            && settings.rim() != Rim.ROUND
            && !hasPoints,
        "a fit in 3D is for the model jump, with steps and area samples");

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

  /** Fits with one of the solvers that make their own start. */
  FittedScene solveWithoutStart(Samples samples) {
    return settings.solver() == Solver.EVOLUTION
        ? evolve(samples)
        : CreaseSolver.fit(samples, settings, workers);
  }

  /** The paper's solver must be told the number of regions, and the envelope of a crease. */
  private FittedScene evolve(Samples samples) {
    if (settings.model() != Model.CREASE) {
      return EvolutionSolver.fit(samples, hasBackground ? 2 : 3, Envelope.AUTO, settings, workers);
    }
    CreaseStart start = new CreaseStart(samples.bridged, samples, settings, workers);
    long found = Arrays.stream(start.labels.areas()).filter(area -> area > 0).count();
    int regions = settings.surfaces().orElse(found > 2 ? 3 : 2);
    return EvolutionSolver.fit(samples, regions, start.envelope, settings, workers);
  }
}
