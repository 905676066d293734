package org.piecewisefit.internal.workflow.input;

import java.util.Objects;

/** Where a plane lies in a hyperstack. Each index counts from 1. */
public final class Position {
  public final int channel;
  public final int slice;
  public final int frame;

  public Position(int channel, int slice, int frame) {
    this.channel = channel;
    this.slice = slice;
    this.frame = frame;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Position
        && channel == ((Position) other).channel
        && slice == ((Position) other).slice
        && frame == ((Position) other).frame;
  }

  @Override
  public int hashCode() {
    return Objects.hash(channel, slice, frame);
  }

  /** The number, from 1, among the slices and frames of its channel, given the last position. */
  public int plane(Position last) {
    return (frame - 1) * last.slice + slice;
  }

  /** As the last position, that of a channel's plane with an index from 0. */
  public Position ofPlane(int ofChannel, int index) {
    return new Position(ofChannel, index % slice + 1, index / slice + 1);
  }
}
