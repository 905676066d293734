package org.piecewisefit.internal.io.read;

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
    double[] pixel = new double[4];
    for (int i = 0; i < image.getPixelCount(); i++) {
      components.getPixel(i % image.getWidth(), i / image.getWidth(), pixel);
      if (ycck) {
        toInks(pixel);
      }
      int packed = 0;
      for (int colour = 0; colour < 3; colour++) {
        packed = packed << 8 | (int) Math.round(255 * light(pixel[colour]) * light(pixel[3]));
      }
      image.set(i, packed);
    }
    return image;
  }

  /** The share of the light that one ink passes. */
  private double light(double stored) {
    return Math.max(0, Math.min(1, inverted ? stored / 255 : 1 - stored / 255));
  }

  private static void toInks(double[] pixel) {
    double luma = pixel[0];
    double blue = pixel[1] - 128;
    double red = pixel[2] - 128;
    pixel[0] = 255 - (luma + 1.402 * red);
    pixel[1] = 255 - (luma - 0.34414 * blue - 0.71414 * red);
    pixel[2] = 255 - (luma + 1.772 * blue);
  }
}
