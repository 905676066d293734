package org.piecewisefit.internal.ui.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import org.piecewisefit.internal.io.batch.BatchLog;
import org.piecewisefit.internal.io.batch.ImageInput;
import org.piecewisefit.internal.io.batch.InputFile;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Monitor;

/** The subcommand {@code teach}, which makes one detector from all of its inputs. */
final class TeachImages extends ImageSubcommand {
  TeachImages() {
    super(Scope.Kind.LESSON);
  }

  @Override
  public Subcommand withDefaults() {
    return new TeachImages();
  }

  @Override
  public String name() {
    return "teach";
  }

  @Override
  public String summary() {
    return "Teaches a detector the objects that --start outlines, for fit --detector.";
  }

  @Override
  public void check(List<Option> given) {
    super.check(given);
    if (!options.hasStart()) {
      throw new IllegalArgumentException("teach needs the true outlines: give --start");
    }
  }

  /**
   * Whether the detector was written. One input that fails ends the lesson, which would else be
   * another.
   */
  boolean teach(List<String> inputs, Path out, BatchLog log) {
    LessonRun run = new LessonRun(out.toFile());
    String subject = "";
    try {
      for (String input : inputs) {
        subject = input + ": ";
        for (InputFile file : InputFile.list(Paths.get(input), this)) {
          subject = file.path + ": ";
          for (ImageInput image : open(file)) {
            add(image, run);
          }
        }
      }
      subject = "";
      Teaching taught = run.teach(options.settings().threads(threads()).build(), log.monitor(0, 1));
      run.report(taught).forEach(log::print);
      taught.warnings().forEach(warning -> log.printError("warning: " + warning));
      Path picture = out.resolveSibling(out.getFileName() + ".png");
      // A file of that name may be the user's, or the very image that was taught.
      for (int copy = 2; Files.exists(picture, LinkOption.NOFOLLOW_LINKS); copy++) {
        picture = out.resolveSibling(out.getFileName() + "-" + copy + ".png");
      }
      PlaneRun shown = run.result(taught, threads(), Monitor.NONE);
      Preview.of(shown.image, shown.fitted.get(0), 1).write(picture);
      log.print("What it finds in the lesson's first image -> " + picture);
      return true;
    } catch (IOException | UncheckedIOException | IllegalArgumentException | OutOfMemoryError e) {
      log.printError(subject + ErrorMessages.cause(e));
      return false;
    }
  }

  private void add(ImageInput input, LessonRun run) throws IOException {
    if (!input.losses.isEmpty()) {
      throw new IOException(input.losses.get(0));
    }
    Planes planes = input.planes;
    FittedChannels channels = options.channels(planes).inColour();
    run.add(
        planes,
        channels,
        planes.ofChannel(channels.first(planes)),
        new Selection(planes, input.roi),
        starts(input.start.get(), planes),
        at -> LessonRun.UNCORRECTED);
  }
}
