package org.piecewisefit.internal.workflow.report;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Break;
import org.piecewisefit.result.Profile;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** The fit of a profile, with its data, as tables and as a plot. */
public final class ProfileResult {
  /** The points of a drawn line. */
  private static final int POINTS = 400;

  /** How far a piece is drawn past its breaks, as a share of its length. */
  private static final double OVERHANG = 0.15;

  public final Profile profile;
  private final double[] positions;
  private final double[] values;

  public ProfileResult(double[] positions, double[] values, Settings settings, Monitor monitor) {
    this.positions = positions;
    this.values = values;
    profile = new PiecewiseFit(settings, monitor).fitProfile(positions, values);
  }

  public String summary() {
    return Formats.count(profile.breaks().size(), "break");
  }

  /** A row for each break, given by its index. */
  public Table<Integer> breaks() {
    List<Break> breaks = profile.breaks();
    return new Table<>(() -> IntStream.range(0, breaks.size()).boxed())
        .number("Break", k -> k + 1)
        .number("Position", k -> breaks.get(k).position())
        .text("Kind", k -> breaks.get(k).isJump() ? "jump" : "kink")
        .number("Value", k -> breaks.get(k).value())
        .number("Jump", k -> breaks.get(k).jump())
        .number("Bend", k -> breaks.get(k).bend())
        .number("Blur", k -> breaks.get(k).blur());
  }

  /** A row for each sample. */
  public Table<Integer> samples() {
    return new Table<>(
            () ->
                IntStream.range(0, values.length)
                    .filter(k -> Double.isFinite(positions[k]))
                    .boxed())
        .number("Position", k -> positions[k])
        .number("Value", k -> values[k])
        .number("Fit", k -> profile.value(positions[k]));
  }

  /** The data, each piece a little past its ends, the fit, and the breaks. */
  public Plot plot(String title, String along, String value) {
    Plot plot = new Plot(title, along, value);
    plot.setColor(Color.GRAY);
    plot.setLineWidth(3);
    plot.add("dot", positions, values);
    List<Break> breaks = profile.breaks();
    double first = Arrays.stream(positions).filter(Double::isFinite).min().orElse(0);
    double last = Arrays.stream(positions).filter(Double::isFinite).max().orElse(0);
    for (int k = 0; k <= breaks.size(); k++) {
      int piece = k;
      double from = k == 0 ? first : breaks.get(k - 1).position();
      double to = k == breaks.size() ? last : breaks.get(k).position();
      double more = OVERHANG * (to - from);
      plot.setColor(new Color(120, 170, 255));
      plot.setLineWidth(1);
      draw(
          plot,
          Math.max(first, from - more),
          Math.min(last, to + more),
          x -> profile.piece(piece, x));
      plot.setColor(Color.BLACK);
      plot.setLineWidth(2);
      draw(plot, from, to, x -> profile.piece(piece, x));
    }
    if (!breaks.isEmpty()) {
      plot.setColor(Color.RED);
      plot.add(
          "circle",
          breaks.stream().mapToDouble(Break::position).toArray(),
          breaks.stream().mapToDouble(b -> b.value() + b.jump() / 2).toArray());
    }
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double room =
        OVERHANG * (range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1);
    plot.setLimits(first, last, range.getMin() - room, range.getMax() + room);
    return plot;
  }

  private static void draw(Plot plot, double from, double to, DoubleUnaryOperator function) {
    double[] x =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(k -> from + (to - from) * k / POINTS)
            .toArray();
    plot.add("line", x, Arrays.stream(x).map(function).toArray());
  }
}
