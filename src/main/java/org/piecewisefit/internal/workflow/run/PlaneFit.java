package org.piecewisefit.internal.workflow.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;

/** The fit of one plane. */
public final class PlaneFit extends PositionFit {
  /** The fit in the first of the fitted channels, which the tables list. */
  public final Fit fit;

  /** The fit in each of those channels. */
  public final List<Fit> fits;

  private final Optional<GivenOutlines> starts;

  PlaneFit(int number, Position position, List<Fit> fits, Optional<GivenOutlines> starts) {
    super(number, position);
    this.starts = starts;
    this.fits = fits;
    fit = fits.get(0);
  }

  /** A region that came with a name keeps it. */
  @Override
  public String name(int region) {
    return starts
        .flatMap(given -> given.name(position, region))
        .orElseGet(() -> super.name(region));
  }

  @Override
  public IntStream objects() {
    return fit.regions().stream().mapToInt(Region::number);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels(int plane) {
    return fit.labels();
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int plane, int upsample) {
    return fits.get(plane).reconstruction(upsample);
  }
}
