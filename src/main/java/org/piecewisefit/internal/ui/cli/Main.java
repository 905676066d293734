package org.piecewisefit.internal.ui.cli;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.io.batch.Batch;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.OutputDirectory;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. */
public final class Main {
  /** The exit status if any input failed, and if the arguments were wrong. */
  static final int FAILED = 1;

  private static final int MISUSED = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(run(System.out, System.err, arguments));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintStream out, PrintStream err, String... arguments) {
    List<Subcommand> commands =
        Arrays.asList(
            new FitImages(),
            new FitVolumes(),
            new FitPoints(),
            new FitProfiles(),
            new TeachImages());
    CommandSpec root = CommandSpec.create().name("piecewise-fit").mixinStandardHelpOptions(true);
    root.version("Piecewise Fit " + FitJson.version());
    root.usageMessage().description("Explains images as smooth surfaces that meet along curves.");
    commands.forEach(command -> root.addSubcommand(command.name(), spec(command)));
    root.addSubcommand(
        "merge",
        withInputs(CommandSpec.create(), Merge.SUMMARY, "Results, or folders of results.")
            .addOption(outFolder())
            .addOption(flag("--help", "Show this help.").usageHelp(true).build()));
    CommandLine line = new CommandLine(root).setExpandAtFiles(false).setUsageHelpWidth(100);
    line.setOut(new PrintWriter(new OutputStreamWriter(out, Charset.defaultCharset()), true));
    try {
      ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        err.print(line.getUsageMessage());
        return MISUSED;
      }
      return run(parsed.subcommand(), new Terminal(out, err)) ? 0 : FAILED;
    } catch (ParameterException e) {
      err.println(e.getMessage() + " (--help lists the options)");
    } catch (IllegalArgumentException e) {
      err.println(ErrorMessages.cause(e));
    }
    return MISUSED;
  }

  private static boolean run(ParseResult parsed, Terminal terminal) {
    Path out = Paths.get(parsed.matchedOption("out").<String>getValue());
    String[] inputs = parsed.matchedPositional(0).getValue();
    if (parsed.commandSpec().name().equals("merge")) {
      return new Merge(out, terminal).run(Arrays.asList(inputs));
    }
    Subcommand command = (Subcommand) parsed.commandSpec().userObject();
    List<Option> given = new ArrayList<>();
    for (Option option : command.options()) {
      if (parsed.hasMatchedOption(option.key())) {
        option.set(parsed.matchedOption(option.key()).getValue().toString());
        given.add(option);
      }
    }
    command.check(given);
    if (command instanceof TeachImages) {
      return ((TeachImages) command).teach(Arrays.asList(inputs), out, terminal);
    }
    OutputDirectory output =
        new OutputDirectory(
            out, command, parsed.hasMatchedOption("overwrite"), parsed.hasMatchedOption("resume"));
    return new Batch(command, output, terminal).run(Arrays.asList(inputs));
  }

  private static CommandSpec withInputs(CommandSpec spec, String summary, String inputs) {
    spec.usageMessage().description(summary).sortOptions(false).abbreviateSynopsis(true);
    return spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("INPUT")
            .arity("1..*")
            .required(true)
            .type(String[].class)
            .description(inputs)
            .build());
  }

  private static OptionSpec outFolder() {
    return out("DIR", "Each input gets a folder in here.");
  }

  private static OptionSpec out(String label, String help) {
    return OptionSpec.builder("--out")
        .paramLabel(label)
        .required(true)
        .type(String.class)
        .description(help)
        .build();
  }

  private static CommandSpec spec(Subcommand command) {
    CommandSpec spec =
        withInputs(
            CommandSpec.wrapWithoutInspection(command),
            command.summary(),
            "Files, or folders of files.");
    if (command instanceof TeachImages) {
      spec.addOption(out("FILE", "The detector's file. An earlier detector there is replaced."));
    } else {
      spec.addOption(outFolder());
      spec.addOption(flag("--overwrite", "Replace earlier results.").build());
      spec.addOption(
          flag("--resume", "Skip the inputs that have a whole result with the same options.")
              .build());
    }
    List<Option> options = command.options();
    options.stream().filter(o -> !o.isExpert()).forEach(o -> spec.addOption(spec(o)));
    options.stream().filter(Option::isExpert).forEach(o -> spec.addOption(spec(o)));
    return spec.addOption(flag("--help", "Show this help.").usageHelp(true).build());
  }

  private static OptionSpec spec(Option option) {
    String name = "--" + option.key();
    String help = option.label() + ": " + option.description().replace("%", "%%");
    if (option.isFlag()) {
      return flag(name, help).build();
    }
    String choices = String.join("|", option.choices());
    return OptionSpec.builder(name)
        .type(String.class)
        .paramLabel(option.isFile() ? "FILE" : choices.isEmpty() ? "VALUE" : choices)
        .description(option.text().isEmpty() ? help : help + " Default: " + option.text() + ".")
        .build();
  }

  private static OptionSpec.Builder flag(String name, String help) {
    return OptionSpec.builder(name).type(boolean.class).description(help);
  }
}
