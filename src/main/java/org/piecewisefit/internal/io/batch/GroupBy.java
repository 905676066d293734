package org.piecewisefit.internal.io.batch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.piecewisefit.internal.workflow.options.OptionValues;

/** The rule that gives an image its group in a study. */
final class GroupBy {
  static final String FOLDER = "folder";

  private final Optional<Pattern> pattern;

  private GroupBy(Optional<Pattern> pattern) {
    this.pattern = pattern;
  }

  /** From the option's value. A bad one is refused. */
  static GroupBy parse(String value) {
    return new GroupBy(
        value.equalsIgnoreCase(FOLDER) || value.isEmpty()
            ? Optional.empty()
            : Optional.of(OptionValues.bracketed("group-by", value)));
  }

  String group(Path file, String folder) {
    Optional<Matcher> name = pattern.map(own -> own.matcher(file.getFileName().toString()));
    if (name.isPresent() && (!name.get().find() || name.get().group(1) == null)) {
      throw new IllegalArgumentException("group-by finds no group in this file's name");
    }
    return name.map(match -> match.group(1)).orElse(folder);
  }
}
