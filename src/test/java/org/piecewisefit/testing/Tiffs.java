package org.piecewisefit.testing;

import io.airlift.compress.zstd.ZstdOutputStream;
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
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/** Writes TIFFs in forms that no library here writes. Set the fields. */
public final class Tiffs {
  public int bits = 16;

  /** 1 for unsigned, 2 for signed, 3 for floats. */
  public int format = 1;

  public ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  public boolean big;
  public boolean deflate;
  public boolean zstd;
  public int predictor = 1;

  /** The side of a tile; 0 for one strip. */
  public int tile;

  public String description = "";

  /** Tags that are set last, over any others. */
  public final Map<Integer, long[]> tags = new TreeMap<>();

  /** Tags of other types. */
  public final Map<Integer, Raw> raw = new TreeMap<>();

  /**
   * The samples of a pixel. An array holds them plane by plane, and the file too if it is planar.
   */
  public int samples = 1;

  public boolean planar;

  /** The pages, from 0, that are thumbnails of one pixel. */
  public Set<Integer> thumbnails = Set.of();

  /** The value of a tag that is not a list of whole numbers. */
  public record Raw(int type, int count, byte[] bytes) {
    public static Raw text(String text) {
      return new Raw(2, text.length() + 1, (text + "\0").getBytes(StandardCharsets.ISO_8859_1));
    }

    /** A rational number, in a little-endian file. */
    public static Raw fraction(double value) {
      ByteBuffer bytes = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
      return new Raw(5, 1, bytes.putInt((int) Math.round(1000 * value)).putInt(1000).array());
    }
  }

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
    for (int k = 0; k < pages.length; k++) {
      boolean small = thumbnails.contains(k);
      link = page(out, link, small ? 1 : width, pages[k], small);
    }
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  private int page(ByteBuffer out, int link, int width, double[] values, boolean small)
      throws IOException {
    int pixels = values.length / samples;
    int height = pixels / width;
    List<Long> offsets = new ArrayList<>();
    List<Long> lengths = new ArrayList<>();
    for (int sample = 0; sample < (planar ? samples : 1); sample++) {
      double[] stored =
          planar
              ? Arrays.copyOfRange(values, sample * pixels, (sample + 1) * pixels)
              : IntStream.range(0, values.length)
                  .mapToDouble(k -> values[k % samples * pixels + k / samples])
                  .toArray();
      for (int top = 0; top < height; top += tile > 0 ? tile : height) {
        for (int left = 0; left < width; left += tile > 0 ? tile : width) {
          byte[] chunk = chunk(stored, stored.length / height, left, top);
          offsets.add((long) out.position());
          lengths.add((long) chunk.length);
          out.put(chunk);
        }
      }
    }
    Map<Integer, long[]> all = new TreeMap<>();
    Map.of(254, small ? 1 : 0, 277, samples, 284, planar ? 2 : 1)
        .forEach((tag, value) -> all.put(tag, new long[] {value}));
    Map.of(
            256,
            width,
            257,
            height,
            258,
            bits,
            259,
            deflate ? 8 : zstd ? 50000 : 1,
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
    return directory(out, link, payloads(all));
  }

  private Map<Integer, Raw> payloads(Map<Integer, long[]> numeric) {
    Map<Integer, Raw> payloads = new TreeMap<>();
    byte[] text = (description + "\0").getBytes(StandardCharsets.UTF_8);
    payloads.put(270, new Raw(2, text.length, text));
    numeric.forEach(
        (tag, numbers) -> {
          ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length).order(order);
          Arrays.stream(numbers).forEach(number -> bytes.putInt((int) number));
          payloads.put(tag, new Raw(4, numbers.length, bytes.array()));
        });
    payloads.putAll(raw);
    return payloads;
  }

  private int directory(ByteBuffer out, int link, Map<Integer, Raw> payloads) {
    int size = big ? 8 : 4;
    Map<Integer, Integer> places = new TreeMap<>();
    payloads.forEach(
        (tag, value) -> {
          places.put(tag, out.position());
          out.put(value.bytes);
        });
    int start = out.position();
    word(out.duplicate().order(order).position(link), start);
    if (big) {
      out.putLong(payloads.size());
    } else {
      out.putShort((short) payloads.size());
    }
    payloads.forEach(
        (tag, value) -> {
          byte[] bytes = value.bytes;
          out.putShort(tag.shortValue()).putShort((short) value.type);
          word(out, value.count);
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
    try (var out =
        deflate ? new DeflaterOutputStream(bytes) : zstd ? new ZstdOutputStream(bytes) : bytes) {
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
