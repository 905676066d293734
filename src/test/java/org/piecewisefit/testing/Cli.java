package org.piecewisefit.testing;

import ij.IJ;
import ij.measure.ResultsTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.piecewisefit.internal.ui.cli.Main;

/** The command line in this process, with inputs and results in one folder. */
public record Cli(Path folder) {
  public Path out() {
    return folder.resolve("out");
  }

  /** Runs a subcommand, and adds {@code --out}. */
  public Jvm.Exit run(Object... arguments) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream both = new PrintStream(printed, true);
    String[] all =
        Stream.concat(Arrays.stream(arguments), Stream.of("--out", out()))
            .map(Object::toString)
            .toArray(String[]::new);
    return new Jvm.Exit(Main.run(both, both, all), printed.toString());
  }

  /** Saves an image of a disc. */
  public Path disc(String name, double radius) throws IOException {
    return save(
        name,
        Drawing.camera(64, 48, 1, Shapes.onRamp(Shapes.disc(30, 24, radius), 100)).noisy(1, 1));
  }

  public Path save(String name, Drawing drawing) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    IJ.saveAsTiff(drawing.imagePlus(name), file.toString());
    return file;
  }

  /** A table among the results. */
  public ResultsTable table(String name) throws IOException {
    return ResultsTable.open(out().resolve(name).toString());
  }

  /** The names in the output folder, hidden ones too, but not the files that join its results. */
  public List<String> results() throws IOException {
    return names(out()).stream()
        .filter(name -> !name.matches("(groups|regions)\\.csv|report\\.html"))
        .toList();
  }

  /** The names in a folder, hidden ones too. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }
}
