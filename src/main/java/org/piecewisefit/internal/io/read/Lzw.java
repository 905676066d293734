package org.piecewisefit.internal.io.read;

import java.util.Arrays;

/** Expands TIFF's LZW. ImageJ's decoder cannot tell where damaged data end. */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int MOST_BITS = 12;

  private Lzw() {}

  /** Up to {@code length} bytes; fewer if the codes end early or make no sense. */
  static byte[] expand(byte[] codes, int length) {
    byte[] out = new byte[length];
    // Entry k is the text from where one code's text began to the first byte of the next's.
    int[] start = new int[(1 << MOST_BITS) + 1];
    int next = END + 1;
    int written = 0;
    long position = 0;
    while (written < length) {
      int bits = Math.min(MOST_BITS, 32 - Integer.numberOfLeadingZeros(next));
      int code = position + bits > 8L * codes.length ? END : read(codes, position, bits);
      position += bits;
      if (code == END || code >= next) {
        break;
      } else if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      if (next < start.length) {
        start[next++] = written;
      }
      if (code < CLEAR) {
        out[written++] = (byte) code;
      } else {
        for (int k = start[code]; k <= start[code + 1] && written < length; k++) {
          out[written++] = out[k];
        }
      }
    }
    return Arrays.copyOf(out, written);
  }

  private static int read(byte[] codes, long position, int bits) {
    int first = (int) (position / 8);
    int word = 0;
    for (int k = first; k < first + 3; k++) {
      word = word << 8 | (k < codes.length ? codes[k] & 0xff : 0);
    }
    return (word >> (24 - bits - (int) (position % 8))) & ((1 << bits) - 1);
  }
}
