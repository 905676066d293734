package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiDecoder;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.IOUtils;

/** Reads ImageJ's {@code .roi} files, zips of them, and GeoJSON. */
public final class RoiFiles {

  /** The signature of the record with which every zip ends. */
  private static final String END_OF_ZIP = "PK\5\6";

  private RoiFiles() {}

  public static boolean isRois(Path file) {
    return file.getFileName().toString().matches("(?is).*\\.(roi|zip|(geo)?json)");
  }

  /** The outlines of objects. Of QuPath's export these are the detections, if it has any. */
  public static List<Roi> read(Path file) throws IOException {
    return read(file, true);
  }

  /** The areas to fit within. Of QuPath's export these are the annotations, if it has any. */
  public static List<Roi> readSelection(Path file) throws IOException {
    return read(file, false);
  }

  private static List<Roi> read(Path file, boolean wantsDetections) throws IOException {
    String name = file.getFileName().toString();
    if (name.matches("(?is).*json")) {
      return GeoJson.read(file, wantsDetections);
    }
    byte[] bytes = Files.readAllBytes(file);
    return name.matches("(?is).*\\.zip")
        ? unzip(bytes, file)
        : Arrays.asList(decode(bytes, name, file));
  }

  /** ZipFile is not used, since it cannot open a name that the locale cannot encode. */
  private static List<Roi> unzip(byte[] bytes, Path file) throws IOException {
    List<Roi> rois = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      if (!new String(bytes, StandardCharsets.ISO_8859_1).contains(END_OF_ZIP)) {
        throw new EOFException();
      }
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().endsWith(".roi") && !entry.getName().startsWith("__MACOSX")) {
          rois.add(decode(IOUtils.toByteArray(zip), entry.getName(), file));
        }
      }
    } catch (ZipException | EOFException e) {
      throw new IOException(file + " is not a whole zip of ROIs", e);
    }
    return rois;
  }

  private static Roi decode(byte[] bytes, String name, Path file) throws IOException {
    try {
      Roi roi = new RoiDecoder(bytes, name).getRoi();
      roi.setName(roi.getName().replaceFirst("\\.roi$", ""));
      return roi;
    } catch (IOException | RuntimeException e) {
      throw new IOException(file + " does not hold ImageJ ROIs", e);
    }
  }

  /** The union of the areas of a file. */
  public static Roi union(Path file) throws IOException {
    return readSelection(file).stream()
        .reduce((a, b) -> !a.isArea() ? a : !b.isArea() ? b : new ShapeRoi(a).or(new ShapeRoi(b)))
        .orElseThrow(() -> new IOException(file + " holds no ROI"));
  }
}
