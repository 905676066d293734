package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import ij.process.ColorProcessor;
import java.awt.image.Raster;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/** Converts a JPEG with four inks to red, green and blue, which ImageIO does not. */
final class CmykJpeg {
  /** The markers of Adobe's segment, and of the baseline, extended and progressive frames. */
  private static final int ADOBE = 0xffee;

  private static final int FIRST_FRAME = 0xffc0;
  private static final int LAST_FRAME = 0xffc2;

  /** The last byte of Adobe's segment, if the three colours are stored as luma and chroma. */
  private static final int YCCK = 2;

  /** Whether 255 means no ink, as in all files with Adobe's segment. */
  private final boolean inverted;

  private final boolean ycck;

  private CmykJpeg(boolean inverted, boolean ycck) {
    this.inverted = inverted;
    this.ycck = ycck;
  }

  /** Reads the header, and rewinds the input. None unless the JPEG has four components. */
  static Optional<CmykJpeg> of(ImageInputStream in) throws IOException {
    boolean four = false;
    int transform = -1;
    for (JPEGSegment segment : JPEGSegmentUtil.readSegments(in, JPEGSegmentUtil.ALL_SEGMENTS)) {
      byte[] data = new byte[segment.length()];
      new DataInputStream(segment.data()).readFully(data);
      if (segment.marker() >= FIRST_FRAME && segment.marker() <= LAST_FRAME) {
        four = data.length > 5 && data[5] == 4;
      } else if (segment.marker() == ADOBE && data.length > 0) {
        transform = data[data.length - 1];
      }
    }
    in.seek(0);
    return four ? Optional.of(new CmykJpeg(transform >= 0, transform == YCCK)) : Optional.empty();
  }

  /** The colours of the components as they were stored. */
  ColorProcessor colours(Raster components) {
    ColorProcessor image = new ColorProcessor(components.getWidth(), components.getHeight());
    byte[] pixel = new byte[4];
    for (int i = 0; i < image.getPixelCount(); i++) {
      components.getDataElements(i % image.getWidth(), i / image.getWidth(), pixel);
      if (ycck) {
        YCbCrConverter.convertJPEGYCbCr2RGB(pixel, pixel, 0);
      }
      int packed = 0;
      for (int colour = 0; colour < 3; colour++) {
        // Luma and chroma stand for the complements of the inks.
        double light = light(ycck ? ~pixel[colour] : pixel[colour]) * light(pixel[3]);
        packed = packed << 8 | (int) Math.round(255 * light);
      }
      image.set(i, packed);
    }
    return image;
  }

  /** The share of the light that one ink passes. */
  private double light(int stored) {
    return ((inverted ? stored : ~stored) & 0xff) / 255.0;
  }
}
