package org.piecewisefit.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a PNG with a palette. ImageIO would try five filters on each row and search it for
 * repeats, which takes a twentieth of a fit's time and gains nothing on noise.
 */
final class Png {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;

  /** Eight bits for a pixel, a palette, and the standard's zeros for all else. */
  private static final byte[] KIND = {8, 3, 0, 0, 0};

  private Png() {}

  /**
   * Writes pixels, row by row.
   *
   * @param palette red, green and blue for each value of a pixel
   */
  static void write(byte[] pixels, int width, byte[] palette, Path file) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + KIND.length);
    header.putInt(width).putInt(pixels.length / width).put(KIND);
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
      out.writeLong(SIGNATURE);
      chunk(out, "IHDR", header.array());
      chunk(out, "PLTE", palette);
      chunk(out, "IDAT", deflate(pixels, width));
      chunk(out, "IEND", new byte[0]);
    }
  }

  private static byte[] deflate(byte[] pixels, int width) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(pixels.length);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 14)) {
      for (int first = 0; first < pixels.length; first += width) {
        // Each row names its filter, which is none.
        out.write(0);
        out.write(pixels, first, width);
      }
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  private static void chunk(DataOutputStream out, String name, byte[] data) throws IOException {
    byte[] type = name.getBytes(StandardCharsets.US_ASCII);
    CRC32 sum = new CRC32();
    sum.update(type);
    sum.update(data);
    out.writeInt(data.length);
    out.write(type);
    out.write(data);
    out.writeInt((int) sum.getValue());
  }
}
