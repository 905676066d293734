package org.piecewisefit.internal.workflow.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.text.Formats;

/** Parses the text of an option. Bad text gives an error message that names the option. */
public final class OptionValues {
  /** The value of an option that is to be chosen from the data. */
  public static final String AUTO = Formats.AUTO;

  private OptionValues() {}

  /** The constant that the value of an option names. */
  public static <E extends Enum<E>> E constant(String key, String text, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (Formats.of(constant).equalsIgnoreCase(text)) {
        return constant;
      }
    }
    String names =
        Arrays.stream(type.getEnumConstants()).map(Formats::of).collect(Collectors.joining(", "));
    throw invalid(key, "one of " + names, text);
  }

  /** Passes on the value of an option, unless it is {@link #AUTO}. */
  public static void unlessAuto(String key, String text, DoubleConsumer setter) {
    if (!AUTO.equalsIgnoreCase(text)) {
      setter.accept(number(key, "a number or auto", text).doubleValue());
    }
  }

  /** Passes on the length that is the value of an option, unless that is {@link #AUTO}. */
  public static void lengthUnlessAuto(String key, String text, DoubleConsumer setter) {
    unlessAuto(
        key,
        text,
        length -> {
          if (!(length > 0 && Double.isFinite(length))) {
            throw invalid(key, "above 0", text);
          }
          setter.accept(length);
        });
  }

  /** Passes on the whole number that is the value of an option, unless that is {@link #AUTO}. */
  static void wholeUnlessAuto(String key, String text, IntConsumer setter) {
    if (!AUTO.equalsIgnoreCase(text)) {
      setter.accept(whole(key, text));
    }
  }

  /** The whole number that is the value of an option. */
  public static int whole(String key, String text) {
    double number = number(key, "a whole number", text).doubleValue();
    if (number != (int) number) {
      throw invalid(key, "a whole number", text);
    }
    return (int) number;
  }

  static BigDecimal number(String key, String expected, String text) {
    try {
      return new BigDecimal(String.valueOf(text).trim());
    } catch (NumberFormatException e) {
      throw invalid(key, expected, text);
    }
  }

  public static IllegalArgumentException invalid(String key, String expected, String text) {
    return new IllegalArgumentException(key + " must be " + expected + ", not \"" + text + "\"");
  }

  /** A regular expression that has a bracket. */
  public static Pattern bracketed(String key, String text) {
    try {
      Pattern pattern = Pattern.compile(text);
      if (pattern.matcher("").groupCount() > 0) {
        return pattern;
      }
    } catch (PatternSyntaxException expected) {
      // The message below serves for this too.
    }
    throw invalid(key, "a regular expression with a bracket, such as (.*)_", text);
  }
}
