package org.piecewisefit.internal.rois;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads ImageJ's {@code .roi} files, and zips of them. */
public final class RoiFiles {

  private RoiFiles() {}

  public static boolean isRois(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(roi|zip)");
  }

  public static List<Roi> read(Path file) throws IOException {
    List<Roi> rois = new ArrayList<>();
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      rois.add(decode(Files.readAllBytes(file), file.getFileName().toString(), file));
      return rois;
    }
    try (ZipFile zip = new ZipFile(file.toRealPath().toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".roi") && !entry.getName().startsWith("__MACOSX")) {
          rois.add(decode(bytes(zip.getInputStream(entry)), entry.getName(), file));
        }
      }
    } catch (ZipException e) {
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

  private static byte[] bytes(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      all.write(buffer, 0, count);
    }
    return all.toByteArray();
  }
}
