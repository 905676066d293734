package org.piecewisefit.internal.workflow.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;

/** Formats numbers, enum constants and names for the user, in the same way in every locale. */
public final class Formats {
  /** The text of a value that is to be chosen from the data. */
  public static final String AUTO = "auto";

  /** The number of decimal digits that a double always holds. */
  private static final int EXACT = 15;

  private static final double[] POWERS =
      IntStream.rangeClosed(0, EXACT).mapToDouble(k -> Math.pow(10, k)).toArray();

  private Formats() {}

  /** A constant as users write it: {@code THREE_CORNER} is {@code 3-corner}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-').replace("three", "3");
  }

  /** A number with at most the given significant digits and no trailing zeros. */
  public static String of(double value, int digits) {
    return append(new StringBuilder(), value, digits).toString();
  }

  /** Appends such a number to some text, and returns that. */
  public static StringBuilder append(StringBuilder text, double value, int digits) {
    if (!Double.isFinite(value)) {
      return text.append("NaN");
    }
    if (value == (int) value) {
      return text.append((int) value);
    }
    int places = digits - 1 - Box.floor(Math.log10(Math.abs(value)));
    if (digits <= EXACT && places > 0 && places <= EXACT) {
      return appendDecimal(text, Math.round(value * POWERS[places]), places);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return text.append(
        Math.abs(value) < 1e15 && rounded.scale() <= EXACT
            ? rounded.toPlainString()
            : rounded.toString());
  }

  /** Writes a scaled integer as a decimal. BigDecimal would be too slow for a large table. */
  private static StringBuilder appendDecimal(StringBuilder text, long whole, int places) {
    if (whole < 0) {
      text.append('-');
    }
    for (int zeros = places; zeros > 0 && Math.abs(whole) < POWERS[zeros]; zeros--) {
      text.append('0');
    }
    text.append(Math.abs(whole));
    int point = text.length() - places;
    int end = text.length();
    while (end > point && text.charAt(end - 1) == '0') {
      end--;
    }
    text.setLength(end);
    return end > point ? text.insert(point, '.') : text;
  }

  /** A number of things, as in "2 curves". */
  public static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  /** A file's name or an image's title, without its last extension. */
  public static String stem(String name) {
    return name.replaceFirst("(?<=[^.])\\.[A-Za-z0-9]+$", "");
  }
}
