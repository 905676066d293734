package org.piecewisefit.internal.formats;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import javax.imageio.stream.ImageInputStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.planes.Colours;
import org.piecewisefit.internal.planes.MemoryLimits;
import org.piecewisefit.internal.planes.Palette;

/** One page of a TIFF, in strips or in tiles. */
final class TiffPage {
  private static final int RGB = 2;
  private static final int PALETTE = 3;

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
    MemoryLimits.checkPlane(tags.width(), tags.height());
    width = (int) tags.width();
    height = (int) tags.height();
    codec = new TiffCodec(tags, file.littleEndian);
    samples = tags.samples();
    shift = following * bytes();
    photometric = (int) tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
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
    }
    if (Math.min(Math.min(width, height), Math.min(chunkWidth, chunkHeight)) < 1
        || Math.min(offsets.length, lengths.length) < chunks() * (planar ? samples : 1)) {
      throw new IOException("the TIFF's header is damaged or cut short");
    }
  }

  static IOException unreadable(String what) {
    return new IOException("a TIFF with " + what + " cannot be read here: " + ImageFiles.USE_FIJI);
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

  /** Reads one sample of each pixel, from 0. */
  RandomAccessibleInterval<? extends RealType<?>> read(int sample) throws IOException {
    if (codec.fitsFloat()) {
      return ArrayImgs.floats(floats(sample), width, height);
    }
    double[] values = new double[width * height];
    decode(sample, (i, value) -> values[i] = value);
    return ArrayImgs.doubles(values, width, height);
  }

  /** Reads the colours, as a function that gives colour c of pixel i as sample 3 i + c. */
  IntToDoubleFunction colours() throws IOException {
    float[] first = floats(0);
    Optional<Palette> palette = palette();
    if (palette.isPresent()) {
      return k -> Colours.component(palette.get().colour((int) first[k / 3]), k % 3);
    }
    float[][] colours = {first, isRgb() ? floats(1) : first, isRgb() ? floats(2) : first};
    return k -> colours[k % 3][k / 3];
  }

  /** The length of the page's pixels, if they are not compressed. */
  private long bytes() {
    return (long) codec.bytes(width * samples) * height;
  }

  /** Reads one sample of each pixel, as floats. */
  float[] floats(int sample) throws IOException {
    float[] values = new float[width * height];
    decode(sample, (i, value) -> values[i] = (float) value);
    return values;
  }

  private void decode(int sample, Sink sink) throws IOException {
    try (ImageInputStream in = new FileInput(file.path)) {
      decode(in, sample, sink);
    }
  }

  private void decode(ImageInputStream in, int sample, Sink sink) throws IOException {
    int stride = planar ? 1 : samples;
    double[] row = new double[chunkWidth * stride];
    int rowBytes = codec.bytes(row.length);
    for (int chunk = 0; chunk < chunks(); chunk++) {
      int left = chunk % across() * chunkWidth;
      int top = chunk / across() * chunkHeight;
      int rows = Math.min(chunkHeight, height - top);
      int entry = chunk + (planar ? sample * chunks() : 0);
      byte[] bytes = chunk(in, entry, rows * rowBytes);
      for (int y = 0; y < rows; y++) {
        codec.readRow(bytes, y * rowBytes, stride, row);
        for (int x = 0; x < Math.min(chunkWidth, width - left); x++) {
          sink.set((top + y) * width + left + x, row[planar ? x : x * stride + sample]);
        }
      }
    }
  }

  /** The bytes of a strip or a tile. The stated length of a compressed one may be too great. */
  private byte[] chunk(ImageInputStream in, int entry, int expanded) throws IOException {
    long wanted = codec.isCompressed() ? lengths[entry] : expanded;
    long left = Math.max(0, file.size - offsets[entry] - shift);
    byte[] stored = new byte[Math.toIntExact(Math.min(wanted, left))];
    in.seek(offsets[entry] + shift);
    in.readFully(stored);
    try {
      return codec.expand(stored, expanded);
    } catch (IOException e) {
      throw left < wanted ? new EOFException() : e;
    }
  }

  private int across() {
    return (width - 1) / chunkWidth + 1;
  }

  private int chunks() {
    return across() * ((height - 1) / chunkHeight + 1);
  }

  /** Receives one pixel's sample. */
  private interface Sink {
    void set(int pixel, double value);
  }
}
