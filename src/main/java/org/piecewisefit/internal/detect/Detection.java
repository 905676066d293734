package org.piecewisefit.internal.detect;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.settings.Polarity;

/** The regions that a detector found, and what it knows of them. Immutable. */
public final class Detection {
  /** The image in which the regions were found. */
  public final Samples samples;

  public final LabelRuns labels;

  /**
   * The estimate for all edges, if the labels are final. Without it they are objects, to which the
   * settings min-size and split are still to be applied.
   */
  public final Optional<EdgeEstimate> edge;

  /** By label, a number above zero. Without split, objects of one kind that touch are joined. */
  public final IntUnaryOperator kind;

  public final Polarity polarity;

  /** The least jump that counted as an edge, in the image's unit; NaN if there is no such limit. */
  public final double minJump;

  /** None if the outlines are only a start, and the spline fit is always better. */
  public final Optional<TaughtAccuracy> accuracy;

  /** What its objects were judged by, if anything. */
  public final Optional<Typical> typical;

  private Detection(
      Samples samples,
      LabelRuns labels,
      Optional<EdgeEstimate> edge,
      IntUnaryOperator kind,
      Polarity polarity,
      double minJump) {
    this.samples = samples;
    this.labels = labels;
    this.edge = edge;
    this.kind = kind;
    this.polarity = polarity;
    this.minJump = minJump;
    accuracy = Optional.empty();
    typical = Optional.empty();
  }

  private Detection(Detection other, Optional<TaughtAccuracy> accuracy, Optional<Typical> typical) {
    samples = other.samples;
    labels = other.labels;
    edge = other.edge;
    kind = other.kind;
    polarity = other.polarity;
    minJump = other.minJump;
    this.accuracy = accuracy;
    this.typical = typical;
  }

  /** The same, with outlines that are worth keeping. */
  public Detection taught(TaughtAccuracy outlines) {
    return new Detection(this, Optional.of(outlines), typical);
  }

  /** The same, with what its objects were judged by. */
  public Detection judgedBy(Optional<Typical> object) {
    return new Detection(this, accuracy, object);
  }

  /** Objects on a background, each with a label of its own. */
  public static Detection objects(
      Samples samples, LabelRuns labels, IntUnaryOperator kind, Polarity polarity, double minJump) {
    return new Detection(samples, labels, Optional.empty(), kind, polarity, minJump);
  }

  /** Connected regions, numbered from 1, that are to be refined as they are. */
  public static Detection regions(
      Samples samples, LabelRuns labels, EdgeEstimate edge, Polarity polarity, double minJump) {
    return new Detection(samples, labels, Optional.of(edge), label -> label, polarity, minJump);
  }
}
