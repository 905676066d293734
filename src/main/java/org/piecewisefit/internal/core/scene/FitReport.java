package org.piecewisefit.internal.core.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.result.Report;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;

/**
 * An immutable report. Each {@code with} method returns a copy that has further values. A value
 * that was never given has no meaning for that fit.
 */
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

  public FitReport withDetection(Polarity polarity, double minJump) {
    Values copy = values.copy();
    copy.polarity = polarity;
    copy.minJump = minJump;
    return new FitReport(copy);
  }

  public FitReport withForms(Border border, Rim rim) {
    Values copy = values.copy();
    copy.border = border;
    copy.rim = rim;
    return new FitReport(copy);
  }

  public FitReport withEnvelope(Envelope envelope) {
    Values copy = values.copy();
    copy.envelope = envelope;
    return new FitReport(copy);
  }

  public FitReport withCurves(double blur, double smoothing) {
    Values copy = values.copy();
    copy.blur = blur;
    copy.smoothing = smoothing;
    return new FitReport(copy);
  }

  public FitReport withTails(Tails tails) {
    Values copy = values.copy();
    copy.tails = tails;
    return new FitReport(copy);
  }

  public FitReport withKnots(double curveKnots, double surfaceKnots, double backgroundKnots) {
    Values copy = values.copy();
    copy.curveKnots = curveKnots;
    copy.surfaceKnots = surfaceKnots;
    copy.backgroundKnots = backgroundKnots;
    return new FitReport(copy);
  }

  public FitReport withResiduals(double noise, double residual) {
    Values copy = values.copy();
    copy.noise = noise;
    copy.residual = residual;
    return new FitReport(copy);
  }

  /** A copy with further warnings after those that this has. */
  public FitReport withWarnings(List<String> warnings) {
    Values copy = values.copy();
    copy.warnings.addAll(warnings);
    return new FitReport(copy);
  }

  public FitReport withWarning(String warning) {
    return withWarnings(Collections.singletonList(warning));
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

  /** The values of a report while it is being made. */
  private static final class Values {
    final Stop stop;
    final List<String> warnings = new ArrayList<>();
    Polarity polarity = Polarity.AUTO;
    Envelope envelope = Envelope.AUTO;
    Border border = Border.AUTO;
    Rim rim = Rim.AUTO;
    Tails tails = Tails.NONE;
    double blur = Double.NaN;
    double noise = Double.NaN;
    double residual = Double.NaN;
    double minJump = Double.NaN;
    double smoothing = Double.NaN;
    double curveKnots = Double.NaN;
    double surfaceKnots = Double.NaN;
    double backgroundKnots = Double.NaN;

    Values(Stop stop) {
      this.stop = stop;
    }

    Values copy() {
      Values copy = new Values(stop);
      copy.warnings.addAll(warnings);
      copy.polarity = polarity;
      copy.envelope = envelope;
      copy.border = border;
      copy.rim = rim;
      copy.tails = tails;
      copy.blur = blur;
      copy.noise = noise;
      copy.residual = residual;
      copy.minJump = minJump;
      copy.smoothing = smoothing;
      copy.curveKnots = curveKnots;
      copy.surfaceKnots = surfaceKnots;
      copy.backgroundKnots = backgroundKnots;
      return copy;
    }
  }
}
