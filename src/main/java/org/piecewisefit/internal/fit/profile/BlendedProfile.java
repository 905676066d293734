package org.piecewisefit.internal.fit.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.piecewisefit.result.Break;
import org.piecewisefit.result.Profile;

/**
 * A profile assembled from the fits of overlapping intervals. A piece between two breaks was fitted
 * once with each of them, and the two fits are blended with a C1 weight.
 */
final class BlendedProfile implements Profile {
  private final ProfileSamples series;
  private final List<BreakFit> breakFits;

  /** For each piece, a spline through all of it, for where no break's interval reaches. */
  private final List<DoubleUnaryOperator> middles = new ArrayList<>();

  private final List<String> warnings = new ArrayList<>();

  BlendedProfile(Interval whole, List<BreakFit> breakFits, OptionalInt wanted) {
    this.breakFits = breakFits;
    series = whole.series;
    for (int k = 0; k <= breakFits.size(); k++) {
      int from = k == 0 ? 0 : series.after(breakFits.get(k - 1).position);
      Interval run =
          whole.run(
              from,
              k == breakFits.size() ? series.size() : series.after(breakFits.get(k).position));
      middles.add(run.size() < 2 ? x -> series.y[from] : run.smooth(run.cells()));
    }
    if (wanted.orElse(breakFits.size()) != breakFits.size()) {
      warnings.add(
          "There was room for only "
              + breakFits.size()
              + " of the "
              + wanted.getAsInt()
              + " breaks.");
    }
  }

  @Override
  public List<Break> breaks() {
    return breakFits.stream().map(FittedBreak::new).collect(Collectors.toList());
  }

  @Override
  public double value(double position) {
    return piece(
        (int) breakFits.stream().filter(breakFit -> breakFit.position < position).count(),
        position);
  }

  @Override
  public double piece(int index, double position) {
    BreakFit before = index > 0 ? breakFits.get(index - 1) : null;
    BreakFit after = index < breakFits.size() ? breakFits.get(index) : null;
    double early = before == null ? 0 : weight(before, before.interval.end(), position);
    double late = after == null ? 0 : weight(after, after.interval.start(), position);
    double rest = Math.max(0, 1 - early - late);
    double value = rest > 0 ? rest * middles.get(index).applyAsDouble(position) : 0;
    value += early > 0 ? early * before.piece(true, position, 0) : 0;
    value += late > 0 ? late * after.piece(false, position, 0) : 0;
    value /= early + late + rest;
    return series.offset + series.scale * value;
  }

  @Override
  public double residual() {
    double squares = 0;
    for (int k = 0; k < series.size(); k++) {
      double x = series.x[k];
      double blurEffect =
          breakFits.stream()
              .filter(j -> Math.abs(x - j.position) < 4 * j.blur)
              .mapToDouble(j -> j.blurEffect(x))
              .sum();
      squares += Math.pow(series.offset + series.scale * (series.y[k] - blurEffect) - value(x), 2);
    }
    return Math.sqrt(squares / series.size());
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /**
   * The weight of a break's fit. It falls to zero at the end of its interval, unless the data end
   * there.
   */
  private double weight(BreakFit breakFit, double end, double position) {
    if (end == series.x[0] || end == series.x[series.size() - 1]) {
      return 1;
    }
    double t = Math.max(0, Math.min(1, 2 * (end - position) / (end - breakFit.position)));
    return t * t * (3 - 2 * t);
  }

  /** A break in the data's units. */
  private final class FittedBreak implements Break {
    private final BreakFit breakFit;

    FittedBreak(BreakFit breakFit) {
      this.breakFit = breakFit;
    }

    @Override
    public double position() {
      return breakFit.position;
    }

    @Override
    public boolean isJump() {
      return breakFit.isJump;
    }

    @Override
    public double value() {
      return series.offset + series.scale * breakFit.piece(false, breakFit.position, 0);
    }

    @Override
    public double jump() {
      return breakFit.isJump ? series.scale * breakFit.step(0) : 0;
    }

    @Override
    public double bend() {
      return series.scale * breakFit.step(1);
    }

    @Override
    public double blur() {
      return breakFit.blur;
    }
  }
}
