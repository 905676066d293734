package org.piecewisefit.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The values of {@link Settings}, with their defaults. Each is immutable, so a shallow copy
 * suffices.
 */
final class Values implements Cloneable {
  Model model = Model.JUMP;
  Optional<TrainedDetector> detector = Optional.empty();
  Border border = Border.AUTO;
  Rim rim = Rim.AUTO;
  boolean corners = true;

  Sampling sampling = Sampling.AREA;
  Polarity polarity = Polarity.AUTO;
  double minSize = 10;
  double patch = 384;
  Loss loss = Loss.L2;
  boolean split = true;
  OptionalDouble diameter = OptionalDouble.empty();
  boolean fillHoles;
  boolean keepPadding;
  double coarseness = 1;
  Envelope envelope = Envelope.AUTO;
  Solver solver = Solver.GRADIENT;
  long seed = 1;
  Subsets subsets = Subsets.ALL;
  OptionalInt surfaces = OptionalInt.empty();
  OptionalDouble grid = OptionalDouble.empty();
  Breaks breaks = Breaks.AUTO;
  OptionalInt count = OptionalInt.empty();
  int threads = Runtime.getRuntime().availableProcessors();
  OptionalDouble blur = OptionalDouble.empty();
  OptionalDouble noise = OptionalDouble.empty();
  OptionalDouble minJump = OptionalDouble.empty();
  OptionalDouble minSpot = OptionalDouble.empty();
  OptionalDouble background = OptionalDouble.empty();
  OptionalDouble smoothing = OptionalDouble.empty();
  OptionalDouble curveKnots = OptionalDouble.empty();
  OptionalDouble surfaceKnots = OptionalDouble.empty();

  @Override
  public Values clone() {
    try {
      return (Values) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** All values, for comparing settings. */
  List<Object> list() {
    return Arrays.asList(
        model,
        detector,
        border,
        rim,
        corners,
        sampling,
        polarity,
        minSize,
        patch,
        loss,
        split,
        diameter,
        fillHoles,
        keepPadding,
        coarseness,
        envelope,
        solver,
        seed,
        subsets,
        surfaces,
        grid,
        breaks,
        count,
        threads,
        blur,
        noise,
        minJump,
        minSpot,
        background,
        smoothing,
        curveKnots,
        surfaceKnots);
  }
}
