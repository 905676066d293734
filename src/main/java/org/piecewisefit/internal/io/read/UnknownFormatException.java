package org.piecewisefit.internal.io.read;

import java.io.IOException;

/**
 * A file that may be whole, but that only Bio-Formats reads. Its message says how to convert it.
 */
public final class UnknownFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** Names what the file is, such as "a Zeiss CZI file". */
  UnknownFormatException(String kind) {
    super(
        kind
            + " cannot be read here: open it in Fiji (Plugins > Bio-Formats) and fit it there, or convert it to OME-TIFF,"
            + " as with \"bfconvert FILE NAME.ome.tif\"");
  }
}
