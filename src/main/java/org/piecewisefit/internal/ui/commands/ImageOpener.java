package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.io.Opener;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.io.read.UnknownFormatException;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.settings.Model;

/**
 * Opens image files within ImageJ, with no dialog. Bio-Formats, where it is installed, opens those
 * that we cannot read.
 */
final class ImageOpener {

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
      requireCodec(all.get(0).open());
      return all;
    } catch (UnknownFormatException e) {
      List<String> warnings = new ArrayList<>();
      return Collections.singletonList(
          new Series(
              Collections.singletonList(file.toRealPath()),
              0,
              warnings,
              Collections.emptyList(),
              () -> planes(openForeign(file, warnings, e), file)));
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
   * Opens a file that we cannot read. ImageJ's own reader is not given a TIFF or a JPEG, since it
   * misreads some without an error.
   */
  private static ImagePlus openForeign(
      Path file, List<String> warnings, UnknownFormatException cause) throws IOException {
    String path = file.toAbsolutePath().toString();
    ImagePlus image = Opener.openUsingBioFormats(path);
    if (image != null) {
      warnings.add(
          "Bio-Formats opened the file; if it has several series, only the first was fitted");
    } else {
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
      return Arrays.asList(Opener.UNKNOWN, Opener.TIFF, Opener.TIFF_AND_DICOM, Opener.JPEG)
              .contains(opener.getFileType(path))
          ? null
          : opener.openImage(path);
    } catch (RuntimeException e) {
      return null;
    } finally {
      IJ.redirectErrorMessages(before);
    }
  }

  /**
   * A codec that we lack may show only when a pixel is read. Other faults are left to the fit of
   * their planes.
   */
  private static void requireCodec(Planes image) throws UnknownFormatException {
    try {
      image.within(new Box(0, 0, 1, 1)).read(new Position(1, 1, 1));
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof UnknownFormatException) {
        throw (UnknownFormatException) e.getCause();
      }
    }
  }

  /**
   * Bio-Formats gives a colour image as three channels. Only its reader tells those from three
   * stains.
   */
  private static Planes planes(ImagePlus image, Path file) {
    if (image.getNChannels() == 3) {
      try (Closeable reader =
          (Closeable)
              IJ.getClassLoader()
                  .loadClass("loci.formats.ImageReader")
                  .getConstructor()
                  .newInstance()) {
        reader.getClass().getMethod("setId", String.class).invoke(reader, file.toString());
        if ((Boolean) reader.getClass().getMethod("isRGB").invoke(reader)) {
          return ImagePlanes.ofColours(image);
        }
      } catch (ReflectiveOperationException | IOException expected) {
        // Without Bio-Formats, ImageJ has opened it, which keeps colours together.
      }
    }
    return new ImagePlanes(image);
  }
}
