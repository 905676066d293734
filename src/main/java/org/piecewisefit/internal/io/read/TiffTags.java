package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The tags of one page of a TIFF, whichever numeric type the writer chose for each. */
final class TiffTags {
  private final Directory directory;

  /** Values that replace those of the file. */
  private final Map<Integer, long[]> corrected = new HashMap<>();

  TiffTags(Directory directory) {
    this.directory = directory;
  }

  /** A copy in which one tag has other values. */
  TiffTags with(int tag, long[] values) {
    TiffTags copy = new TiffTags(directory);
    copy.corrected.putAll(corrected);
    copy.corrected.put(tag, values);
    return copy;
  }

  long width() {
    return first(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  long height() {
    return first(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  int bits() {
    return (int) first(TIFF.TAG_BITS_PER_SAMPLE, 1);
  }

  /** The number of samples of a pixel. */
  int samples() {
    return (int) Math.max(1, first(TIFF.TAG_SAMPLES_PER_PIXEL, 1));
  }

  /** Whether each sample is stored as a plane of its own. */
  boolean isPlanar() {
    return first(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2;
  }

  /** The number of a tag's values. */
  int count(int tag) {
    Object value = value(tag);
    return value == null ? 0 : value.getClass().isArray() ? Array.getLength(value) : 1;
  }

  /** A tag's bytes; none if it is absent or of another type. */
  byte[] bytes(int tag) {
    return value(tag) instanceof byte[] ? (byte[]) value(tag) : new byte[0];
  }

  /** A tag's values, taken as unsigned; none if it is absent. */
  long[] all(int tag) {
    Object value = value(tag);
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToLong(k -> unsigned(Array.get(value, k)))
          .toArray();
    }
    return value instanceof Number ? new long[] {unsigned(value)} : new long[0];
  }

  /** A tag's first value. */
  long first(int tag, long absent) {
    long[] values = all(tag);
    return values.length == 0 ? absent : values[0];
  }

  /** A tag's first value as a fraction; NaN if it is absent. */
  double fraction(int tag) {
    Object value = value(tag);
    Object first = value instanceof Object[] && count(tag) > 0 ? ((Object[]) value)[0] : value;
    return first instanceof Number ? ((Number) first).doubleValue() : Double.NaN;
  }

  /** A tag's text; empty if it is absent. */
  String text(int tag) {
    Object value = value(tag);
    return value instanceof String[]
        ? String.join("\n", (String[]) value)
        : value instanceof String ? (String) value : new String(bytes(tag), StandardCharsets.UTF_8);
  }

  private Object value(int tag) {
    Entry entry = directory.getEntryById(tag);
    // The library gives a value that lies past the end of the file as an exception.
    if (entry != null && entry.getValue() instanceof IOException) {
      throw new UncheckedIOException(new EOFException());
    }
    return corrected.containsKey(tag)
        ? corrected.get(tag)
        : entry == null ? null : entry.getValue();
  }

  private static long unsigned(Object number) {
    long value = ((Number) number).longValue();
    return number instanceof Byte
        ? value & 0xff
        : number instanceof Short
            ? value & 0xffff
            : number instanceof Integer ? value & 0xffffffffL : value;
  }
}
