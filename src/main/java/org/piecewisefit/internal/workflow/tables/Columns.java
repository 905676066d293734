package org.piecewisefit.internal.workflow.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.MathArrays.OrderDirection;
import org.piecewisefit.internal.workflow.text.Formats;

/**
 * A table from which columns of numbers are picked: by heading, by number, or by a customary
 * heading.
 */
public final class Columns {
  /** Headings of a position. The first few are seldom those of a value. */
  private static final List<String> POSITIONS =
      Arrays.asList("position", "distance", "x", "t", "time", "z", "depth");

  private static final int PLAIN_POSITIONS = 5;

  /** Headings that are never those of a position. */
  private static final List<String> VALUES =
      Arrays.asList("value", "gray_value", "mean", "intensity");

  private static final List<String> PROFILE_VALUES =
      Arrays.asList("value", "gray_value", "mean", "intensity", "z", "height", "f");
  private static final List<String> POINT_VALUES =
      Arrays.asList("value", "gray_value", "z", "mean", "intensity", "height", "f");

  private final List<String> headings;
  private final IntPredicate numeric;
  private final IntFunction<double[]> numbers;

  /**
   * A table.
   *
   * @param numeric whether a column, from 0, is mostly numbers and is not just the rows' numbers
   * @param numbers a column's values, NaN where empty; it throws if one is no number
   */
  public Columns(List<String> headings, IntPredicate numeric, IntFunction<double[]> numbers) {
    this.headings = headings;
    this.numeric = numeric;
    this.numbers = numbers;
  }

  /** The positions and the values of a profile. Each option gives a column, or is auto. */
  public double[][] profile(String position, String value) {
    Wanted along = new Wanted("position", position, POSITIONS);
    Wanted values = new Wanted("value", value, PROFILE_VALUES);
    int[] pair = IntStream.range(0, headings.size()).filter(numeric).toArray();
    if (pair.length != 2 || !along.isAuto() || !values.isAuto()) {
      return pick(along, values);
    }
    double[] first = numbers.apply(pair[0]);
    double[] second = numbers.apply(pair[1]);
    // A heading such as "Distance" or "Z" may name either, so the order decides unless it is clear.
    boolean swapped =
        (hasHeading(pair[0], VALUES) && !hasHeading(pair[1], VALUES))
            || (hasHeading(pair[1], POSITIONS.subList(0, PLAIN_POSITIONS))
                && !isMonotonic(first)
                && (isMonotonic(second) || !hasHeading(pair[0], POSITIONS)));
    return swapped ? new double[][] {second, first} : new double[][] {first, second};
  }

  /** The x, y and values of scattered points. Each option gives a column, or is auto. */
  public double[][] points(String x, String y, String value) {
    return pick(
        new Wanted("x", x, Arrays.asList("x", "xm")),
        new Wanted("y", y, Arrays.asList("y", "ym")),
        new Wanted("value", value, POINT_VALUES));
  }

  private double[][] pick(Wanted... wanted) {
    int[] chosen = new int[wanted.length];
    Arrays.setAll(chosen, k -> wanted[k].isAuto() ? -1 : named(wanted[k]));
    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = chosen[k] < 0 ? headed(wanted[k], wanted[k].customary, chosen) : chosen[k];
    }
    List<Integer> free = new ArrayList<>();
    IntStream.range(0, headings.size())
        .filter(k -> numeric.test(k) && Arrays.stream(chosen).noneMatch(taken -> taken == k))
        .forEach(free::add);
    long open = Arrays.stream(chosen).filter(k -> k < 0).count();
    if (open > 0 && open != free.size()) {
      String keys =
          IntStream.range(0, chosen.length)
              .filter(k -> chosen[k] < 0)
              .mapToObj(k -> wanted[k].key)
              .collect(Collectors.joining(" and "));
      throw new IllegalArgumentException(
          "the table does not say which column is "
              + keys
              + ": name it with that option; "
              + list());
    }
    Arrays.setAll(chosen, k -> chosen[k] < 0 ? free.remove(0) : chosen[k]);
    return Arrays.stream(chosen).mapToObj(numbers).toArray(double[][]::new);
  }

  /** The column that the user named, by its heading or its number. */
  private int named(Wanted wanted) {
    int column = headed(wanted, Arrays.asList(wanted.text), new int[0]);
    column =
        column < 0 && wanted.text.matches("\\d{1,6}") ? Integer.parseInt(wanted.text) - 1 : column;
    if (column < 0 || column >= headings.size()) {
      throw new IllegalArgumentException(
          wanted.key + " names no column: \"" + wanted.text + "\"; " + list());
    }
    return column;
  }

  /** The column with the first of some headings that is present and not taken; else -1. */
  private int headed(Wanted wanted, List<String> names, int[] taken) {
    for (String name : names) {
      int[] matches =
          IntStream.range(0, headings.size())
              .filter(
                  k -> matches(headings.get(k), name) && IntStream.of(taken).noneMatch(t -> t == k))
              .toArray();
      if (matches.length > 1) {
        throw new IllegalArgumentException(
            "several columns are called " + name + ": give " + wanted.key + " as a number");
      } else if (matches.length == 1) {
        return matches[0];
      }
    }
    return -1;
  }

  private boolean hasHeading(int column, List<String> names) {
    return names.stream().anyMatch(name -> matches(headings.get(column), name));
  }

  private static boolean isMonotonic(double[] column) {
    double[] values = Arrays.stream(column).filter(Double::isFinite).toArray();
    return values.length < 2
        || Stream.of(OrderDirection.values())
            .anyMatch(way -> MathArrays.isMonotonic(values, way, false));
  }

  private String list() {
    return "the columns are " + String.join(", ", headings);
  }

  /** In any letter case, and with or without a unit in brackets. */
  private static boolean matches(String heading, String name) {
    return heading.equalsIgnoreCase(name)
        || heading.replaceFirst("[\\s_]*[(\\[].*", "").equalsIgnoreCase(name);
  }

  /** A column that an option asks for. */
  private static final class Wanted {
    private final String key;
    private final String text;

    /** The headings that it takes if its text is auto, the most preferred first. */
    private final List<String> customary;

    Wanted(String key, String text, List<String> customary) {
      this.key = key;
      this.text = text.trim();
      this.customary = customary;
    }

    boolean isAuto() {
      return Formats.AUTO.equalsIgnoreCase(text);
    }
  }
}
