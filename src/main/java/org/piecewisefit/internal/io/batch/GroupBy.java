package org.piecewisefit.internal.io.batch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.piecewisefit.internal.workflow.options.OptionValues;

/** The rule that gives an image its group in a study. */
final class GroupBy {
  static final String FOLDER = "folder";

  private GroupBy() {}

  /** The expression in the option's value; none for the folder. A bad one is refused. */
  static Optional<Pattern> parse(String value) {
    return value.equalsIgnoreCase(FOLDER) || value.isEmpty()
        ? Optional.empty()
        : Optional.of(OptionValues.bracketed("group-by", value));
  }

  static String group(String value, Path file, String folder) {
    Optional<Matcher> name = parse(value).map(own -> own.matcher(file.getFileName().toString()));
    if (name.isPresent() && (!name.get().find() || name.get().group(1) == null)) {
      throw new IllegalArgumentException("group-by finds no group in this file's name");
    }
    return name.map(match -> match.group(1)).orElse(folder);
  }
}
