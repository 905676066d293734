package org.piecewisefit.internal.front;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** How options and numbers are spelled, the same in every locale. */
public final class Words {
  /** The value of an option that is to be chosen from the data. */
  public static final String AUTO = "auto";

  /** The decimal digits that a double always holds. */
  private static final int EXACT = 15;

  private Words() {}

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
      return decimal(Math.round(value * Math.pow(10, places)), places);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e15 && rounded.scale() <= EXACT
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** A whole number with its last digits behind the point: a table has too many for BigDecimal. */
  private static String decimal(long whole, int places) {
    char[] text = new char[EXACT + 4];
    int at = text.length;
    for (long rest = Math.abs(whole), place = -places;
        rest > 0 || place <= 0;
        rest /= 10, place++) {
      boolean begun = at < text.length;
      if (place == 0 && begun) {
        text[--at] = '.';
      }
      if (begun || place == 0 || rest % 10 > 0) {
        text[--at] = (char) ('0' + rest % 10);
      }
    }
    if (whole < 0) {
      text[--at] = '-';
    }
    return String.valueOf(text, at, text.length - at);
  }

  /** A number of things, as in "2 curves". */
  public static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  /** The constant that the value of an option names. */
  public static <E extends Enum<E>> E constant(String key, String text, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equalsIgnoreCase(text)) {
        return constant;
      }
    }
    String names =
        Arrays.stream(type.getEnumConstants()).map(Words::of).collect(Collectors.joining(", "));
    throw refusal(key, "one of " + names, text);
  }

  /** Passes on the value of an option, unless it is {@link #AUTO}. */
  static void unlessAuto(String key, String text, DoubleConsumer setter) {
    if (!AUTO.equalsIgnoreCase(text)) {
      setter.accept(number(key, "a number or auto", text).doubleValue());
    }
  }

  /** Passes on the whole number that is the value of an option, unless that is {@link #AUTO}. */
  static void wholeUnlessAuto(String key, String text, IntConsumer setter) {
    if (!AUTO.equalsIgnoreCase(text)) {
      setter.accept(whole(key, text));
    }
  }

  /** A file's name or an image's title, without its last extension. */
  public static String stem(String name) {
    return name.replaceFirst("(?<=[^.])\\.[A-Za-z0-9]+$", "");
  }

  /** The whole number that is the value of an option. */
  static int whole(String key, String text) {
    double number = number(key, "a whole number", text).doubleValue();
    if (number != (int) number) {
      throw refusal(key, "a whole number", text);
    }
    return (int) number;
  }

  static BigDecimal number(String key, String expected, String text) {
    try {
      return new BigDecimal(String.valueOf(text).trim());
    } catch (NumberFormatException e) {
      throw refusal(key, expected, text);
    }
  }

  static IllegalArgumentException refusal(String key, String expected, String text) {
    return new IllegalArgumentException(key + " must be " + expected + ", not \"" + text + "\"");
  }
}
