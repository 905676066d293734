package org.piecewisefit.internal.core.scene;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.result.Report;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;

/** An immutable report. A value that was never given has no meaning for that fit. */
public final class FitReport implements Report {
  /** Never changed after construction. */
  private final Values values;

  private FitReport(Values values) {
    this.values = values;
  }

  /** The report of a solver that ended for the given reason. */
  public static FitReport stopped(Stop stop) {
    return new FitReport(new Values(stop));
  }

  /** A copy with further values. */
  public FitReport with(Consumer<Values> change) {
    Values copy = values.clone();
    change.accept(copy);
    return new FitReport(copy);
  }

  /** A copy with further warnings after those that this has. */
  public FitReport withWarnings(List<String> warnings) {
    return with(
        copy ->
            copy.warnings =
                Stream.concat(copy.warnings.stream(), warnings.stream())
                    .collect(Collectors.toList()));
  }

  @Override
  public Polarity polarity() {
    return values.polarity;
  }

  @Override
  public Envelope envelope() {
    return values.envelope;
  }

  @Override
  public Border border() {
    return values.border;
  }

  @Override
  public Rim rim() {
    return values.rim;
  }

  @Override
  public double blur() {
    return values.blur;
  }

  @Override
  public double tails() {
    return values.tails.share();
  }

  @Override
  public double tailWidth() {
    return values.tails.width();
  }

  @Override
  public double noise() {
    return values.noise;
  }

  @Override
  public double residual() {
    return values.residual;
  }

  @Override
  public double minJump() {
    return values.minJump;
  }

  @Override
  public double smoothing() {
    return values.smoothing;
  }

  @Override
  public double curveKnots() {
    return values.curveKnots;
  }

  @Override
  public double surfaceKnots() {
    return values.surfaceKnots;
  }

  @Override
  public double backgroundKnots() {
    return values.backgroundKnots;
  }

  @Override
  public Stop stop() {
    return values.stop;
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(values.warnings);
  }

  /** The values of a report while it is being made, as {@link Report} describes them. */
  public static final class Values implements Cloneable {
    public Polarity polarity = Polarity.AUTO;
    public Envelope envelope = Envelope.AUTO;
    public Border border = Border.AUTO;
    public Rim rim = Rim.AUTO;
    public Tails tails = Tails.NONE;
    public double blur = Double.NaN;
    public double noise = Double.NaN;
    public double residual = Double.NaN;
    public double minJump = Double.NaN;
    public double smoothing = Double.NaN;
    public double curveKnots = Double.NaN;
    public double surfaceKnots = Double.NaN;
    public double backgroundKnots = Double.NaN;
    private final Stop stop;
    private List<String> warnings = Collections.emptyList();

    private Values(Stop stop) {
      this.stop = stop;
    }

    @Override
    protected Values clone() {
      try {
        return (Values) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
