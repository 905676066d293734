package org.piecewisefit.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.result.Report;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Polarity;

/** A report that the stages fill in. What none of them sets has no meaning for that fit. */
public final class Findings implements Report {
  public Polarity polarity = Polarity.AUTO;
  public Envelope envelope = Envelope.AUTO;
  public double blur = Double.NaN;
  public double noise = Double.NaN;
  public double residual = Double.NaN;
  public double minJump = Double.NaN;
  public double smoothing = Double.NaN;
  public double curveKnots = Double.NaN;
  public double surfaceKnots = Double.NaN;
  public double backgroundKnots = Double.NaN;
  public Stop stop = Stop.NO_DATA;
  public final List<String> warnings = new ArrayList<>();

  @Override
  public Polarity polarity() {
    return polarity;
  }

  @Override
  public Envelope envelope() {
    return envelope;
  }

  @Override
  public double blur() {
    return blur;
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public double minJump() {
    return minJump;
  }

  @Override
  public double smoothing() {
    return smoothing;
  }

  @Override
  public double curveKnots() {
    return curveKnots;
  }

  @Override
  public double surfaceKnots() {
    return surfaceKnots;
  }

  @Override
  public double backgroundKnots() {
    return backgroundKnots;
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
