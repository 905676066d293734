package org.piecewisefit.internal.measure.tracks;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/** One object through time, until it divides or is lost. It keeps sums, and not its objects. */
public final class Track {
  /** Counted from 1, in the order in which tracks begin. */
  public final int number;

  /** The number of the track that divided into it; 0 for none. */
  public final int parent;

  public final Sighting first;
  private final SimpleRegression growth = new SimpleRegression();
  private final IntToDoubleFunction time;
  private Sighting last;
  private double length;

  Track(int number, int parent, Sighting first, IntToDoubleFunction time) {
    this.time = time;
    this.number = number;
    this.parent = parent;
    this.first = first;
    last = first;
    add(first);
  }

  /** Adds the next object, and returns its speed since the last one; NaN for the first. */
  double add(Sighting next) {
    double step = MathArrays.distance(last.centre, next.centre);
    double speed = step / (time.applyAsDouble(next.frame) - time.applyAsDouble(last.frame));
    length += step;
    last = next;
    if (!next.isCut) {
      growth.addData(time.applyAsDouble(next.frame), Math.log(next.size));
    }
    return speed;
  }

  public Sighting last() {
    return last;
  }

  /** The sum of its steps. */
  public double length() {
    return length;
  }

  /** The distance from its first place to its last. */
  public double displacement() {
    return MathArrays.distance(first.centre, last.centre);
  }

  /**
   * The slope of the logarithm of its size, by least squares over the objects that are not cut; NaN
   * if those are fewer than two.
   */
  public double growthRate() {
    return growth.getSlope();
  }
}
