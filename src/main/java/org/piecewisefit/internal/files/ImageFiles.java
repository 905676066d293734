package org.piecewisefit.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.piecewisefit.internal.planes.Planes;

/** Opens image files, by what is in them and not by their names. */
public final class ImageFiles {
  /** The advice for a file that only Bio-Formats can read. */
  static final String USE_FIJI = "open it in Fiji, and fit it there or save it as a TIFF";

  private ImageFiles() {}

  /** Whether a file in a folder is meant as an image, if perhaps one that we cannot read. */
  public static boolean isImage(Path file) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    return name.matches("[^.].*\\.(tiff?|btf|tf8|png|jpe?g|gif|bmp|czi|nd2|lif|lsm|oi[bfr]|vsi)");
  }

  /** Reads the header. No file is left open. */
  public static Planes open(Path file) throws IOException {
    return open(file, false);
  }

  /**
   * As {@link #open}, but for labels: a palette's indices are the values, and each colour is a
   * label.
   */
  public static Planes openLabels(Path file) throws IOException {
    return open(file, true);
  }

  private static Planes open(Path file, boolean indices) throws IOException {
    int first;
    int second;
    try (InputStream in = Files.newInputStream(file)) {
      first = in.read();
      second = in.read();
    }
    if (first < 0) {
      throw new IOException("the file is empty");
    }
    boolean tiff = first == second && (first == 'I' || first == 'M');
    return tiff ? TiffPlanes.open(file, indices) : PicturePlanes.open(file, indices);
  }

  static IOException unknownFormat() {
    return new IOException("this is not a TIFF, PNG or JPEG image: " + USE_FIJI);
  }
}
