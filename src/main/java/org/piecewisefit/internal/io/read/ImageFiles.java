package org.piecewisefit.internal.io.read;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.workflow.input.ImageNames;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Series;

/** Opens image files, by what is in them and not by their names. No file is left open. */
public final class ImageFiles {

  /** The first bytes of the usual formats that we cannot read, and their names. */
  private static final String[][] SIGNATURES = {
    {"(?s)ZISRAWFILE.*", "a Zeiss CZI file"},
    {"(?s)\u00da\u00ce\u00be\n.*", "a Nikon ND2 file"},
    {"(?s)p\0\0\0....\\*.*", "a Leica LIF file"}
  };

  private ImageFiles() {}

  /** The images that a file holds; at least one. */
  public static List<Series> series(Path file) throws IOException {
    return series(file, false);
  }

  /** The first image of a file. */
  public static Planes open(Path file) throws IOException {
    return series(file, false).get(0).open();
  }

  /**
   * As {@link #open}, but for labels: a palette's indices are the values, and each colour is a
   * label. The file must be whole.
   */
  public static Planes openLabels(Path file) throws IOException {
    Series first = series(file, true).get(0);
    if (!first.losses.isEmpty()) {
      throw new IOException(first.losses.get(0));
    }
    return first.open();
  }

  private static List<Series> series(Path file, boolean asLabels) throws IOException {
    String head = head(file);
    if (head.startsWith("NUMPY", 1) || (head.startsWith("HDF", 1) && asLabels)) {
      throw new IOException(ImageNames.EXPORT_ADVICE);
    }
    if (file.toString().matches("(?is).*\\.(vsi|mrxs)")) {
      throw new IOException(
          "this file holds only a preview, and the scan lies in the folder beside it: export the slide as an OME-TIFF, as QuPath can");
    } else if (head.isEmpty()) {
      throw new IOException("the file is empty");
    } else if (head.startsWith("II") || head.startsWith("MM")) {
      return TiffPlanes.series(new TiffFile(file), asLabels);
    }
    for (String[] signature : SIGNATURES) {
      if (head.matches(signature[0])) {
        throw new UnknownFormatException(signature[1]);
      }
    }
    return Collections.singletonList(PicturePlanes.series(file, head, asLabels));
  }

  /** The first bytes of a file, each as one character. */
  private static String head(Path file) throws IOException {
    byte[] bytes = new byte[(int) Math.min(4096, Files.size(file))];
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.readFully(bytes);
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
