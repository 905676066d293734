package org.piecewisefit.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFFs of one sample a pixel, in forms that no library here writes. Set the fields. */
public final class Tiffs {
  public int bits = 16;

  /** 1 for unsigned, 2 for signed, 3 for floats. */
  public int format = 1;

  public ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  public boolean big;
  public boolean deflate;
  public int predictor = 1;

  /** The side of a tile; 0 for one strip. */
  public int tile;

  public String description = "";

  /** Tags that are set last, over any others. */
  public final Map<Integer, long[]> tags = new TreeMap<>();

  /** Writes one page for each array. */
  public Path write(Path file, int width, double[]... pages) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(1 << 22).order(order);
    out.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d))
        .putShort((short) (big ? 43 : 42));
    if (big) {
      out.putShort((short) 8).putShort((short) 0);
    }
    int link = out.position();
    word(out, 0);
    for (double[] page : pages) {
      link = page(out, link, width, page);
    }
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  private int page(ByteBuffer out, int link, int width, double[] values) throws IOException {
    int height = values.length / width;
    List<Long> offsets = new ArrayList<>();
    List<Long> lengths = new ArrayList<>();
    for (int top = 0; top < height; top += tile > 0 ? tile : height) {
      for (int left = 0; left < width; left += tile > 0 ? tile : width) {
        byte[] chunk = chunk(values, width, left, top);
        offsets.add((long) out.position());
        lengths.add((long) chunk.length);
        out.put(chunk);
      }
    }
    Map<Integer, long[]> all = new TreeMap<>();
    Map.of(
            256,
            width,
            257,
            height,
            258,
            bits,
            259,
            deflate ? 8 : 1,
            262,
            1,
            317,
            predictor,
            339,
            format)
        .forEach((tag, value) -> all.put(tag, new long[] {value}));
    all.put(tile > 0 ? 324 : 273, offsets.stream().mapToLong(v -> v).toArray());
    all.put(tile > 0 ? 325 : 279, lengths.stream().mapToLong(v -> v).toArray());
    if (tile > 0) {
      all.put(322, new long[] {tile});
      all.put(323, new long[] {tile});
    }
    all.putAll(tags);
    Map<Integer, byte[]> payloads = new TreeMap<>();
    payloads.put(270, (description + "\0").getBytes(StandardCharsets.UTF_8));
    all.forEach(
        (tag, numbers) -> {
          ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length).order(order);
          Arrays.stream(numbers).forEach(number -> bytes.putInt((int) number));
          payloads.put(tag, bytes.array());
        });
    return directory(out, link, payloads);
  }

  private int directory(ByteBuffer out, int link, Map<Integer, byte[]> payloads) {
    int size = big ? 8 : 4;
    Map<Integer, Integer> places = new TreeMap<>();
    payloads.forEach(
        (tag, bytes) -> {
          places.put(tag, out.position());
          out.put(bytes);
        });
    int start = out.position();
    word(out.duplicate().order(order).position(link), start);
    if (big) {
      out.putLong(payloads.size());
    } else {
      out.putShort((short) payloads.size());
    }
    payloads.forEach(
        (tag, bytes) -> {
          out.putShort(tag.shortValue()).putShort((short) (tag == 270 ? 2 : 4));
          word(out, tag == 270 ? bytes.length : bytes.length / 4);
          if (bytes.length <= size) {
            out.put(Arrays.copyOf(bytes, size));
          } else {
            word(out, places.get(tag));
          }
        });
    word(out, 0);
    return out.position() - size;
  }

  private void word(ByteBuffer out, int value) {
    if (big) {
      out.putLong(value);
    } else {
      out.putInt(value);
    }
  }

  private byte[] chunk(double[] values, int width, int left, int top) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int columns = tile > 0 ? tile : width;
    int size = bits / 8;
    try (var out = deflate ? new DeflaterOutputStream(bytes) : bytes) {
      for (int y = top; y < top + (tile > 0 ? tile : values.length / width); y++) {
        byte[] row = new byte[columns * size];
        long before = 0;
        for (int x = 0; x < columns; x++) {
          int pixel = y * width + left + x;
          long word = encode(left + x < width && pixel < values.length ? values[pixel] : 0);
          scatter(predictor == 2 ? word - before : word, row, x);
          before = word;
        }
        for (int k = row.length - 1; predictor == 3 && k > 0; k--) {
          row[k] -= row[k - 1];
        }
        out.write(row);
      }
    }
    return bytes.toByteArray();
  }

  private void scatter(long word, byte[] row, int x) {
    int size = bits / 8;
    for (int k = 0; k < size; k++) {
      int place =
          predictor == 3
              ? k * row.length / size + x
              : x * size + (order == ByteOrder.BIG_ENDIAN ? k : size - 1 - k);
      row[place] = (byte) (word >> (8 * (size - 1 - k)));
    }
  }

  private long encode(double value) {
    return format != 3
        ? (long) value
        : bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
  }
}
