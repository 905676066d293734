package org.piecewisefit.internal.dialog;

import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import java.util.function.Supplier;
import org.piecewisefit.internal.options.Option;
import org.piecewisefit.internal.show.MenuCommand;

/** The fields of some options in a dialog. Reading them records nothing. */
final class Form {
  private static final int COLUMNS = 8;

  private final Map<String, Supplier<String>> fields = new LinkedHashMap<>();

  /** Adds a field for each option, with the text that is under its key. */
  Form(GenericDialog dialog, MenuCommand command, List<Option> options, Map<String, String> texts) {
    for (Option option : options) {
      fields.put(
          option.key(), add(dialog, option, command.suggestions(option), texts.get(option.key())));
    }
  }

  /** Puts each field's text under its option's key. */
  void readInto(Map<String, String> texts) {
    fields.forEach((key, field) -> texts.put(key, field.get()));
  }

  private static Supplier<String> add(
      GenericDialog dialog, Option option, List<String> suggestions, String text) {
    if (option.isFlag()) {
      dialog.addCheckbox(option.label(), Boolean.parseBoolean(text));
      Checkbox box = last(dialog.getCheckboxes(), Checkbox.class);
      return () -> String.valueOf(box.getState());
    }
    List<String> choices = suggestions.isEmpty() ? option.choices() : suggestions;
    if (!choices.isEmpty()) {
      dialog.addChoice(option.label(), choices.toArray(new String[0]), text);
      return last(dialog.getChoices(), Choice.class)::getSelectedItem;
    }
    dialog.addStringField(option.label(), text, COLUMNS);
    return last(dialog.getStringFields(), TextField.class)::getText;
  }

  @SuppressWarnings("JdkObsolete") // ImageJ keeps its fields in vectors.
  private static <T> T last(Vector<?> components, Class<T> type) {
    return type.cast(components.get(components.size() - 1));
  }
}
