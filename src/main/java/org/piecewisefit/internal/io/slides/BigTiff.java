package org.piecewisefit.internal.io.slides;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.Deflater;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.workflow.text.Formats;

/**
 * Writes a tiled OME-BigTIFF of 32-bit samples. Blocks come in any order, and the directories go at
 * the end.
 */
final class BigTiff implements Closeable {
  private static final int BLOCK = SlideLayout.BLOCK;
  private static final short ASCII = 2;
  private static final short SHORT = 3;
  private static final short LONG = 4;
  private static final short LONG8 = 16;
  private static final int TAGS = 12;

  private final FileChannel file;
  private final Box frame;
  private final boolean floats;
  private final String description;

  /** For each page, the offset and the length of each block. */
  private final long[][] offsets;

  private final long[][] lengths;

  /** Begins a slide's labels, or its reconstruction. Until they are put, blocks are 0 or NaN. */
  BigTiff(Path path, SlideLayout layout, boolean reconstruction) throws IOException {
    int factor = reconstruction ? layout.upsample : 1;
    int channels = reconstruction ? layout.channels : 1;
    floats = reconstruction;
    frame = layout.frame().enlarge(factor);
    description = describe(layout, factor, channels);
    offsets =
        new long[channels * layout.planes()]
            [SlideLayout.count(frame.width, BLOCK) * SlideLayout.count(frame.height, BLOCK)];
    lengths = new long[offsets.length][offsets[0].length];
    file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    append(
        ByteBuffer.allocate(16)
            .putShort((short) 0x4d4d)
            .putShort((short) 43)
            .putShort((short) 8)
            .array());
    ByteBuffer blank = ByteBuffer.allocate(4 * BLOCK * BLOCK);
    while (floats && blank.hasRemaining()) {
      blank.putFloat(Float.NaN);
    }
    byte[] packed = Zlib.deflate(blank.array(), Deflater.BEST_SPEED);
    long offset = append(packed);
    for (int page = 0; page < offsets.length; page++) {
      Arrays.fill(offsets[page], offset);
      Arrays.fill(lengths[page], packed.length);
    }
  }

  /** Writes the big-endian samples of one block of a page, from 0. */
  void put(int page, Box block, byte[] samples) throws IOException {
    int index = block.y0 / BLOCK * SlideLayout.count(frame.width, BLOCK) + block.x0 / BLOCK;
    // Floats hardly compress.
    byte[] packed = Zlib.deflate(samples, floats ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
    offsets[page][index] = append(packed);
    lengths[page][index] = packed.length;
  }

  @Override
  public void close() throws IOException {
    try (FileChannel closed = file) {
      long link = 8;
      for (int page = 0; page < offsets.length; page++) {
        byte[] directory = directory(page);
        long offset = append(directory);
        closed.write(ByteBuffer.wrap(ByteBuffer.allocate(8).putLong(offset).array()), link);
        link = offset + directory.length - 8;
      }
    }
  }

  /** A page's directory. Its last eight bytes are the link to the next. */
  private byte[] directory(int page) throws IOException {
    int count = page == 0 ? TAGS : TAGS - 1;
    ByteBuffer tags = ByteBuffer.allocate(16 + 20 * count).putLong(count);
    tag(tags, TIFF.TAG_IMAGE_WIDTH, LONG, 1, (long) frame.width << 32);
    tag(tags, TIFF.TAG_IMAGE_HEIGHT, LONG, 1, (long) frame.height << 32);
    tag(tags, TIFF.TAG_BITS_PER_SAMPLE, SHORT, 1, 32L << 48);
    tag(tags, TIFF.TAG_COMPRESSION, SHORT, 1, 8L << 48);
    tag(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, SHORT, 1, 1L << 48);
    if (page == 0) {
      byte[] text = (description + "\0").getBytes(StandardCharsets.UTF_8);
      tag(tags, TIFF.TAG_IMAGE_DESCRIPTION, ASCII, text.length, append(text));
    }
    tag(tags, TIFF.TAG_SAMPLES_PER_PIXEL, SHORT, 1, 1L << 48);
    tag(tags, TIFF.TAG_TILE_WIDTH, LONG, 1, (long) BLOCK << 32);
    tag(tags, TIFF.TAG_TILE_HEIGTH, LONG, 1, (long) BLOCK << 32);
    tag(tags, TIFF.TAG_TILE_OFFSETS, LONG8, offsets[page].length, stored(offsets[page]));
    tag(tags, TIFF.TAG_TILE_BYTE_COUNTS, LONG8, lengths[page].length, stored(lengths[page]));
    tag(tags, TIFF.TAG_SAMPLE_FORMAT, SHORT, 1, (floats ? 3L : 1L) << 48);
    return tags.array();
  }

  private static void tag(ByteBuffer tags, int id, short type, long count, long value) {
    tags.putShort((short) id).putShort(type).putLong(count).putLong(value);
  }

  /** A single value itself, or else the offset at which the values have been written. */
  private long stored(long[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
    bytes.asLongBuffer().put(values);
    return values.length == 1 ? values[0] : append(bytes.array());
  }

  /** Writes bytes at the next even offset, and returns that. */
  private long append(byte[] bytes) throws IOException {
    long offset = file.position() + file.position() % 2;
    file.position(offset);
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (rest.hasRemaining()) {
      file.write(rest);
    }
    return offset;
  }

  private String describe(SlideLayout layout, int factor, int channels) {
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\"><Image ID=\"Image:0\">");
    xml.append(
        String.format(
            Locale.ROOT,
            "<Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\" BigEndian=\"true\" Type=\"%s\" SizeX=\"%d\" SizeY=\"%d\" SizeC=\"%d\" SizeZ=\"%d\" SizeT=\"%d\"",
            floats ? "float" : "uint32",
            frame.width,
            frame.height,
            channels,
            layout.last.slice,
            layout.last.frame));
    for (int axis = 0; axis < layout.microns.length; axis++) {
      xml.append(
          String.format(
              Locale.ROOT,
              " PhysicalSize%s=\"%s\"",
              "XYZ".charAt(axis),
              Formats.of(layout.microns[axis] / (axis < 2 ? factor : 1), 9)));
    }
    if (layout.seconds > 0) {
      xml.append(" TimeIncrement=\"").append(Formats.of(layout.seconds, 9)).append('"');
    }
    xml.append('>');
    for (int channel = 0; channel < channels; channel++) {
      xml.append("<Channel ID=\"Channel:0:").append(channel).append("\" SamplesPerPixel=\"1\"/>");
    }
    return xml.append("<TiffData/></Pixels></Image></OME>").toString();
  }
}
