package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.workflow.input.Colours;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Palette;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/** One page of a TIFF, in strips or in tiles. */
final class TiffPage {
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int YCBCR = 6;

  /**
   * The longest side. With it, the bytes of a row and the coordinates of an enlargement fit an int.
   */
  private static final int LONGEST = 1 << 24;

  /** The most samples of a row of the page or of a tile, whose bytes then fit an int too. */
  private static final int MAX_ROW_SAMPLES = 1 << 27;

  /** The longest side that Java's JPEG decoder takes. */
  private static final int LONGEST_JPEG = 65_500;

  final int width;
  final int height;
  private final TiffFile file;
  private final TiffTags tags;

  /** How far past the offsets of the tags the pixels lie, in bytes. */
  private final long shift;

  private final TiffCodec codec;
  private final int samples;
  private final int photometric;
  private final boolean planar;
  private final int chunkWidth;
  private final int chunkHeight;
  private final long[] offsets;
  private final long[] lengths;

  /**
   * Reads the tags.
   *
   * @param following 0 for the page itself, or the number of a plane that follows it end to end
   */
  TiffPage(TiffFile file, TiffTags tags, int following) throws IOException {
    this.file = file;
    this.tags = tags;
    if (Math.max(tags.width(), tags.height()) > LONGEST) {
      MemoryLimits.checkPlane(tags.width(), tags.height());
    }
    width = (int) tags.width();
    height = (int) tags.height();
    codec = new TiffCodec(tags, file.littleEndian);
    samples = tags.samples();
    long longestRow = Math.max(tags.width(), tags.first(TIFF.TAG_TILE_WIDTH, 0));
    if (samples < 1
        || Math.min(tags.width(), tags.height()) < 1
        || (double) longestRow * samples > MAX_ROW_SAMPLES) {
      throw damaged();
    }
    shift = following * bytes();
    int stored = (int) tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    // The JPEG codec gives red, green and blue.
    photometric = stored == YCBCR && codec.isJpeg() && !tags.isPlanar() ? RGB : stored;
    planar = tags.isPlanar();
    long rows = Math.min(height, tags.first(TIFF.TAG_ROWS_PER_STRIP, height));
    chunkWidth = (int) tags.first(TIFF.TAG_TILE_WIDTH, width);
    chunkHeight = (int) tags.first(TIFF.TAG_TILE_HEIGTH, rows);
    boolean tiled = tags.all(TIFF.TAG_TILE_OFFSETS).length > 0;
    offsets = tags.all(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    lengths = tags.all(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    if (photometric > PALETTE) {
      throw unreadable("a colour space other than RGB");
    } else if (following > 0 && codec.isCompressed()) {
      throw unreadable("compressed planes that it does not list");
    } else if (codec.isJpeg() && Math.max(chunkWidth, chunkHeight) > LONGEST_JPEG) {
      throw unreadable(
          "a JPEG of more than " + LONGEST_JPEG + " pixels along a side, as in an NDPI,");
    }
    requireChunks();
  }

  private void requireChunks() throws IOException {
    if (Math.min(chunkWidth, chunkHeight) < 1
        || Math.min(offsets.length, lengths.length) < chunks() * (planar ? samples : 1)
        || isChunkLargerThanFile()) {
      throw damaged();
    }
  }

  /** A damaged size is then refused before its memory is taken. */
  private boolean isChunkLargerThanFile() {
    double bytes =
        (double) codec.bytes(chunkWidth * (planar ? 1 : samples)) * Math.min(chunkHeight, height);
    return bytes > (double) file.size * codec.maxCompression();
  }

  private static IOException damaged() {
    return new IOException("the TIFF's header is damaged or cut short");
  }

  static IOException unreadable(String what) {
    return new UnknownFormatException("a TIFF with " + what);
  }

  boolean isRgb() {
    return photometric == RGB && samples >= 3;
  }

  /** The samples of a pixel that can be channels. The opacity of a grey image is none. */
  int channels() {
    long opacity = Arrays.stream(tags.all(TIFF.TAG_EXTRA_SAMPLES)).filter(k -> k > 0).count();
    return photometric == RGB ? samples : (int) Math.max(1, samples - opacity);
  }

  /** Whether a second plane could follow this one's pixels in the file. */
  boolean hasRoomForNext() {
    return !codec.isCompressed() && offsets[0] + 2 * bytes() <= file.size;
  }

  Optional<Palette> palette() {
    long[] map = tags.all(TIFF.TAG_COLOR_MAP);
    if (photometric != PALETTE || map.length != 3L << codec.bits) {
      return Optional.empty();
    }
    // Some writers give colours of 8 bits, where TIFF asks for 16.
    int spare = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    int[] colours = new int[map.length / 3];
    for (int k = 0; k < map.length; k++) {
      colours[k % colours.length] = colours[k % colours.length] << 8 | (int) (map[k] >> spare);
    }
    return Optional.of(new Palette(colours));
  }

  /** Reads one sample, from 0, of each pixel of a window. */
  RandomAccessibleInterval<? extends RealType<?>> read(int sample, Box window) throws IOException {
    if (codec.fitsFloat()) {
      return Images.of(new Raster(window, floats(sample, window)));
    }
    MemoryLimits.checkPlane(window.width, window.height);
    double[] values = new double[window.size()];
    decode(
        sample,
        window,
        (row, first, stride, pixel, count) -> {
          for (int k = 0; k < count; k++) {
            values[pixel + k] = row[first + k * stride];
          }
        });
    return Views.translate(
        ArrayImgs.doubles(values, window.width, window.height), window.x0, window.y0);
  }

  /** Reads the colours, as a function that gives colour c of pixel i as sample 3 i + c. */
  IntToDoubleFunction colours(Box window) throws IOException {
    if (isRgb() && !planar) {
      return interleaved(window);
    }
    float[] first = floats(0, window);
    Optional<Palette> palette = palette();
    if (palette.isPresent()) {
      return k -> Colours.component(palette.get().colour((int) first[k / 3]), k % 3);
    }
    float[][] colours = {
      first, isRgb() ? floats(1, window) : first, isRgb() ? floats(2, window) : first
    };
    return k -> colours[k % 3][k / 3];
  }

  /** Reads all three colours in one pass, since a compressed tile is slow to expand. */
  private IntToDoubleFunction interleaved(Box window) throws IOException {
    MemoryLimits.checkPlane(window.width, window.height);
    float[][] colours = new float[3][window.size()];
    decode(
        0,
        window,
        (row, first, stride, pixel, count) -> {
          for (int k = 0; k < 3 * count; k++) {
            colours[k % 3][pixel + k / 3] = (float) row[first + k / 3 * stride + k % 3];
          }
        });
    return k -> colours[k % 3][k / 3];
  }

  /** The length of the page's pixels, if they are not compressed. */
  private long bytes() {
    return (long) codec.bytes(width * samples) * height;
  }

  /** Reads one sample of each pixel of a window, as floats. */
  float[] floats(int sample, Box window) throws IOException {
    MemoryLimits.checkPlane(window.width, window.height);
    float[] values = new float[window.size()];
    decode(
        sample,
        window,
        (row, first, stride, pixel, count) -> {
          for (int k = 0; k < count; k++) {
            values[pixel + k] = (float) row[first + k * stride];
          }
        });
    return values;
  }

  private void decode(int sample, Box window, Sink sink) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.path.toFile())) {
      for (int down = window.y0 / chunkHeight; down * chunkHeight < window.y1(); down++) {
        for (int across = window.x0 / chunkWidth; across * chunkWidth < window.x1(); across++) {
          Box chunk =
              new Box(
                  across * chunkWidth,
                  down * chunkHeight,
                  chunkWidth,
                  Math.min(chunkHeight, height - down * chunkHeight));
          decode(
              in,
              (int) (down * across() + across + (planar ? sample * chunks() : 0)),
              chunk,
              planar ? 0 : sample,
              window,
              sink);
        }
      }
    }
  }

  /**
   * Decodes the part of a strip or a tile that lies in a window. Of an uncompressed one, no more is
   * read.
   */
  private void decode(ImageInputStream in, int entry, Box chunk, int sample, Box window, Sink sink)
      throws IOException {
    Box part = chunk.intersect(window);
    int stride = planar ? 1 : samples;
    int first = codec.isRandomAccess() ? part.x0 : chunk.x0;
    double[] row = new double[(codec.isRandomAccess() ? part.width : chunkWidth) * stride];
    long rowBytes = codec.bytes(chunkWidth * stride);
    // A sparse file leaves out the tiles that were not scanned.
    boolean isMissing = offsets[entry] == 0 || (lengths[entry] == 0 && offsets.length > 1);
    byte[] bytes =
        codec.isCompressed() && !isMissing
            ? expand(in, entry, rowBytes, chunk.height)
            : new byte[codec.bytes(row.length)];
    for (int y = part.y0; y < part.y1(); y++) {
      long start = (y - chunk.y0) * rowBytes + codec.bytes((first - chunk.x0) * stride);
      if (isMissing) {
        Arrays.fill(row, Double.NaN);
      } else if (codec.isCompressed()) {
        codec.readRow(bytes, (int) start, stride, row);
      } else {
        in.seek(offsets[entry] + shift + start);
        in.readFully(bytes);
        codec.readRow(codec.expand(bytes, bytes.length, 1), 0, stride, row);
      }
      sink.set(
          row, (part.x0 - first) * stride + sample, stride, window.index(part.x0, y), part.width);
    }
  }

  /** The bytes of a strip or a tile. The stated length of a compressed one may be too great. */
  private byte[] expand(ImageInputStream in, int entry, long rowBytes, int rows)
      throws IOException {
    long expanded = rowBytes * rows;
    if (expanded > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 3)) {
      throw new IOException(
          "a compressed strip of "
              + (expanded >> 20)
              + " MB is too large"
              + ErrorMessages.memoryAdvice()
              + ": save the image in tiles");
    }
    long wanted = lengths[entry];
    long left = Math.max(0, file.size - offsets[entry] - shift);
    byte[] stored = new byte[Math.toIntExact(Math.min(wanted, left))];
    in.seek(offsets[entry] + shift);
    in.readFully(stored);
    try {
      return codec.expand(stored, (int) rowBytes, rows);
    } catch (IOException e) {
      throw left < wanted ? new EOFException() : e;
    }
  }

  private int across() {
    return (width - 1) / chunkWidth + 1;
  }

  private long chunks() {
    return (long) across() * ((height - 1) / chunkHeight + 1);
  }

  /** Receives the samples of some pixels in a row, which lie a stride apart. */
  private interface Sink {
    void set(double[] row, int first, int stride, int pixel, int count);
  }
}
