package org.piecewisefit.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.IntStream;

/** Formats numbers, enum constants and names for the user, in the same way in every locale. */
public final class Formats {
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
    if (!Double.isFinite(value)) {
      return "NaN";
    }
    if (value == (int) value) {
      return String.valueOf((int) value);
    }
    int places = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    if (digits <= EXACT && places > 0 && places <= EXACT) {
      return decimal(Math.round(value * POWERS[places]), places);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e15 && rounded.scale() <= EXACT
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Writes a scaled integer as a decimal. BigDecimal would be too slow for a large table. */
  private static String decimal(long whole, int places) {
    String digits = Long.toString(Math.abs(whole));
    int point = digits.length() - places;
    int end = digits.length();
    while (end > point && end > 0 && digits.charAt(end - 1) == '0') {
      end--;
    }
    char[] text = new char[EXACT + 4];
    int size = 0;
    if (whole < 0) {
      text[size++] = '-';
    }
    for (int k = Math.min(0, point - 1); k < end; k++) {
      if (k == point) {
        text[size++] = '.';
      }
      text[size++] = k < 0 ? '0' : digits.charAt(k);
    }
    return String.valueOf(text, 0, size);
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
