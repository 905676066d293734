package org.piecewisefit.internal.workflow.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.util.ConstantUtils;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.piecewisefit.Lesson;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.TrainedDetector;

/** Collects a lesson from the user's images, teaches a detector, and writes its file. */
public final class LessonRun {
  /** The margin of the image round the checked part that the network sees too, in pixels. */
  private static final int CONTEXT = 96;

  /** For a plane that nobody has corrected. */
  public static final RandomAccessible<BoolType> UNCORRECTED =
      ConstantUtils.constantRandomAccessible(new BoolType(false), 2);

  /** Scores that differ by less count as equal. */
  private static final double MIN_CHANGE = 0.03;

  private final Path file;
  private final Lesson lesson = new Lesson();

  /** The first plane that has objects, on which the result is shown. */
  private Optional<PlaneRun> shown = Optional.empty();

  /**
   * Prepares, and throws an {@code IllegalArgumentException} if the detector cannot be written to
   * the file.
   */
  public LessonRun(File file) {
    this.file = requireWritable(file);
  }

  /**
   * The path of a file that a detector may be written to. It throws an {@code
   * IllegalArgumentException} for any other.
   */
  public static Path requireWritable(File out) {
    if (out == null) {
      throw new IllegalArgumentException("out must name the detector's file");
    }
    Path file = out.toPath();
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(
          "out must be a file, such as cells.detector, but " + file + " is a folder");
    } else if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new IllegalArgumentException(
          "out cannot be written, since " + folder + " is not a folder that you may write in");
    } else if (Files.exists(file) && file.toFile().length() > 0) {
      try {
        TrainedDetector.read(file);
      } catch (IOException e) {
        throw new IllegalArgumentException(
            "out would replace " + file + ", which is not a whole detector: choose another name",
            e);
      }
    }
    return file;
  }

  /**
   * Adds some planes of an image. Of several planes, those with no outline are left out, since the
   * user may not have looked at them.
   *
   * @param checked the part in which every object has an outline. If nothing is selected, objects
   *     may lack one
   * @param corrected for each plane, whether the user has corrected a pixel, so that it shows no
   *     other object
   */
  public void add(
      Planes image,
      FittedChannels channels,
      List<Position> positions,
      Selection checked,
      GivenOutlines outlines,
      Function<Position, RandomAccessible<BoolType>> corrected) {
    Interval window =
        Intervals.intersect(
            Intervals.expand(checked.interval(), CONTEXT),
            new FinalInterval(image.width(), image.height()));
    MemoryLimits.checkPlane(
        window.dimension(0),
        window.dimension(1),
        MemoryLimits.bytesPerPixel(Settings.defaults(), true, channels.numbers.size()));
    for (Position at : positions) {
      RandomAccessibleInterval<IntType> labels = outlines.labels(at);
      boolean hasObjects = hasObjects(Views.interval(labels, checked.interval()));
      if (hasObjects && checked.isAll) {
        lesson.addPartlyLabelled(channels.read(at, window), corrected.apply(at), labels);
      } else if (hasObjects || positions.size() == 1) {
        lesson.add(channels.read(at, window), checked.everywhere(), labels);
      }
      if (hasObjects && !shown.isPresent()) {
        shown =
            Optional.of(
                new PlaneRun(
                    image, checked, Collections.singletonList(at), channels, Reporting.PLAIN));
      }
    }
  }

  private static boolean hasObjects(RandomAccessibleInterval<IntType> labels) {
    for (IntType label : Views.flatIterable(labels)) {
      if (label.get() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Teaches, and writes the file. If it fails or is cancelled, an earlier file stays as it was. */
  public Teaching teach(Settings settings, Monitor monitor) throws IOException {
    Teaching taught = new PiecewiseFit(settings, monitor).teach(lesson);
    taught.detector().write(file);
    return taught;
  }

  /** Fits the first plane that has objects with the taught detector. */
  public PlaneRun result(Teaching taught, int threads, Monitor monitor) {

    shown
        .get()
        .run(Settings.builder().threads(threads).detector(taught.detector()).build(), monitor);
    return shown.get();
  }

  /** Sentences for the user on what was taught, and how well. */
  public List<String> report(Teaching taught) {
    List<String> lines = new ArrayList<>();
    lines.add("Taught " + Formats.count(taught.objects(), "object") + " -> " + file);
    double gain = taught.newScore() - taught.oldScore();
    if (taught.heldBack() == 0) {
      lines.add("There were too few objects to test whether it is better now.");
    } else {
      lines.add(
          gain > MIN_CHANGE
              ? "It is better now."
              : gain < -MIN_CHANGE
                  ? "It is worse now: keep the old detector, or outline more objects."
                  : "It is about as good as before.");
      lines.add(
          String.format(
              Locale.ROOT,
              "F1 on %s held back (1 is perfect): %.2f before, %.2f now.",
              Formats.count(taught.heldBack(), "object"),
              taught.oldScore(),
              taught.newScore()));
    }
    if (!taught.isRefined(Border.STEP) && !taught.isRefined(Border.LINE)) {
      lines.add(
          "Outlines will be the network's own, with the flag unrefined. That needs no action.");
    }
    return lines;
  }
}
