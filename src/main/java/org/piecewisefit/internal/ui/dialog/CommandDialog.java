package org.piecewisefit.internal.ui.dialog;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import ij.gui.NonBlockingGenericDialog;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Timer;
import org.piecewisefit.internal.ui.commands.MenuCommand;
import org.piecewisefit.internal.workflow.options.MacroLine;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.run.LastFit;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/**
 * Asks for a command's options: the few that matter, a button for the rest, and a preview. The
 * image can be zoomed meanwhile. The last values are remembered for this dialog alone.
 */
public final class CommandDialog {
  private static final String PREVIEW = "preview";
  private static final String MORE = "More Options...";

  /** Room for a sentence, in pixels of the screen. */
  private static final int STATUS_WIDTH = 440;

  /** The height of the buttons that a dialog gets when it is shown. */
  private static final int BUTTONS = 60;

  /** How long a selection must rest before the dialog follows it. */
  private static final int SETTLING_MILLIS = 250;

  private final String label;
  private final String title;
  private final Supplier<MenuCommand> commands;
  private final ImagePlus image;
  private final MenuCommand defaults;
  private final Map<String, String> texts = Collections.synchronizedMap(new LinkedHashMap<>());
  private final Label status =
      new Label() {
        private static final long serialVersionUID = 1;

        @Override
        public Dimension getPreferredSize() {
          return new Dimension(STATUS_WIDTH, super.getPreferredSize().height);
        }
      };
  private final Checkbox previewing = new Checkbox("Preview");
  private final Button more = new Button(MORE);
  private final LastFit lastFit = new LastFit();
  private final WarmUp warmUp = new WarmUp();
  private LivePreview preview;

  /** Those that are on the screen. */
  private final List<Form> forms = new ArrayList<>();

  /**
   * Prepares the dialog.
   *
   * @param commands makes a command with its defaults, which has taken its input
   * @param image the active image, or null
   */
  public CommandDialog(String label, Supplier<MenuCommand> commands, ImagePlus image) {
    this.label = label;
    this.commands = commands;
    this.image = image;
    title = label.replace("...", "");
    defaults = commands.get();
    defaults.previewJob().ifPresent(unused -> warmUp.start());
    defaults.options().forEach(option -> texts.put(option.key(), firstText(option)));
  }

  /**
   * What was last given; but a proposal for a file to write, and for a field that would be empty.
   */
  private String firstText(Option option) {
    String last =
        defaults.applies(option)
            ? Prefs.get(preference(option.key()), option.text())
            : option.text();
    return defaults
        .proposal(option)
        .filter(file -> option.isNewFile() || last.isEmpty())
        .map(File::getPath)
        .orElse(last);
  }

  /** Has the next dialog of a command start with a value. */
  public static void preset(Class<? extends MenuCommand> command, String key, String text) {
    Prefs.set(preference(command, key), text);
  }

  /** The command with the options that the user chose; none if they cancelled. */
  public Optional<MenuCommand> ask() {
    GenericDialog dialog = new NonBlockingGenericDialog(title);
    for (String notice : defaults.notices()) {
      dialog.setInsets(0, 5, 0);
      dialog.addMessage(notice);
    }
    forms.add(new Form(dialog, defaults, options(false), texts, () -> update(dialog)));
    Panel footer = new Panel(new BorderLayout());
    Panel buttons = new Panel(new FlowLayout(FlowLayout.RIGHT));
    if (!options(true).isEmpty()) {
      more.addActionListener(event -> askMore(dialog));
      buttons.add(more);
    }
    // ImageJ's own Help button opens a window that the dialog covers.
    Button help = new Button("Help");
    help.addActionListener(event -> new HTMLDialog(dialog, title + ": Help", help()));
    buttons.add(help);
    footer.add(buttons, BorderLayout.EAST);
    if (defaults.previewJob().isPresent() && image.getCanvas() != null) {
      preview = new LivePreview(image, status::setText, this::labelled);
      previewing.setState(Prefs.get(preference(PREVIEW), true));
      previewing.addItemListener(event -> update(dialog));
      footer.add(previewing, BorderLayout.WEST);
    }
    footer.add(status, BorderLayout.SOUTH);
    dialog.addPanel(footer);

    dialog.addWindowListener(new FirstUpdate(() -> update(dialog)));
    placeBesideImage(dialog);
    // ImageJ reports a change before it makes it, and many while the user drags.
    Timer settled = new Timer(SETTLING_MILLIS, event -> update(dialog));
    settled.setRepeats(false);
    RoiListener selection =
        (changed, action) -> {
          if (changed == image) {
            settled.restart();
          }
        };
    Roi.addRoiListener(selection);
    try {
      dialog.showDialog();
    } finally {
      Roi.removeRoiListener(selection);
      if (preview != null) {
        preview.close();
      }
    }
    return dialog.wasOKed() ? Optional.of(accept()) : Optional.empty();
  }

