package org.piecewisefit.internal.workflow.run;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.piecewisefit.settings.TrainedDetector;

/** What is sought round and within each object. Immutable. */
public final class CellRequest {
  /** Neither cells nor spots. */
  public static final CellRequest NONE =
      new CellRequest(
          OptionalInt.empty(), OptionalDouble.empty(), Optional.empty(), OptionalInt.empty());

  /** The channel that shows the cells, or else the width of a ring in pixels. */
  final OptionalInt channel;

  final OptionalDouble ring;
  final Optional<TrainedDetector> detector;

  /** The channel that shows the spots. */
  final OptionalInt spots;

  public CellRequest(
      OptionalInt channel,
      OptionalDouble ring,
      Optional<TrainedDetector> detector,
      OptionalInt spots) {
    this.channel = channel;
    this.ring = ring;
    this.detector = detector;
    this.spots = spots;
  }

  /** Whether each object gets a cell or a ring. */
  public boolean hasCells() {
    return channel.isPresent() || ring.isPresent();
  }

  public boolean hasSpots() {
    return spots.isPresent();
  }
}
