package org.piecewisefit.internal.workflow.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;

/** The fit of one plane, and the names of what is in it. */
public final class PlaneFit {
  /** The plane's number among the slices and frames of its channel, from 1. */
  public final int number;

  public final Position position;

  /** The fit in the first of the fitted channels, which the tables list. */
  public final Fit fit;

  /** The fit in each of those channels. */
  public final List<Fit> fits;

  private final Optional<GivenOutlines> starts;

  /** By channel and then by region, the values that were measured. */
  private final Map<Integer, Map<Integer, Intensities>> measured = new HashMap<>();

  PlaneFit(int number, Position position, List<Fit> fits, Optional<GivenOutlines> starts) {
    this.starts = starts;
    this.number = number;
    this.position = position;
    this.fits = fits;
    fit = fits.get(0);
  }

  /**
   * A region's name in ROIs and tables: the one that it came with, or else its plane and its label.
   */
  public String name(int region) {
    return starts
        .flatMap(given -> given.name(position, region))
        .orElseGet(() -> ObjectRois.name(number, region, position.channel));
  }

  /** The values of a channel that was measured, within one region. */
  public Intensities intensities(int channel, int region) {
    return measured.get(channel).get(region);
  }

  void measure(int channel, RandomAccessibleInterval<? extends RealType<?>> plane) {
    measured.put(
        channel,
        fit.regions().stream()
            .collect(Collectors.toMap(Region::number, r -> new Intensities(r, plane))));
  }
}
