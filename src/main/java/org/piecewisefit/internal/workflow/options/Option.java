package org.piecewisefit.internal.workflow.options;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;

/**
 * One parameter of one command, as text.
 *
 * <p>An option is declared once, as a field with SciJava's {@code Parameter} and a label. The
 * dialog, the macro key, the command line and their help all come from this view of it.
 */
public final class Option {
  /** The attribute of an option that few users need. */
  public static final String EXPERT = "expert";

  /** The attribute of an option that comes before those that its command inherits. */
  public static final String FIRST = "first";

  /** The attribute that lists the models for which an option has a meaning, if not all. */
  public static final String MODELS = "models";

  /** The attribute of an option that only the commands for 3D have. */
  public static final String VOLUMES = "volumes";

  /** The attribute that gives an option's key, if that is not its field's name. */
  public static final String KEY = "key";

  /** The attribute of a file option that names a folder. */
  public static final String FOLDER = "folder";

  /** The attribute of a file option that names a file to write. */
  public static final String NEW_FILE = "new-file";

  /** The attribute that puts an option into a group of a dialog, and the groups' headings. */
  public static final String GROUP = "group";

  public static final String FILES = "Files";
  public static final String FIND = "Find";
  public static final String ANALYSE = "Cells, spots and tracks";
  public static final String FILTER = "Keep";
  public static final String OUTPUT = "Report";
  public static final String SOLVER = "The paper's solver";

  private final Module module;
  private final ModuleItem<?> item;

  private final String label;
  private final String description;

  private Option(Module module, ModuleItem<?> item, String label, String description) {
    this.label = label;
    this.description = description;
    this.module = module;
    this.item = item;
  }

  /** The labelled inputs of a command, in the order of their declaration. */
  public static List<Option> of(Command command) {
    CommandInfo info = new CommandInfo(command.getClass());
    Module module = new CommandModule(info, command);
    List<Option> options = new ArrayList<>();
    for (ModuleItem<?> item : info.inputs()) {
      boolean applies =
          !item.is(VOLUMES)
              || (command instanceof FitOptions && ((FitOptions) command).fitsVolumes());
      if (applies && item.getLabel() != null && !item.getLabel().isEmpty()) {
        options.add(new Option(module, item, item.getLabel(), item.getDescription()));
      }
    }
    options.sort(Comparator.comparing(option -> !option.item.is(FIRST)));
    return options;
  }

  /** Sets the option of a command that has some key. */
  public static void set(Command command, String key, String text) {
    of(command).stream()
        .filter(option -> option.key().equals(key))
        .forEach(option -> option.set(text));
  }

  /** The options but for those with the given keys. */
  public static List<Option> without(List<Option> options, String... keys) {
    return options.stream()
        .filter(o -> !Arrays.asList(keys).contains(o.key()))
        .collect(Collectors.toList());
  }

  /** The same option in other words, for a command in which it has another unit. */
  public Option reworded(String otherLabel, String otherDescription) {
    return new Option(module, item, otherLabel, otherDescription);
  }

  /** The macro key and the long option's name: the field's name with hyphens. */
  public String key() {
    return item.is(KEY)
        ? item.get(KEY)
        : item.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** The name of the field, and so of SciJava's input. */
  public String name() {
    return item.getName();
  }

  public String group() {
    return item.is(GROUP) ? item.get(GROUP) : FIND;
  }

  public boolean isFolder() {
    return item.is(FOLDER);
  }

  public boolean isNewFile() {
    return item.is(NEW_FILE);
  }

  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  public boolean isExpert() {
    return item.is(EXPERT);
  }

  public boolean isFlag() {
    return item.getType() == boolean.class;
  }

  public boolean isFile() {
    return item.getType() == File.class;
  }

  /** Whether it names a detector: by a word, or by a file. */
  public boolean isDetector() {
    return key().endsWith("detector");
  }

  public boolean suits(Model model) {
    return !item.is(MODELS)
        || Arrays.asList(item.get(MODELS).split(" ")).contains(Formats.of(model));
  }

  /** The values that it can take; empty if they are not a list. */
  public List<String> choices() {
    return item.getChoices() == null
        ? Collections.emptyList()
        : item.getChoices().stream().map(String::valueOf).collect(Collectors.toList());
  }

  /** The present value; empty if there is none. */
  public String text() {
    Object value = item.getValue(module);
    return value instanceof Double
        ? Formats.of((Double) value, 17)
        : value == null ? "" : value.toString();
  }

  /**
   * Sets the value.
   *
   * @throws IllegalArgumentException if the text is not of the option's type
   */
  public void set(String text) {
    Class<?> type = item.getType();
    if (type == boolean.class) {
      module.setInput(item.getName(), flag(text));
    } else if (type == int.class) {
      module.setInput(item.getName(), OptionValues.whole(key(), text));
    } else if (type == double.class) {
      module.setInput(item.getName(), OptionValues.number(key(), "a number", text).doubleValue());
    } else if (type == File.class) {
      module.setInput(item.getName(), text.isEmpty() ? null : new File(text));
    } else {
      module.setInput(item.getName(), choice(text.trim()));
    }
  }

  private boolean flag(String text) {
    // A macro turns its own true and false into 1 and 0.
    if (!text.matches("(?i)true|false|1|0")) {
      throw OptionValues.invalid(key(), "true or false", text);
    }
    return text.matches("(?i)true|1");
  }

  private String choice(String text) {
    List<String> choices = choices();
    return choices.isEmpty()
        ? text
        : choices.stream()
            .filter(text::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () -> OptionValues.invalid(key(), "one of " + String.join(", ", choices), text));
  }
}
