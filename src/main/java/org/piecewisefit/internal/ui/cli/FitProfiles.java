package org.piecewisefit.internal.ui.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import javax.imageio.ImageIO;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.InputFile;
import org.piecewisefit.internal.io.batch.Job;
import org.piecewisefit.internal.io.batch.Outcome;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.io.read.TableFiles;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.ProfileOptions;
import org.piecewisefit.internal.workflow.report.ProfileResult;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** The subcommand {@code profile}. */
final class FitProfiles implements Subcommand {
  private final ProfileOptions options = new ProfileOptions();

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
  public List<Option> options() {
    return options.with(this);
  }

  @Override
  public void check(List<Option> given) {
    options.settings().build();
  }

  @Override
  public boolean reads(Path file) {
    return TableFiles.isTable(file);
  }

  @Override
  public Subcommand withDefaults() {
    return new FitProfiles();
  }

  @Override
  public List<Job> jobs(InputFile file) throws IOException {
    return Collections.singletonList(new ProfileJob(file));
  }

  /** Fits one table. */
  private final class ProfileJob extends Job {
    ProfileJob(InputFile file) throws IOException {
      super(file);
    }

    @Override
    protected Outcome run(Path folder, Monitor monitor) throws IOException {
      double[][] columns = TableFiles.open(file).profile(position, value);
      ProfileResult result =
          new ProfileResult(columns[0], columns[1], options.settings().build(), monitor);
      RowWriter.append(result.breaks(), folder.resolve("breaks.csv"));
      RowWriter.append(result.samples(), folder.resolve("profile.csv"));
      try (OutputStream out = Files.newOutputStream(folder.resolve("preview.png"))) {
        ImageIO.write(
            result.plot("", "Position", "Value").getProcessor().getBufferedImage(), "png", out);
      }
      new FitJson(this, FitProfiles.this).with(result.profile).write(folder);
      return new Outcome(result.summary(), result.profile.warnings(), true);
    }
  }
}
