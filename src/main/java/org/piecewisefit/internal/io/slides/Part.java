package org.piecewisefit.internal.io.slides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.piecewisefit.internal.workflow.options.OptionValues;

/** One of several runs that share a slide, as in "2/8". It takes every so many tiles. Immutable. */
public final class Part {
  private static final Pattern ENDING = Pattern.compile("(?s)(.+)-part-(\\d{1,6})-of-(\\d{1,6})");

  /** Its number from 1, and the number of parts. */
  public final int number;

  final int count;

  private Part(int number, int count) {
    this.number = number;
    this.count = count;
  }

  /** The value of the option {@code part}; none for "all". */
  public static Optional<Part> parse(String text) {
    Matcher numbers = Pattern.compile("([1-9]\\d{0,5})/(\\d{1,6})").matcher(text);
    if (text.equalsIgnoreCase("all")) {
      return Optional.empty();
    } else if (!numbers.matches()
        || Integer.parseInt(numbers.group(1)) > Integer.parseInt(numbers.group(2))) {
      throw OptionValues.invalid("part", "all, or K/N with K from 1 to N", text);
    }
    return Optional.of(
        new Part(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2))));
  }

  /** The part that a folder holds, by its name. */
  static Part of(Path folder) throws IOException {
    Matcher name = match(folder);
    return new Part(Integer.parseInt(name.group(2)), Integer.parseInt(name.group(3)));
  }

  /** The name of the slide of which a folder holds a part. */
  static String slide(Path folder) throws IOException {
    return match(folder).group(1);
  }

  /** The number of the part that has a tile, among so many. */
  static int having(int tile, int count) {
    return tile % count + 1;
  }

  /** What follows the slide's name in that of the part's folder. */
  public String ending() {
    return "-part-" + number + "-of-" + count;
  }

  private static Matcher match(Path folder) throws IOException {
    Matcher name = ENDING.matcher(folder.getFileName().toString());
    if (!name.matches()) {
      throw new IOException(
          folder + " holds a part of a slide, but is not called NAME-part-K-of-N");
    }
    return name;
  }
}
