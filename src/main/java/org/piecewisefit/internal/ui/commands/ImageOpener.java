package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.io.Opener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.io.read.UnknownFormatException;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.settings.Model;

/**
 * Opens image files within ImageJ, with no dialog. Bio-Formats, where it is installed, opens those
 * that we cannot read.
 */
final class ImageOpener {
  private static final String TIFF = "(?is).*\\.tiff?";

  private ImageOpener() {}

  /**
   * The outlines for an image that are in an open label image with some title, or else in the file
   * at that path.
   */
  static GivenOutlines outlines(String start, Planes image, Model model) {
    ImagePlus open = WindowManager.getImage(start);
    Path file = Paths.get(open == null ? start : "");
    try {
      if (open == null && RoiFiles.isRois(file)) {
        return GivenOutlines.of(RoiFiles.read(file), image);
      } else if (open == null && !Files.isRegularFile(file)) {
        throw new IllegalArgumentException(
            "start is neither an open image nor an image file: " + start);
      }
      return GivenOutlines.of(
          open == null ? labels(file) : ImagePlanes.ofLabels(open), image, model);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The images of a file. Our own readers come first, so that a result equals the command line's.
   */
  static List<Series> series(Path file) throws IOException {
    try {
      List<Series> all = ImageFiles.series(file);
      // A codec that we lack shows only when the pixels are opened.
      all.get(0).open();
      return all;
    } catch (UnknownFormatException e) {
      List<String> warnings = new ArrayList<>();
      return Collections.singletonList(
          new Series(
              Collections.singletonList(file.toRealPath()),
              0,
              warnings,
              Collections.emptyList(),
              () -> new ImagePlanes(openForeign(file, warnings, e))));
    }
  }

  /** The labels in a file. */
  static Planes labels(Path file) throws IOException {
    try {
      return ImageFiles.openLabels(file);
    } catch (UnknownFormatException e) {
      return ImagePlanes.ofLabels(openForeign(file, new ArrayList<>(), e));
    }
  }

  /**
   * Opens a file that we cannot read. ImageJ's own reader is not given a TIFF, since it misreads
   * some without an error.
   */
  private static ImagePlus openForeign(
      Path file, List<String> warnings, UnknownFormatException cause) throws IOException {
    String path = file.toAbsolutePath().toString();
    ImagePlus image = Opener.openUsingBioFormats(path);
    if (image != null) {
      warnings.add(
          "Bio-Formats opened the file; if it has several series, only the first was fitted");
    } else if (!path.matches(TIFF)) {
      image = withImageJ(path);
      warnings.add("without Bio-Formats, the file's channels, axes and pixel size may be wrong");
    }
    if (image == null || image.getProcessor() == null) {
      throw new IOException(cause.getMessage(), cause);
    }
    return image;
  }

  /** An error would open a dialog and stop the macro, so it is sent to the log instead. */
  private static ImagePlus withImageJ(String path) {
    boolean before = IJ.redirectingErrorMessages();
    IJ.redirectErrorMessages(true);
    try {
      Opener opener = new Opener();
      opener.setSilentMode(true);
      return opener.getFileType(path) == Opener.UNKNOWN ? null : opener.openImage(path);
    } catch (RuntimeException e) {
      return null;
    } finally {
      IJ.redirectErrorMessages(before);
    }
  }
}
