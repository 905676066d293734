package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.tiff.Half;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.io.FileInfo;
import ij.io.ImageReader;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;

/**
 * Turns the bytes of a strip or a tile into its samples, exactly as they were stored. The readers
 * of ImageJ and of ImageIO each misread some: signed bytes, floats past one, the float predictor.
 */
final class TiffCodec {
  private static final int NONE = 1;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACK_BITS = 32773;

  private static final int JPEG = 7;
  private static final int ZSTD = 50000;
  private static final int OLD_ZSTD = 34926;

  /** The numbers of other compressions, as patterns, and their names. */
  private static final String[][] UNREAD = {
    {"[234]", "CCITT fax"},
    {"6", "old-style JPEG"},
    {"3300[345]|34712", "JPEG 2000"},
    {"22610|34934", "JPEG XR"},
    {"34887", "LERC"},
    {"34925", "LZMA"},
    {"34927|50001", "WebP"},
    {"50002|52546", "JPEG XL"}
  };

  private static final int SIGNED = 2;
  private static final int FLOAT = 3;

  private static final int DIFFERENCES = 2;
  private static final int FLOAT_DIFFERENCES = 3;

  final int bits;
  private final int compression;
  private final int format;
  private final int predictor;
  private final boolean littleEndian;
  private final boolean reversedBits;
  private final Optional<JpegTiles> jpeg;

  TiffCodec(TiffTags tags, boolean littleEndian) throws IOException {
    this.littleEndian = littleEndian;
    bits = tags.bits();
    compression = (int) tags.first(TIFF.TAG_COMPRESSION, NONE);
    format = (int) tags.first(TIFF.TAG_SAMPLE_FORMAT, 1);
    predictor = compression == NONE ? 1 : (int) tags.first(TIFF.TAG_PREDICTOR, 1);
    reversedBits = tags.first(TIFF.TAG_FILL_ORDER, 1) == 2;
    if (!Arrays.asList(NONE, LZW, DEFLATE, OLD_DEFLATE, PACK_BITS, JPEG, ZSTD, OLD_ZSTD)
        .contains(compression)) {
      throw TiffPage.unreadable(name(compression) + " compression");
    } else if (compression == JPEG && bits != Byte.SIZE) {
      throw TiffPage.unreadable(bits + "-bit JPEG compression");
    }
    jpeg = compression == JPEG ? Optional.of(new JpegTiles(tags)) : Optional.empty();
    boolean known = format == FLOAT ? bits == 16 || bits == 32 || bits == 64 : format <= FLOAT + 1;
    boolean even =
        Arrays.stream(tags.all(TIFF.TAG_BITS_PER_SAMPLE))
            .limit(tags.samples())
            .allMatch(b -> b == bits);
    if (!known || !even || bits < 1 || bits > 64 || predictor > FLOAT_DIFFERENCES) {
      throw TiffPage.unreadable("this kind of " + bits + "-bit sample");
    }
  }

  boolean isJpeg() {
    return jpeg.isPresent();
  }

  /** The greatest factor by which it makes data smaller. */
  int maxCompression() {
    return compression == NONE
        ? 1
        : compression == ZSTD || compression == OLD_ZSTD ? 1 << 15 : 1 << 11;
  }

  boolean isCompressed() {
    return compression != NONE;
  }

  /** Whether a row can be read from any pixel on. */
  boolean isRandomAccess() {
    return predictor < DIFFERENCES && bits % 8 == 0;
  }

  /** Whether a float holds every sample exactly. */
  boolean fitsFloat() {
    return bits <= (format == FLOAT ? 32 : 24);
  }

  int bytes(int samples) {
    return Math.toIntExact(((long) samples * bits + 7) / 8);
  }

  /** The bytes of at least so many rows. */
  byte[] expand(byte[] stored, int rowBytes, int count) throws IOException {
    int length = rowBytes * count;
    for (int k = 0; reversedBits && k < stored.length; k++) {
      stored[k] = (byte) (Integer.reverse(stored[k]) >>> 24);
    }
    byte[] rows = stored;
    try {
      if (compression == LZW) {
        rows = Lzw.expand(stored, length);
      } else if (compression == PACK_BITS) {
        rows = new ImageReader(new FileInfo()).packBitsUncompress(stored, length);
      } else if (jpeg.isPresent()) {
        rows = jpeg.get().expand(stored, rowBytes, count);
      } else if (compression != NONE) {
        rows = new byte[length];
        try (DataInputStream in = new DataInputStream(stream(stored))) {
          in.readFully(rows);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw JpegTiles.isUnsupported(e)
          ? TiffPage.unreadable("lossless JPEG compression")
          : new IOException("the file's compressed pixels are damaged", e);
    }
    if (rows.length < length) {
      throw new IOException("the file's pixels are damaged or cut short");
    }
    return rows;
  }

  private InputStream stream(byte[] stored) {
    InputStream bytes = new ByteArrayInputStream(stored);
    return compression == ZSTD || compression == OLD_ZSTD
        ? new ZstdInputStream(bytes)
        : new InflaterInputStream(bytes);
  }

  /** The name of a compression that we do not read. */
  private static String name(int compression) {
    return Stream.of(UNREAD)
        .filter(codec -> String.valueOf(compression).matches(codec[0]))
        .map(codec -> codec[1])
        .findFirst()
        .orElse("an unknown (" + compression + ")");
  }

  /**
   * Reads one row.
   *
   * @param stride the number of samples of a pixel
   */
  void readRow(byte[] rows, int start, int stride, double[] samples) {
    int size = bits / 8;

    if (predictor == FLOAT_DIFFERENCES) {
      for (int k = start + stride; k < start + size * samples.length; k++) {
        rows[k] = (byte) (rows[k] + rows[k - stride]);
      }
    }
    long[] before = new long[stride];
    for (int i = 0; i < samples.length; i++) {
      long word;
      if (bits % 8 != 0) {
        word = packed(rows, 8L * start + (long) i * bits);
      } else if (predictor == FLOAT_DIFFERENCES) {
        word = word(rows, start + i, samples.length);
      } else {
        word = word(rows, start + i * size + (littleEndian ? size - 1 : 0), littleEndian ? -1 : 1);
      }
      if (predictor == DIFFERENCES) {
        word += before[i % stride];
        before[i % stride] = word;
      }
      samples[i] = value(word);
    }
  }

  /** The bytes of one sample, from the most significant on. */
  private long word(byte[] rows, int first, int step) {
    long word = 0;
    for (int k = 0; k < bits / 8; k++) {
      word = word << 8 | (rows[first + k * step] & 0xff);
    }
    return word;
  }

  private long packed(byte[] rows, long firstBit) {
    long word = 0;
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      word = word << 1 | ((rows[(int) (bit / 8)] >> (7 - bit % 8)) & 1);
    }
    return word;
  }

  private double value(long word) {
    int spare = 64 - bits;
    if (format == FLOAT) {
      return bits == 64
          ? Double.longBitsToDouble(word)
          : bits == 32 ? Float.intBitsToFloat((int) word) : Half.shortBitsToFloat((short) word);
    } else if (format == SIGNED) {
      return (double) (word << spare >> spare);
    }
    long unsigned = word << spare >>> spare;
    return (double) unsigned + (unsigned < 0 ? 0x1p64 : 0);
  }
}
