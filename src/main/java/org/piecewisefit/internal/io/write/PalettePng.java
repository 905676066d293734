package org.piecewisefit.internal.io.write;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes a PNG of 8-bit indices. ImageIO's writer takes the JIT longer to compile than ten small
 * images take to fit.
 */
final class PalettePng {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;

  /** The header's bit depth and colour type, as two bytes. */
  private static final short INDEXED = 0x0803;

  private PalettePng() {}

  /** Writes pixels row by row, with a palette of the red, green and blue of each index in turn. */
  static void write(Path file, int width, byte[] pixels, byte[] palette) throws IOException {
    int height = pixels.length / width;
    // Each row begins with its filter, which is none.
    byte[] rows = new byte[pixels.length + height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(pixels, y * width, rows, y * (width + 1) + 1, width);
    }

    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeLong(SIGNATURE);
      chunk(
          out,
          "IHDR",
          ByteBuffer.allocate(13).putInt(width).putInt(height).putShort(INDEXED).array());
      chunk(out, "PLTE", palette);
      chunk(out, "IDAT", Zlib.deflate(rows, Deflater.BEST_SPEED));
      chunk(out, "IEND", new byte[0]);
    }
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(type.getBytes(StandardCharsets.US_ASCII));
    sum.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) sum.getValue());
  }
}
