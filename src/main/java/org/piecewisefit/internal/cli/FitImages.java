package org.piecewisefit.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.piecewisefit.internal.batch.ImageBatch;
import org.piecewisefit.internal.batch.Subcommand;
import org.piecewisefit.internal.formats.ImageFiles;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.planes.Series;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** The subcommand {@code fit}, which reads files with our own readers. */
class FitImages extends ImageBatch {
  @Parameter(
      label = "Threads",
      description = "The number of threads. It does not change the result.")
  private int threads = Settings.defaults().threads();

  @Override
  public Subcommand withDefaults() {
    return new FitImages();
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  protected List<Series> series(Path file) throws IOException {
    return ImageFiles.series(file);
  }

  @Override
  protected Planes labels(Path file) throws IOException {
    return ImageFiles.openLabels(file);
  }
}
