package org.piecewisefit.internal.io.batch;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.internal.workflow.text.Markup;

/**
 * One measurement in all groups, as a table of HTML. Each row has a strip plot of a group's objects
 * and images, and its difference from the first group.
 */
final class Comparison {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 40;
  private static final int DIGITS = 4;

  /**
   * The most groups, and the most dots of one kind in all of them. They bound the report's size.
   */
  private static final int MAX_GROUPS = 100;

  private static final int MAX_DOTS = 1500;

  /** The share of the objects at each end that may lie beyond the axis. */
  private static final double OUTLYING = 0.01;

  private final List<Measurement> groups;
  private final double low;
  private final double high;

  /**
   * Compares some groups with the first whose name says that it is a control, or else with the
   * first.
   */
  Comparison(List<Measurement> all) {
    groups =
        all.stream()
            .sorted(
                Comparator.comparing(
                    own ->
                        !own.group.matches(
                            "(?is)(.*[\\W_])?(control|ctrl|untreated|vehicle|dmso|mock|wt)s?([\\W_].*)?")))
            .limit(MAX_GROUPS)
            .collect(Collectors.toList());
    double[] objects =
        groups.stream().flatMap(own -> own.sample.stream()).mapToDouble(value -> value).toArray();
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                groups.stream().flatMapToDouble(own -> DoubleStream.of(own.images.getValues())),
                DoubleStream.of(
                    Quantiles.of(objects, OUTLYING), Quantiles.of(objects, 1 - OUTLYING)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double room = range.getMax() > range.getMin() ? (range.getMax() - range.getMin()) / 20 : 1;
    low = range.getMin() - room;
    high = range.getMax() + room;
  }

  String html() {
    Measurement first = groups.get(0);
    StringBuilder html =
        new StringBuilder(Markup.of("<h3>%s</h3><table>", first.column + unit(first)));
    html.append("<tr><th>Group<th>Images<th>Objects<th>" + axis() + "<th>Mean (95% interval)");
    html.append(groups.size() > 1 ? Markup.of("<th>Difference from %s", first.group) : "");
    for (Measurement own : groups) {
      double difference = own.images.getMean() - first.images.getMean();
      html.append(Markup.of("\n<tr><td>%s<td>%s<td>%s", own.group, own.images.getN(), own.objects));
      html.append("<td>" + strip(own) + "<td>" + interval(own.images.getMean(), own.margin()));
      html.append("<td>" + (own == first ? "" : interval(difference, own.margin(first))));
    }
    String rest = groups.size() < MAX_GROUPS ? "" : "<p>groups.csv has any further groups.";
    return html + "</table>\n" + rest;
  }

  private static String unit(Measurement own) {
    return own.column.matches("(Cell)?Area")
        ? " (" + own.unit + "\u00b2)"
        : own.column.equals("Volume")
            ? " (" + own.unit + "\u00b3)"
            : own.column.equals("Diameter") ? " (" + own.unit + ")" : "";
  }

  private static String interval(double mean, double margin) {
    String range = Formats.of(mean - margin, DIGITS) + " to " + Formats.of(mean + margin, DIGITS);
    return Formats.of(mean, DIGITS) + (Double.isNaN(margin) ? "" : " (" + range + ")");
  }

  /** Labels at multiples of 1, 2 or 5 times a power of ten. */
  private String axis() {
    double power = Math.pow(10, Math.floor(Math.log10((high - low) / 6)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * power)
            .filter(own -> 6 * own >= high - low)
            .findFirst()
            .orElse(high - low);
    StringBuilder labels = new StringBuilder();
    for (long k = (long) Math.ceil(low / step); (double) k * step <= high; k++) {
      double at = (double) k * step;
      labels.append(Markup.of("<text x=%s y=12>%s</text>", x(at), at));
      labels.append(Markup.of("<path class=tick d='M%s 15v5'/>", x(at)));
    }
    return "<svg width=" + WIDTH + " height=20>" + labels + "</svg>";
  }

  private String strip(Measurement own) {
    double mean = own.images.getMean();
    double margin = Double.isNaN(own.margin()) ? 0 : own.margin();
    return Markup.of("<svg width=%s height=%s>", WIDTH, HEIGHT)
        + dots("object", own.sample.stream().mapToDouble(value -> value).toArray())
        + dots("image", own.images.getValues())
        + Markup.of("<path class=mean d='M%s 4V%s", x(mean), HEIGHT - 4)
        + Markup.of("M%s %sH%s'/></svg>", x(mean - margin), HEIGHT / 2, x(mean + margin));
  }

  private String dots(String kind, double[] values) {
    Random jitter = new Random(1);
    int count = Math.min(values.length, Math.min(Measurement.SAMPLE, MAX_DOTS / groups.size()));
    return IntStream.range(0, count)
        .mapToLong(k -> x(values[(int) ((long) k * values.length / count)]))
        .mapToObj(x -> Markup.of("M%s %sh0", x, 6 + jitter.nextInt(HEIGHT - 12)))
        .collect(Collectors.joining("", "<path class=" + kind + " d='", "'/>"));
  }

  private long x(double value) {
    return Math.round(WIDTH * Math.max(0, Math.min(1, (value - low) / (high - low))));
  }
}
