package org.piecewisefit.internal.workflow.input;

import java.nio.file.Path;

/** Tells image files by their names. */
public final class ImageNames {
  /** The extensions that the command line reads. */
  private static final String PLAIN =
      "tiff?|btf|tf[28]|lsm|stk|svs|qptiff|scn|ptiff?|bif|png|jpe?g|gif|bmp";

  /** Those that only Bio-Formats reads. */
  private static final String OTHERS =
      "czi|nd2|lif|lof|oi[bfr]|vsi|ims|zvi|dv|dm[34]|mrc|ndpi|mrxs|vm[su]|svslide|isyntax|ics|sld|dcm|nii|nrrd|fits|jp2|webp|p[gp]m";

  /** What to do with the results of Cellpose and ilastik that we cannot read. */
  public static final String EXPORT_ADVICE =
      "Cellpose's _seg.npy and ilastik's .h5 cannot be read: have Cellpose save its masks with --save_tif or --save_png, or have ilastik export a TIFF";

  private ImageNames() {}

  /** Whether a file in a folder is meant as an image, if perhaps one that cannot be read. */
  public static boolean isImage(Path file) {
    return file.getFileName().toString().matches("(?is)[^.].*\\.(" + PLAIN + "|" + OTHERS + ")");
  }
}
