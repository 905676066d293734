package org.piecewisefit.internal.workflow.run;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.piecewisefit.internal.measure.plane.PlaneArea;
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

  /** Whether a nucleus is dropped if its cell is cut. */
  final boolean excludesCut;

  /** By the number of its nucleus, a cell that the user drew. */
  final Map<Integer, PlaneArea> drawn;

  public CellRequest(
      OptionalInt channel,
      OptionalDouble ring,
      Optional<TrainedDetector> detector,
      OptionalInt spots) {
    this.channel = channel;
    this.ring = ring;
    this.detector = detector;
    this.spots = spots;
    excludesCut = false;
    drawn = Collections.emptyMap();
  }

  private CellRequest(CellRequest other, boolean excludesCut, Map<Integer, PlaneArea> drawn) {
    channel = other.channel;
    ring = other.ring;
    detector = other.detector;
    spots = other.spots;
    this.excludesCut = excludesCut;
    this.drawn = drawn;
  }

  public CellRequest excludingCut(boolean excludes) {
    return new CellRequest(this, excludes && channel.isPresent(), drawn);
  }

  /** For a correction, which may draw some cells, and drops none. */
  public CellRequest drawing(Map<Integer, PlaneArea> cells) {
    return new CellRequest(this, false, cells);
  }

  /** Whether each object gets a cell or a ring. */
  public boolean hasCells() {
    return channel.isPresent() || ring.isPresent();
  }

  public boolean hasSpots() {
    return spots.isPresent();
  }
}
