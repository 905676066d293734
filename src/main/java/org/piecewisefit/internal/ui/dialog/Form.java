package org.piecewisefit.internal.ui.dialog;

import ij.IJ;
import ij.ImageJ;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import ij.plugin.frame.Recorder;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.ui.commands.MenuCommand;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.Scope;

/**
 * The fields of some options, in two columns under their groups' headings. Reading them records
 * nothing.
 */
final class Form {
  private static final int COLUMNS = 9;

  private final Map<String, Supplier<String>> fields = new LinkedHashMap<>();
  private final Panel panel = new Panel(new GridBagLayout());
  private final GenericDialog dialog;
  private final Runnable changed;

  /** The number of the next free half of a row. */
  private int cell;

  /** Adds a field for each option, with the text that is under its key. */
  Form(
      GenericDialog dialog,
      MenuCommand command,
      List<Option> options,
      Map<String, String> texts,
      Runnable changed) {
    this.dialog = dialog;
    this.changed = changed;
    boolean headed = options.stream().map(Option::group).distinct().count() > 1;
    for (Scope.Group group : Scope.Group.values()) {
      List<Option> own =
          options.stream().filter(o -> o.group() == group).collect(Collectors.toList());
      own.sort(Comparator.comparing(Option::isFlag));
      if (headed && !own.isEmpty()) {
        addHeading(group.heading);
      }
      own.forEach(
          option -> fields.put(option.key(), add(option, command, texts.get(option.key()))));
    }
    dialog.addPanel(panel);
  }

  /** Puts each field's text under its option's key. */
  void readInto(Map<String, String> texts) {
    fields.forEach((key, field) -> texts.put(key, field.get()));
  }

  private void addHeading(String group) {
    Label heading = new Label(group);
    heading.setFont(ImageJ.SansSerif12.deriveFont(Font.BOLD));
    cell += cell % 2;
    place(heading, 0, 4);
    cell += 2;
  }

  private Supplier<String> add(Option option, MenuCommand command, String text) {
    List<String> suggestions = command.suggestions(option);
    List<String> choices = suggestions.isEmpty() ? option.choices() : suggestions;
    if (option.isFlag()) {
      Checkbox box = new Checkbox(option.label(), Boolean.parseBoolean(text));
      box.addItemListener(event -> changed.run());
      place(listening(box, option), 0, 2);
      cell++;
      return () -> String.valueOf(box.getState());
    } else if (option.isDetector()) {
      return addDetector(option, text);
    } else if (!choices.isEmpty()) {
      Choice choice = new Choice();
      choices.forEach(value -> choice.add(command.caption(option, value)));
      choice.select(Math.max(0, choices.indexOf(text)));
      choice.addItemListener(event -> changed.run());
      addLabelled(option, listening(choice, option));
      return () -> choices.get(choice.getSelectedIndex());
    }
    TextField field =
        listening(new TextField(text, option.isFile() ? 4 * COLUMNS : COLUMNS), option);
    field.addTextListener(event -> changed.run());
    addLabelled(option, option.isFile() ? withBrowser(field, option) : field);
    return field::getText;
  }

  /**
   * A choice of the built-in detector, the file that was last used if it is still there, and any
   * other file.
   */
  private Supplier<String> addDetector(Option option, String text) {
    List<String> values = new ArrayList<>(Arrays.asList("default", "network"));
    Choice choice = new Choice();
    Stream.of("default", "network", "Choose a file...").forEach(choice::add);
    Consumer<String> offer =
        path -> {
          if (path != null && new File(path).isFile()) {
            choice.insert(new File(path).getName(), values.size());
            values.add(path);
          }
          choice.select(Math.max(0, values.lastIndexOf(path)));
        };
    offer.accept(text);
    choice.addItemListener(
        event -> {
          if (choice.getSelectedIndex() == values.size()) {
            offer.accept(choose(option));
          }
          changed.run();
        });
    addLabelled(option, listening(choice, option));
    return () -> values.get(choice.getSelectedIndex() % values.size());
  }

  /** A file takes a whole row. */
  private void addLabelled(Option option, Component field) {
    boolean isWide = field instanceof Panel;
    cell += isWide ? cell % 2 : 0;
    place(new Label(option.label()), 0, 1);
    place(field, 1, isWide ? 3 : 1);
    cell += isWide ? 2 : 1;
  }

  private Panel withBrowser(TextField field, Option option) {
    Button browse = new Button("Browse...");
    browse.addActionListener(
        event -> {
          String path = choose(option);
          field.setText(path == null ? field.getText() : path);
        });
    Panel both = new Panel(new BorderLayout(4, 0));
    both.add(field, BorderLayout.CENTER);
    both.add(browse, BorderLayout.EAST);
    return both;
  }

  /** Asks for a path; null if the user cancels. */
  private static String choose(Option option) {
    // The choosers would record themselves as options of their own.
    boolean recording = Recorder.record;
    Recorder.record = false;
    try {
      if (option.isNewFile()) {
        SaveDialog save = new SaveDialog(option.label(), "", "");
        return save.getFileName() == null ? null : save.getDirectory() + save.getFileName();
      }
      return option.isFolder()
          ? IJ.getDir(option.label())
          : new OpenDialog(option.label()).getPath();
    } finally {
      Recorder.record = recording;
    }
  }

  /** The dialog takes Enter and Escape. The name is the option's key. */
  private <T extends Component> T listening(T field, Option option) {
    field.setName(option.key());
    field.addKeyListener(dialog);
    return field;
  }

  private void place(Component component, int column, int width) {
    GridBagConstraints at = new GridBagConstraints();
    at.gridx = 2 * (cell % 2) + column;
    at.gridy = cell / 2;
    at.gridwidth = width;
    at.anchor = GridBagConstraints.WEST;
    at.fill =
        component instanceof Checkbox ? GridBagConstraints.NONE : GridBagConstraints.HORIZONTAL;
    at.insets = new Insets(1, at.gridx == 2 ? 16 : 0, 1, 2);
    panel.add(component, at);
  }
}
