package org.piecewisefit.internal.workflow.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Compartments;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Spot;

/** The fit of one plane. */
public final class PlaneFit extends PositionFit {
  /** The fit that the tables list: that of the first channel, or of the mixture of the colours. */
  public final Fit fit;

  /** The fit in each of the fitted channels. */
  public final List<Fit> fits;

  private final Optional<GivenOutlines> starts;

  /** What the fit was made from. */
  final List<FitPart> parts = new ArrayList<>();

  /** By object, its cell or ring; and its spots. */
  final Map<Integer, Cell> cells = new HashMap<>();

  final Map<Integer, List<Spot>> spots = new HashMap<>();

  /** The objects in which the channel of the spots lacks data. */
  final Set<Integer> uncounted = new HashSet<>();

  /** By measured channel and by object, the light in and round it. */
  final Map<Integer, Map<Integer, Compartments>> light = new HashMap<>();

  /** Sentences for the user on those. */
  final List<String> warnings = new ArrayList<>();

  /** From the fit of any mixture, followed by those of some number of channels. */
  PlaneFit(
      int number, Position position, List<Fit> fits, int channels, Optional<GivenOutlines> starts) {
    super(number, position);
    this.starts = starts;
    this.fits = fits.subList(fits.size() - channels, fits.size());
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

  /** Whether an object or its cell is cut. */
  public boolean isCut(Region region) {
    return region.isCut() || cell(region.number()).filter(Cell::isCut).isPresent();
  }

  /** An object's cell or ring; none if those were not sought. */
  public Optional<Cell> cell(int region) {
    return Optional.ofNullable(cells.get(region));
  }

  public List<Spot> spots(int region) {
    return spots.getOrDefault(region, Collections.emptyList());
  }

  /** The number of an object's spots; NaN if their channel lacks data there. */
  public double spotCount(int region) {
    return uncounted.contains(region) ? Double.NaN : spots(region).size();
  }

  /** The light of a measured channel in an object and round it. */
  public Compartments light(int channel, int region) {
    return light.get(channel).get(region);
  }

  @Override
  public RandomAccessibleInterval<IntType> labels(LabelKind kind, int plane) {
    RandomAccessibleInterval<IntType> objects = super.labels(kind, plane);
    if (kind != LabelKind.SPOTS && kind != LabelKind.CELLS) {
      return objects;
    }
    Labels labels = new Labels(Images.box(objects));
    if (kind == LabelKind.SPOTS) {
      spots.values().stream()
          .flatMap(List::stream)
          .filter(spot -> labels.box.contains(spot.x(), spot.y()))
          .forEach(
              spot ->
                  labels.values[labels.box.index((int) spot.x(), (int) spot.y())] = spot.region());
    } else {
      objects()
          .forEach(
              region ->
                  PlaneArea.of(cells.get(region).rings()).paint(labels, cells.get(region).label()));
      Cursor<IntType> nucleus = Views.flatIterable(objects).cursor();
      Arrays.setAll(
          labels.values,
          i ->
              nucleus.next().get() > 0 ? cells.get(nucleus.get().get()).label() : labels.values[i]);
    }
    return Images.of(labels);
  }

  @Override
  RandomAccessibleInterval<IntType> labels(int plane) {
    return fit.labels();
  }

  @Override
  public RandomAccessibleInterval<FloatType> reconstruction(int plane, int upsample) {
    return fits.get(plane).reconstruction(upsample);
  }
}
