package org.piecewisefit.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.piecewisefit.internal.files.ResultFiles;
import org.piecewisefit.internal.files.TableFiles;
import org.piecewisefit.internal.options.Option;
import org.piecewisefit.internal.options.OptionValues;
import org.piecewisefit.internal.options.ProfileOptions;
import org.piecewisefit.internal.output.ProfileResult;
import org.piecewisefit.internal.tables.Columns.Wanted;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** The subcommand {@code profile}. */
final class FitProfiles extends ProfileOptions implements Subcommand {
  @Parameter(label = "Position column", description = "The heading or the number of the column.")
  private String position = OptionValues.AUTO;

  @Parameter(label = "Value column", description = "The heading or the number of the column.")
  private String value = OptionValues.AUTO;

  @Override
  public String name() {
    return "profile";
  }

  @Override
  public String summary() {
    return "Finds the jumps and the kinks in tables of a position and a value. Lengths in the options are in mean steps between positions.";
  }

  @Override
  public void check(List<Option> given) {
    settings().build();
  }

  @Override
  public boolean reads(Path file) {
    return TableFiles.isTable(file);
  }

  @Override
  public Outcome process(Path input, Path folder, Monitor monitor) throws IOException {
    double[][] columns =
        TableFiles.open(input).pick(new Wanted("position", position), new Wanted("value", value));
    ProfileResult result = new ProfileResult(columns[0], columns[1], settings().build(), monitor);
    ResultFiles.append(result.breaks(), folder.resolve("breaks.csv"));
    ResultFiles.append(result.samples(), folder.resolve("profile.csv"));
    try (OutputStream out = Files.newOutputStream(folder.resolve("preview.png"))) {
      ImageIO.write(
          result.plot("", "Position", "Value").getProcessor().getBufferedImage(), "png", out);
    }
    new FitJson(input, this).with(result.profile).write(folder);
    return new Outcome(result.summary(), result.profile.warnings(), true);
  }
}
