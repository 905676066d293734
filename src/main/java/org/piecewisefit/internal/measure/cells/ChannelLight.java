package org.piecewisefit.internal.measure.cells;

import java.util.Optional;
import java.util.OptionalDouble;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.measure.cells.LocalBackground.Estimate;
import org.piecewisefit.result.Compartments;

/** Measures one channel in the objects of a plane and round them. Immutable. */
public final class ChannelLight {
  /**
   * The highest value is one of saturation if at least so many pixels have it, and more than twice
   * as many as the next.
   */
  private static final int MIN_SATURATED = 4;

  private final CellField field;
  private final Samples samples;
  private final LocalBackground background;
  private final Optional<Estimate> given;

  /** The value of a saturated pixel; NaN if there is none. */
  private final float ceiling;

  /** Prepares, with any value that the channel is known to have without a specimen. */
  public ChannelLight(CellField field, Samples samples, OptionalDouble given) {
    this.given =
        given.isPresent()
            ? Optional.of(new Estimate((x, y) -> samples.level(given).getAsDouble(), 0))
            : Optional.empty();
    this.field = field;
    this.samples = samples;
    background = new LocalBackground(field, samples.data);
    ceiling = ceiling(samples.data.values);
  }

  /** An object, and what directly surrounds it. */
  public Compartments ofObject(MeasuredCell object) {
    return new Measured(
        object,
        given.orElseGet(() -> background.around(object.nucleus)),
        Optional.empty(),
        samples,
        ceiling);
  }

  /** A nucleus and its cytoplasm, if it has any. */
  public Compartments ofCell(MeasuredCell cell) {
    Estimate behind = given.orElseGet(() -> background.under(cell));
    return new Measured(
        cell,
        behind,
        cell.hasCytoplasm()
            ? Optional.of(new CompartmentFit(cell, field, samples.data, behind.level))
            : Optional.empty(),
        samples,
        ceiling);
  }

  private static float ceiling(float[] values) {
    float top = Float.NEGATIVE_INFINITY;
    float next = top;
    int atTop = 0;
    int atNext = 0;
    for (float value : values) {
      if (value > top) {
        next = top;
        atNext = atTop;
        top = value;
        atTop = 0;
      } else if (value < top && value > next) {
        next = value;
        atNext = 0;
      }
      atTop += value == top ? 1 : 0;
      atNext += value == next ? 1 : 0;
    }
    return atNext > 0 && atTop >= MIN_SATURATED && atTop > 2 * atNext ? top : Float.NaN;
  }

  /** The values of one object, in the image's unit. It keeps none of the pixels. */
  private static final class Measured implements Compartments {
    private final int number;
    private final double level;
    private final double cytoplasm;
    private final double ratio;
    private final double ratioError;
    private final double saturated;

    Measured(
        MeasuredCell cell,
        Estimate behind,
        Optional<CompartmentFit> fit,
        Samples samples,
        float ceiling) {
      number = cell.number();
      Box bounds = cell.nucleus.bounds();
      level =
          samples.offset
              + samples.scale
                  * behind.level.value(
                      bounds.x0 + bounds.width / 2.0, bounds.y0 + bounds.height / 2.0);
      cytoplasm = fit.map(own -> samples.scale * own.cytoplasm).orElse(Double.NaN);
      Optional<CompartmentFit> lit = fit.filter(own -> own.isLit(behind.error));
      ratio = lit.map(own -> own.nucleus / own.cytoplasm).orElse(Double.NaN);
      ratioError = lit.map(own -> own.ratioError(behind.error)).orElse(Double.NaN);
      int[] counts = new int[2];
      cell.whole.forEachCentre(
          samples.data.box, (x, y, i) -> counts[samples.data.values[i] == ceiling ? 1 : 0]++);
      saturated = counts[1] / Math.max(1.0, counts[0] + counts[1]);
    }

    @Override
    public int number() {
      return number;
    }

    @Override
    public double background() {
      return level;
    }

    @Override
    public double cytoplasm() {
      return cytoplasm;
    }

    @Override
    public double ratio() {
      return ratio;
    }

    @Override
    public double ratioError() {
      return ratioError;
    }

    @Override
    public double saturated() {
      return saturated;
    }
  }
}
