package org.piecewisefit.internal.workflow.options;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads and records a macro's options. ImageJ's own reading ignores unknown keys and takes bad
 * numbers for zero.
 */
public final class MacroLine {
  private static final Pattern ENTRY =
      Pattern.compile("([^\\s=]*)(?:=(?:\\[(.*?)\\](?!\\S)|(\\S*)))?");

  private MacroLine() {}

  /**
   * Sets the options that the line names. A key with no value is true.
   *
   * @throws IllegalArgumentException if a key is unknown, or a value is of the wrong type
   */
  public static void apply(String line, List<Option> options) {
    Matcher entry = ENTRY.matcher(line);
    while (entry.find()) {
      if (!entry.group().isEmpty()) {
        Option option = find(entry.group(1), options);
        String value = entry.group(2) == null ? entry.group(3) : entry.group(2);
        option.set(value != null ? resolve(value) : option.isFlag() ? "true" : "");
      }
    }
  }

  /** A line that sets some options as they are now. */
  public static String of(List<Option> options) {
    return options.stream()
        .map(o -> o.key() + "=[" + o.text() + "]")
        .collect(Collectors.joining(" "));
  }

  /**
   * Has the recorder write the options that differ from a macro's defaults. Both lists have the
   * same keys, in one order.
   */
  public static void record(String command, List<Option> options, List<Option> defaults) {
    if (Recorder.record) {
      Recorder.setCommand(command);
      for (int k = 0; k < options.size(); k++) {
        Option option = options.get(k);
        if (!option.text().equals(defaults.get(k).text())) {
          Recorder.recordOption(option.key(), Recorder.fixString(option.text()));
        }
      }
    }
  }

  private static Option find(String key, List<Option> options) {
    for (Option option : options) {
      if (option.key().equalsIgnoreCase(key)) {
        return option;
      }
    }
    String keys = options.stream().map(Option::key).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("there is no option \"" + key + "\"; there are " + keys);
  }

  /** A macro passes its variable x as &amp;x. */
  private static String resolve(String value) {
    Interpreter macro = Interpreter.getInstance();
    boolean variable = value.startsWith("&") && macro != null;
    String held = variable ? macro.getVariableAsString(value.substring(1)) : null;
    return held == null ? value : held;
  }
}
