package org.piecewisefit.internal.workflow.input;

import java.nio.file.Path;
import org.piecewisefit.internal.workflow.text.FileNames;

/** Tells image files by their names. */
public final class ImageNames {
  /** The extensions that the command line reads. */
  private static final String PLAIN = "tiff?|btf|tf[28]|lsm|stk|png|jpe?g|gif|bmp";

  /** Those that only Bio-Formats reads. */
  private static final String OTHERS = "czi|nd2|lif|oi[bfr]|vsi|ims|zvi|dv|dm[34]|mrc|ndpi|svs";

  private ImageNames() {}

  /** Whether a file in a folder is meant as an image, if perhaps one that cannot be read. */
  public static boolean isImage(Path file) {
    return FileNames.name(file).matches("(?is)[^.].*\\.(" + PLAIN + "|" + OTHERS + ")");
  }
}
