package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Expands the JPEG tiles or strips of a TIFF's page, with Java's own decoder. Immutable. */
final class JpegTiles {
  private static final int TABLES = 347;
  private static final int YCBCR = 6;

  /** The length of the markers with which a JPEG stream begins and ends. */
  private static final int MARKER = 2;

  /** The tables that all tiles share, as a stream of their own; empty if each tile has its own. */
  private final byte[] tables;

  private final boolean isYcbcr;
  private final int samples;

  JpegTiles(TiffTags tags) {
    tables = tags.bytes(TABLES);
    isYcbcr = tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) == YCBCR;
    samples = tags.isPlanar() ? 1 : tags.samples();
  }

  /**
   * The first rows of a tile, with its samples interleaved, and its colours as red, green and blue.
   */
  byte[] expand(byte[] stored, int rowBytes, int rows) throws IOException {
    Raster raster = decode(withTables(stored), rowBytes / samples, rows);
    // As tifffile does, a JFIF marker is believed before the tag. Some scanners tag YCbCr as RGB.
    boolean converts =
        samples == 3
            && (isYcbcr
                || new String(stored, 0, Math.min(10, stored.length), StandardCharsets.ISO_8859_1)
                    .endsWith("JFIF"));
    byte[] bytes = (byte[]) raster.getDataElements(0, 0, rowBytes / samples, rows, null);
    for (int k = 0; converts && k < bytes.length; k += 3) {
      YCbCrConverter.convertJPEGYCbCr2RGB(bytes, bytes, k);
    }
    return bytes;
  }

  /** Whether the decoder has failed on a kind of JPEG that it lacks, such as the lossless one. */
  static boolean isUnsupported(Exception failure) {
    return String.valueOf(failure.getMessage()).startsWith("Unsupported JPEG");
  }

  private byte[] withTables(byte[] stored) {
    if (tables.length <= 2 * MARKER) {
      return stored;
    }
    byte[] whole = Arrays.copyOf(tables, tables.length + stored.length - 2 * MARKER);
    System.arraycopy(stored, MARKER, whole, tables.length - MARKER, stored.length - MARKER);
    return whole;
  }

  /** The stored components, with no conversion of colours. */
  private Raster decode(byte[] stream, int width, int rows) throws IOException {
    ImageReader reader = reader();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(stream))) {
      reader.setInput(in, true, true);
      ImageReadParam part = reader.getDefaultReadParam();
      part.setSourceRegion(new Rectangle(width, rows));
      Raster raster = reader.readRaster(0, part);
      if (raster.getNumBands() != samples
          || raster.getWidth() < width
          || raster.getHeight() < rows
          || warnings.stream().anyMatch(PicturePlanes::tellsOfDamage)) {
        throw new IOException("a JPEG tile is damaged");
      }
      return raster;
    } finally {
      reader.dispose();
    }
  }

  private static ImageReader reader() throws IOException {
    for (Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("jpeg");
        readers.hasNext(); ) {
      ImageReader reader = readers.next();
      if (reader.canReadRaster()) {
        return reader;
      }
    }
    throw new IOException("this Java has no JPEG decoder");
  }
}
