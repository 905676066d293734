package org.piecewisefit.internal.workflow.options;

import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.scijava.plugin.Parameter;
import org.scijava.util.ClassUtils;

/**
 * One field of an object that holds options, as text.
 *
 * <p>An option is declared once, as a field with SciJava's {@code Parameter} and a label, and
 * perhaps a {@link Scope}. The dialog, the macro key, the command line and their help all come from
 * this view of it.
 */
public final class Option {
  private final Object holder;
  private final Field field;
  private final Parameter parameter;

  private final Optional<Scope> scope;
  private final String label;
  private final String description;

  private Option(Object holder, Field field, String label, String description) {
    this.holder = holder;
    this.field = field;
    this.label = label;
    this.description = description;
    parameter = field.getAnnotation(Parameter.class);
    scope = Optional.ofNullable(field.getAnnotation(Scope.class));
  }

  /** The labelled fields of an object, in the order of their declaration. */
  public static List<Option> of(Object holder) {
    List<Option> options = new ArrayList<>();
    for (Field field : ClassUtils.getAnnotatedFields(holder.getClass(), Parameter.class)) {
      Parameter parameter = field.getAnnotation(Parameter.class);
      if (!parameter.label().isEmpty()) {
        options.add(new Option(holder, field, parameter.label(), parameter.description()));
      }
    }
    options.sort(Comparator.comparing(option -> !option.is(Scope::first)));
    return options;
  }

  /** Sets the option of an object that has some key. */
  public static void set(Object holder, String key, String text) {
    of(holder).stream()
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
    return new Option(holder, field, otherLabel, otherDescription);
  }

  /**
   * The macro key and the long option's name: the field's name with hyphens. The field for the
   * reconstruction has another name, since the commands' output has that one.
   */
  public String key() {
    return name().equals("reconstruct")
        ? "reconstruction"
        : name().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** The name of the field, and so of SciJava's input. */
  public String name() {
    return field.getName();
  }

  public Scope.Group group() {
    return scope.map(Scope::group).orElse(Scope.Group.FIND);
  }

  public boolean isFolder() {
    return parameter.style().equals("directory");
  }

  public boolean isNewFile() {
    return parameter.style().equals("save");
  }

  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  public boolean isExpert() {
    return is(Scope::expert);
  }

  public boolean isFlag() {
    return field.getType() == boolean.class;
  }

  public boolean isFile() {
    return field.getType() == File.class;
  }

  /** Whether it names a detector: by a word, or by a file. */
  public boolean isDetector() {
    return key().endsWith("detector");
  }

  public boolean suits(Model model) {
    return !is(own -> own.models().length > 0 && !Arrays.asList(own.models()).contains(model));
  }

  /** Whether commands of some kind have it. */
  boolean suits(Scope.Kind kind) {
    return (kind == Scope.Kind.VOLUME || kind == Scope.Kind.LESSON)
        ? is(own -> Arrays.asList(own.also()).contains(kind))
        : !is(own -> Arrays.asList(own.not()).contains(kind));
  }

  /** The values that it can take; empty if they are not a list. */
  public List<String> choices() {
    return Arrays.asList(parameter.choices());
  }

  /** The present value; empty if there is none. */
  public String text() {
    Object value = ClassUtils.getValue(field, holder);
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
    ClassUtils.setValue(field, holder, parse(text));
  }

  private Object parse(String text) {
    if (isFlag()) {
      return flag(text);
    } else if (isFile()) {
      return text.isEmpty() ? null : new File(text);
    } else if (field.getType() == int.class) {
      return OptionValues.whole(key(), text);
    } else if (field.getType() == double.class) {
      return OptionValues.number(key(), "a number", text).doubleValue();
    }
    return choice(text.trim());
  }

  private boolean is(Predicate<Scope> test) {
    return scope.filter(test).isPresent();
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
