package org.piecewisefit.internal.io.records;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a zip that the ROI Manager opens. */
final class RoiZip implements Closeable {
  /** A fixed date for the entries, so that the same ROIs give the same file. */
  private static final long DATE = 946_728_000_000L;

  private final ZipOutputStream zip;
  private final Set<String> names = new HashSet<>();

  RoiZip(Path file) throws IOException {
    zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    zip.setLevel(Deflater.BEST_SPEED);
  }

  void add(Roi roi) throws IOException {
    String stem = roi.getName().replaceAll("[/\\\\]", "_");
    String name = stem;
    for (int copy = 1; !names.add(name); copy++) {
      name = stem + "-" + copy;
    }
    ZipEntry entry = new ZipEntry(name + ".roi");
    entry.setTime(DATE);
    zip.putNextEntry(entry);
    new RoiEncoder(zip).write(roi);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
