package org.piecewisefit.internal.files;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import java.lang.reflect.Array;
import java.util.stream.IntStream;

/** The tags of one page of a TIFF, whichever numeric type the writer chose for each. */
final class TiffTags {
  private final Directory directory;

  TiffTags(Directory directory) {
    this.directory = directory;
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

  /** A tag's value as a fraction; NaN if it is absent. */
  double fraction(int tag) {
    return value(tag) instanceof Number ? ((Number) value(tag)).doubleValue() : Double.NaN;
  }

  /** A tag's text; empty if it is absent. */
  String text(int tag) {
    Object value = value(tag);
    return value instanceof String[]
        ? String.join("\n", (String[]) value)
        : value instanceof String ? (String) value : "";
  }

  private Object value(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry == null ? null : entry.getValue();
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