  /** Puts a dialog on the side of the image's window that has more room. */
  private void placeBesideImage(GenericDialog dialog) {
    if (image != null && image.getWindow() != null) {
      Rectangle taken = image.getWindow().getBounds();
      Rectangle screen = GUI.getMaxWindowBounds(image.getWindow());
      dialog.pack();
      double x =
          taken.getCenterX() <= screen.getCenterX() ? taken.getMaxX() : taken.x - dialog.getWidth();
      dialog.setLocation(
          (int) Math.max(screen.x, Math.min(screen.getMaxX() - dialog.getWidth(), x)),
          (int)
              Math.max(
                  screen.y, Math.min(screen.getMaxY() - dialog.getHeight() - BUTTONS, taken.y)));
    }
  }

  private MenuCommand accept() {
    forms.forEach(form -> form.readInto(texts));
    MenuCommand command;
    try {
      command = command();
    } catch (IllegalArgumentException e) {
      // Enter accepts the dialog even while its OK button is off.
      throw new IllegalArgumentException(labelled(e.getMessage()), e);
    }
    // Only what the user has changed is remembered, so that a new default reaches everyone.
    for (Option option : defaults.options()) {
      String text = texts.get(option.key());
      Prefs.set(preference(option.key()), text.equals(option.text()) ? null : text);
    }
    Prefs.set(preference(PREVIEW), previewing.getState());
    command.accepted();
    MacroLine.record(label, command.options(), defaults.options());
    return command;
  }

  private void askMore(GenericDialog parent) {
    GenericDialog dialog = new GenericDialog(title + ": More Options");
    dialog.addMessage("Whatever is left at auto is chosen from the image.");
    Map<String, String> before = new HashMap<>(texts);
    Form rest = new Form(dialog, defaults, options(true), texts, () -> update(parent));
    forms.add(rest);
    dialog.enableYesNoCancel("OK", "Defaults");
    dialog.showDialog();
    rest.readInto(texts);
    forms.remove(rest);
    if (!dialog.wasOKed()) {
      options(true)
          .forEach(
              option ->
                  texts.put(
                      option.key(),
                      dialog.wasCanceled() ? before.get(option.key()) : option.text()));
    }
    update(parent);
  }

  /** Checks the options and renews the preview. */
  private void update(GenericDialog dialog) {
    if (!dialog.isShowing()) {
      return;
    }
    forms.forEach(form -> form.readInto(texts));
    if (preview != null) {
      preview.hide();
    }
    long changed =
        options(true).stream()
            .filter(option -> !option.text().equals(texts.get(option.key())))
            .count();
    more.setLabel(changed == 0 ? MORE : "More (" + changed + " set)...");
    boolean valid = true;
    try {
      MenuCommand command = command();
      status.setText("");
      if (preview != null && previewing.getState()) {
        warmUp.stop();
        command.previewJob().ifPresent(preview::show);
      }
    } catch (IllegalArgumentException e) {
      status.setText(labelled(ErrorMessages.cause(e)));
      valid = false;
    }
    status.setForeground(valid ? null : Color.RED.darker());
    dialog.getButtons()[0].setEnabled(valid);
  }

  /** A message with the dialog's labels in place of the keys that it names. */
  private String labelled(String message) {
    String text = message;
    for (Option option : defaults.options()) {
      // A key such as "start" is also a plain word, so it counts only where a key is expected.
      String before = option.key().matches(".*-.*|upsample") ? "(?<![\\w\"-])" : "(?:^|(?<=set ))";
      String name = '"' + option.label().replaceFirst(" \\(.*", "") + '"';
      text =
          text.replaceAll(
              before + Pattern.quote(option.key()) + "(?![\\w-])", Matcher.quoteReplacement(name));
    }
    return text;
  }

  private MenuCommand command() {
    MenuCommand command = commands.get();
    command.options().forEach(option -> option.set(texts.get(option.key())));
    command.check();
    command.share(lastFit);
    return command;
  }

  private List<Option> options(boolean expert) {
    List<Option> options = new ArrayList<>(defaults.options());
    options.removeIf(option -> defaults.isExpert(option) != expert || !defaults.applies(option));
    return options;
  }

  private String preference(String key) {
    return preference(defaults.getClass(), key);
  }

  private static String preference(Class<?> command, String key) {
    return "piecewise-fit." + command.getSimpleName() + "." + key;
  }

  private String help() {
    return Stream.concat(options(false).stream(), options(true).stream())
        .map(o -> "<b>" + o.label() + "</b> (<tt>" + o.key() + "</tt>)<br>" + o.description())
        .collect(
            Collectors.joining(
                "<br><br>",
                "<html><body style='width:380px'><h2>"
                    + title
                    + "</h2>"
                    + defaults.purpose()
                    + "<hr>",
                "</body></html>"));
  }

  /** Runs once the dialog is on the screen. */
  private static final class FirstUpdate extends WindowAdapter {
    private final Runnable update;

    FirstUpdate(Runnable update) {
      this.update = update;
    }

    @Override
    public void windowOpened(WindowEvent event) {
      update.run();
    }
  }
}
