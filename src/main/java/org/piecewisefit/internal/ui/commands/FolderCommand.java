package org.piecewisefit.internal.ui.commands;

import static org.piecewisefit.internal.workflow.options.Scope.Group.FILES;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.io.batch.Batch;
import org.piecewisefit.internal.io.batch.BatchLog;
import org.piecewisefit.internal.io.batch.BatchOptions;
import org.piecewisefit.internal.io.batch.ImageBatch;
import org.piecewisefit.internal.io.batch.OutputDirectory;
import org.piecewisefit.internal.io.batch.Study;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** Fits the images of a folder as the command line does. */
public abstract class FolderCommand extends BatchOptions implements MenuCommand {

  @Parameter(
      label = "Images",
      description = "The folder of images, or one image file. Each subfolder is a group.",
      style = "directory",
      persist = false)
  @Scope(group = FILES, first = true)
  private File input;

  @Parameter(
      label = "Results",
      description = "Each image gets a folder in here.",
      style = "directory",
      persist = false)
  @Scope(group = FILES, first = true)
  private File out;

  @Parameter(
      label = "Replace earlier results",
      description = "Replace the results that the images have in that folder.",
      persist = false)
  @Scope(group = FILES)
  private boolean overwrite;

  @Parameter(
      label = "Skip finished images",
      description = "Skip the images that have a whole result with the same options.",
      persist = false)
  @Scope(group = FILES)
  private boolean resume;

  /** The folder that its dialog proposes. */
  private File nearby;

  protected FolderCommand() {
    super(Scope.Kind.PLAIN);
  }

  @Override
  public final String purpose() {
    return "Fits each image of a folder, and saves its results, a table of all objects and a report that compares the groups. In Fiji,"
        + " Bio-Formats opens microscopes' own formats.";
  }

  @Override
  public final boolean isExpert(Option option) {
    return option.isExpert() || !option.suits(Model.JUMP);
  }

  @Override
  public final void takeInput(ImagePlus active) {
    nearby = Windows.folder(active);
  }

  @Override
  public final Optional<File> proposal(Option option) {
    return option.isFolder()
        ? Optional.of(option.key().equals("out") ? new File(nearby, "results") : nearby)
        : Optional.empty();
  }

  /** The folder for the results, as it was given. */
  protected final File results() {
    return out;
  }

  @Override
  public final void check() {
    if (input == null || !Files.exists(input.toPath())) {
      throw new IllegalArgumentException("input must be a folder of images");
    } else if (out == null) {
      throw new IllegalArgumentException("out must be a folder for the results");
    } else if (overwrite && resume) {
      throw new IllegalArgumentException("overwrite must be off if finished images are skipped");
    }
    new Images(this).check(Collections.emptyList());
  }

  @Override
  public final void run() {
    check();
    Images images = new Images(this);
    OutputDirectory output = new OutputDirectory(out.toPath(), images, overwrite, resume);
    boolean whole =
        StatusBar.during(
            bar ->
                new Batch(images, output, new Log(bar))
                    .run(Collections.singletonList(input.getPath())));
    String summary =
        whole
            ? "the results and " + Study.REPORT + " are in " + out
            : "some images were not fitted; the lines above say why";
    Windows.log(summary);
    Uncheck.run(() -> StudyTables.open(out.toPath()));
    IJ.showStatus(
        "Piecewise Fit: " + (whole ? "done" : "some images were not fitted; see the Log"));
  }

  /** Opens the files with ImageJ. */
  private static final class Images extends ImageBatch {
    Images(BatchOptions options) {
      super(options);
    }

    @Override
    public Subcommand withDefaults() {
      return new Images(new BatchOptions(Scope.Kind.PLAIN));
    }

    @Override
    public int threads() {
      return Prefs.getThreads();
    }

    @Override
    protected List<Series> series(Path file) throws IOException {
      return ImageOpener.series(file);
    }

    @Override
    protected Planes labels(Path file) throws IOException {
      return ImageOpener.labels(file);
    }
  }

  /** Reports in ImageJ's log and its progress bar. */
  private static final class Log implements BatchLog {
    private final Monitor bar;

    Log(Monitor bar) {
      this.bar = bar;
    }

    @Override
    public void print(String line) {
      IJ.log(line);
    }

    @Override
    public void printError(String line) {
      IJ.log(
          line.replace("--overwrite", "\"Replace earlier results\"")
              .replace("--resume", "\"Skip finished images\"")
              .replace("--series", "\"Series\"")
              .replace("--out", "folder"));
    }

    @Override
    public Monitor monitor(int input, int inputs) {
      return new Monitor() {
        @Override
        public void progress(double share) {
          bar.progress((input + share) / inputs);
        }

        @Override
        public boolean isCancelled() {
          return bar.isCancelled();
        }
      };
    }
  }
}
