package org.piecewisefit.internal.measure.tracks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.result.Region;

/** The regions of one frame, in pixels. Immutable. */
public final class FrameObjects {
  final int frame;
  final List<Region> regions;
  final List<Sighting> sightings;

  /** Numbers the regions from 1 by their place in the list. */
  public FrameObjects(int frame, List<Region> regions) {
    this.frame = frame;
    this.regions = regions;
    sightings =
        IntStream.range(0, regions.size())
            .mapToObj(k -> Sighting.of(frame, k + 1, regions.get(k), 1, 1))
            .collect(Collectors.toList());
  }
}
