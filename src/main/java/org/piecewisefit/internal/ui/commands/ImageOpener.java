package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.io.Opener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.text.FileNames;
import org.piecewisefit.settings.Model;

/**
 * Opens image files through ImageJ, and through Bio-Formats where that is installed, with no
 * dialog.
 */
final class ImageOpener {
  /** The files that ImageJ's own readers know best. It ignores the description of an OME-TIFF. */
  private static final String PLAIN = "(?is).*(?<!\\.ome)\\.(tiff?|png|jpe?g|gif|bmp)";

  private ImageOpener() {}

  /**
   * The outlines for an image that are in an open label image with some title, or else in the file
   * at that path.
   */
  static GivenOutlines outlines(String start, Planes image, Model model) {
    ImagePlus open = WindowManager.getImage(start);
    Path file = FileNames.path(open == null ? start : "");
    try {
      if (open == null && RoiFiles.isRois(file)) {
        return GivenOutlines.of(RoiFiles.read(file), image);
      } else if (open == null && !Files.isRegularFile(file)) {
        throw new IllegalArgumentException(
            "start is neither an open image nor an image file: " + start);
      }
      return GivenOutlines.of(
          ImagePlanes.ofLabels(open == null ? open(file, new ArrayList<>()) : open), image, model);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first image of a file. It is read when it is needed. */
  static Series series(Path file) throws IOException {
    List<String> warnings = new ArrayList<>();
    return new Series(
        Collections.singletonList(file.toRealPath()),
        0,
        warnings,
        Collections.emptyList(),
        () -> new ImagePlanes(open(file, warnings)));
  }

  static ImagePlus open(Path file, List<String> warnings) throws IOException {
    String path = FileNames.text(file);
    boolean plain = path.matches(PLAIN);
    ImagePlus image = plain ? withImageJ(path) : null;
    image = image == null ? Opener.openUsingBioFormats(path) : image;
    if (image == null && !plain) {
      image = withImageJ(path);
      warnings.add("without Bio-Formats, the file's channels, axes and pixel size may be wrong");
    }
    if (image == null || image.getProcessor() == null) {
      throw new IOException(
          "ImageJ cannot open the file: it is damaged, or needs Fiji's Bio-Formats");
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
