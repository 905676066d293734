package org.piecewisefit.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.options.OptionValues;

/**
 * A table from which columns of numbers are picked: by heading, by number, or by a customary
 * heading.
 */
public final class Columns {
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

  /** The values of the wanted columns. */
  public double[][] pick(Wanted... wanted) {
    int[] chosen = Arrays.stream(wanted).mapToInt(this::find).toArray();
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

  /** The column that was named, or that has a customary heading; else -1. */
  private int find(Wanted wanted) {
    boolean auto = OptionValues.AUTO.equalsIgnoreCase(wanted.text);
    for (String name : auto ? wanted.customary() : Arrays.asList(wanted.text)) {
      int[] matches =
          IntStream.range(0, headings.size()).filter(k -> matches(headings.get(k), name)).toArray();
      if (matches.length > 1) {
        throw new IllegalArgumentException(
            "several columns are called " + name + ": give " + wanted.key + " as a number");
      } else if (matches.length == 1) {
        return matches[0];
      }
    }
    int number = wanted.text.matches("\\d{1,6}") ? Integer.parseInt(wanted.text) : 0;
    if (!auto && (number < 1 || number > headings.size())) {
      throw new IllegalArgumentException(
          wanted.key + " names no column: \"" + wanted.text + "\"; " + list());
    }
    return number - 1;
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
  public static final class Wanted {
    private final String key;
    private final String text;

    /** The option {@code x}, {@code y}, {@code position} or {@code value}, with its text. */
    public Wanted(String key, String text) {
      this.key = key;
      this.text = text.trim();
    }

    private List<String> customary() {
      switch (key) {
        case "value":
          return Arrays.asList("value", "gray_value", "z", "mean", "intensity", "height", "f");
        case "position":
          return Arrays.asList("position", "distance", "x", "t", "time");
        default:
          return Arrays.asList(key, key + "m");
      }
    }
  }
}
