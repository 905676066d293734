package org.piecewisefit.internal.workflow.text;

import java.util.stream.Stream;

/** Fills templates of HTML and SVG, so that a user's text stays text. */
public final class Markup {
  private static final int DIGITS = 6;

  private Markup() {}

  /** A template in which each {@code %s} is replaced by a number, or by escaped text. */
  public static String of(String template, Object... values) {
    return String.format(
        template,
        Stream.of(values)
            .map(
                value ->
                    value instanceof Number
                        ? Formats.of(((Number) value).doubleValue(), DIGITS)
                        : escape(value.toString()))
            .toArray());
  }

  /**
   * Text that a browser does not take for markup, without the control characters that XML forbids.
   */
  public static String escape(String text) {
    return text.replaceAll("[\\x00-\\x1f\\ufffe\\uffff]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
