package org.piecewisefit.internal.ui.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.piecewisefit.internal.io.batch.BatchOptions;
import org.piecewisefit.internal.io.batch.ImageBatch;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** A subcommand that reads image files, with our own readers. */
abstract class ImageSubcommand extends ImageBatch {
  @Parameter(
      label = "Threads",
      description = "The number of threads. It does not change the result.")
  private int threads = Settings.defaults().threads();

  ImageSubcommand(Scope.Kind kind) {
    super(new BatchOptions(kind));
  }

  @Override
  public final int threads() {
    return threads;
  }

  @Override
  protected final List<Series> series(Path file) throws IOException {
    return ImageFiles.series(file);
  }

  @Override
  protected final Planes labels(Path file) throws IOException {
    return ImageFiles.openLabels(file);
  }
}
