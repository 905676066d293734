package org.piecewisefit.internal.files;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.planes.Colours;
import org.piecewisefit.internal.planes.MemoryLimits;

/** One page of a TIFF, in strips or in tiles. */
final class TiffPage {
  private static final int RGB = 2;
  private static final int PALETTE = 3;

  final TiffTags tags;
  final int width;
  final int height;
  private final TiffCodec codec;
  private final int samples;
  private final int photometric;
  private final boolean planar;
  private final int chunkWidth;
  private final int chunkHeight;
  private final long[] offsets;
  private final long[] lengths;

  TiffPage(TiffTags tags, boolean littleEndian) throws IOException {
    this.tags = tags;
    MemoryLimits.checkPlane(
        tags.first(TIFF.TAG_IMAGE_WIDTH, 0), tags.first(TIFF.TAG_IMAGE_HEIGHT, 0));
    width = (int) tags.first(TIFF.TAG_IMAGE_WIDTH, 0);
    height = (int) tags.first(TIFF.TAG_IMAGE_HEIGHT, 0);
    codec = new TiffCodec(tags, littleEndian);
    samples = (int) tags.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    photometric = (int) tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    planar = tags.first(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2;
    long rows = Math.min(height, tags.first(TIFF.TAG_ROWS_PER_STRIP, height));
    chunkWidth = (int) tags.first(TIFF.TAG_TILE_WIDTH, width);
    chunkHeight = (int) tags.first(TIFF.TAG_TILE_HEIGTH, rows);
    boolean tiled = tags.all(TIFF.TAG_TILE_OFFSETS).length > 0;
    offsets = tags.all(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    lengths = tags.all(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    if (photometric > PALETTE) {
      throw unreadable("a colour space other than RGB");
    }
    if (Math.min(Math.min(width, height), Math.min(chunkWidth, chunkHeight)) < 1
        || samples < (photometric == RGB ? 3 : 1)
        || Math.min(offsets.length, lengths.length) < chunks() * (planar ? samples : 1)) {
      throw new IOException("the TIFF's header is damaged or cut short");
    }
  }

  static IOException unreadable(String what) {
    return new IOException("a TIFF with " + what + " cannot be read here: " + ImageFiles.USE_FIJI);
  }

  /** The channels in this page. Red, green and blue are one, and opacity is none. */
  int channels() {
    long opacity = Arrays.stream(tags.all(TIFF.TAG_EXTRA_SAMPLES)).filter(k -> k > 0).count();
    return photometric == RGB ? 1 : (int) Math.max(1, samples - opacity);
  }

  /** The length of the page's pixels, if they are not compressed. */
  long bytes() {
    return (long) codec.bytes(width * samples) * height;
  }

  /**
   * Reads one channel, from 0.
   *
   * @param shift how far past this page's pixels those to read lie
   * @param indices whether a palette is to be ignored
   * @param asLabels whether each colour is a label
   */
  RandomAccessibleInterval<? extends RealType<?>> read(
      RandomAccessFile file, long shift, int channel, boolean indices, boolean asLabels)
      throws IOException {
    int pixels = width * height;
    if (photometric == RGB) {
      float[][] colours = {floats(file, shift, 0), floats(file, shift, 1), floats(file, shift, 2)};
      return ArrayImgs.floats(
          Colours.values(pixels, k -> colours[k % 3][k / 3], asLabels), width, height);
    }
    if (!codec.fitsFloat()) {
      double[] values = new double[pixels];
      decode(file, shift, channel, (i, value) -> values[i] = value);
      return ArrayImgs.doubles(values, width, height);
    }
    float[] values = floats(file, shift, channel);
    long[] map = tags.all(TIFF.TAG_COLOR_MAP);
    boolean mapped = photometric == PALETTE && !indices && map.length == 3L << codec.bits;
    return ArrayImgs.floats(
        mapped ? palette(map).values(pixels, i -> (int) values[i]) : values, width, height);
  }

  private static Palette palette(long[] map) {
    int[] colours = new int[map.length / 3];
    for (int k = 0; k < map.length; k++) {
      colours[k % colours.length] = colours[k % colours.length] << 8 | (int) (map[k] >> 8);
    }
    return new Palette(colours);
  }

  private float[] floats(RandomAccessFile file, long shift, int sample) throws IOException {
    float[] values = new float[width * height];
    decode(file, shift, sample, (i, value) -> values[i] = (float) value);
    return values;
  }

  private void decode(RandomAccessFile file, long shift, int sample, Sink sink) throws IOException {
    int stride = planar ? 1 : samples;
    double[] row = new double[chunkWidth * stride];
    int rowBytes = codec.bytes(row.length);
    for (int chunk = 0; chunk < chunks(); chunk++) {
      int left = chunk % across() * chunkWidth;
      int top = chunk / across() * chunkHeight;
      int rows = Math.min(chunkHeight, height - top);
      int entry = chunk + (planar ? sample * chunks() : 0);
      long length = codec.isCompressed() ? lengths[entry] : (long) rows * rowBytes;
      if (offsets[entry] + shift + length > file.length()) {
        throw new EOFException();
      }
      byte[] stored = new byte[Math.toIntExact(length)];
      file.seek(offsets[entry] + shift);
      file.readFully(stored);
      byte[] bytes = codec.expand(stored, rows * rowBytes);
      for (int y = 0; y < rows; y++) {
        codec.readRow(bytes, y * rowBytes, stride, row);
        for (int x = 0; x < Math.min(chunkWidth, width - left); x++) {
          sink.set((top + y) * width + left + x, row[planar ? x : x * stride + sample]);
        }
      }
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
