package org.piecewisefit.internal.ui.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.InputFile;
import org.piecewisefit.internal.io.batch.Job;
import org.piecewisefit.internal.io.batch.Outcome;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.io.read.TableFiles;
import org.piecewisefit.internal.io.write.OutlineFiles;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.ScatterOptions;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** The subcommand {@code scatter}. */
final class FitPoints implements Subcommand {
  private final ScatterOptions options = new ScatterOptions();

  @Parameter(
      label = "Threads",
      description = "The number of threads. It does not change the result.")
  private int threads = Settings.defaults().threads();

  @Override
  public String name() {
    return "scatter";
  }

  @Override
  public String summary() {
    return "Fits tables of x, y and a value. Lengths in the options are in steps of the grid.";
  }

  @Override
  public List<Option> options() {
    return options.with(this);
  }

  @Override
  public void check(List<Option> given) {
    Subcommand.requireSuiting(given, options.model());
    options.settings().threads(threads).build();
    options.upsample();
  }

  @Override
  public boolean reads(Path file) {
    return TableFiles.isTable(file);
  }

  @Override
  public Subcommand withDefaults() {
    return new FitPoints();
  }

  @Override
  public List<Job> jobs(InputFile file) throws IOException {
    return Collections.singletonList(new PointsJob(file));
  }

  /** Fits one table. */
  private final class PointsJob extends Job {
    PointsJob(InputFile file) throws IOException {
      super(file);
    }

    @Override
    protected Outcome run(Path folder, Monitor monitor) throws IOException {
      PlaneRun result =
          PlaneRun.ofPoints(
              options.columns(TableFiles.open(file)),
              options.settings().threads(threads).build(),
              options.upsample(),
              monitor);
      try (OutlineFiles files = new OutlineFiles(result, folder, false)) {
        ResultFiles all =
            new ResultFiles(result, files, folder, OptionalInt.of(options.upsample()));
        all.add(threads, monitor);
        all.finish();
      }
      new FitJson(this, FitPoints.this).with(result).write(folder);
      return Outcome.of(result);
    }
  }
}
