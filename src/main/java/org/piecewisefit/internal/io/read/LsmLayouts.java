package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.piecewisefit.internal.workflow.input.Position;

/**
 * The images of a Zeiss LSM file. Its channels are the samples of a page, and its pages run through
 * slices, then frames, then the positions of the stage.
 */
final class LsmLayouts {
  /** The tag CZ_LSMINFO, and the places of the numbers in it. Lengths are in metres. */
  private static final int INFO = 34412;

  private static final int HEIGHT = 12;
  private static final int SLICES = 16;
  private static final int CHANNELS = 20;
  private static final int FRAMES = 24;
  private static final int VOXEL = 40;
  private static final int INTERVAL = 112;

  private LsmLayouts() {}

  static boolean describes(TiffFile file) {
    return file.directories.get(0).bytes(INFO).length >= INTERVAL + Double.BYTES;
  }

  static List<TiffLayout> read(TiffFile file) throws IOException {
    ByteBuffer info =
        ByteBuffer.wrap(file.directories.get(0).bytes(INFO)).order(ByteOrder.LITTLE_ENDIAN);
    List<TiffTags> pages =
        file.images().get(0).stream().map(LsmLayouts::standard).collect(Collectors.toList());
    TiffTags first = pages.get(0);
    if (file.size >> Integer.SIZE > 0) {
      throw TiffPage.unreadable("the offsets of an LSM file past 4 GB");
    } else if (info.getInt(HEIGHT) != first.height()) {
      throw TiffPage.unreadable("an LSM line scan");
    }
    Position last =
        new Position(
            Math.max(1, info.getInt(CHANNELS) / first.samples()),
            Math.max(1, info.getInt(SLICES)),
            Math.max(1, info.getInt(FRAMES)));
    List<TiffLayout> layouts = new ArrayList<>();
    for (long k = 0; k < pages.size(); k += (long) last.channel * last.slice * last.frame) {
      int start = (int) k;
      TiffLayout layout =
          new TiffLayout(
              first, last, at -> file.page(pages, start + TiffLayout.number(at, last, "ZCT")));
      layout.index = layouts.size();
      layout.samplesAreChannels = true;
      layout.hasLookupTable = true;
      PixelSizes.setMetres(info.getDouble(VOXEL), info.getDouble(VOXEL + 8), layout.calibration);
      double depth = 1e6 * info.getDouble(VOXEL + 16);
      layout.calibration.pixelDepth = depth > 0 ? depth : 1;
      layout.calibration.frameInterval = last.frame > 1 ? info.getDouble(INTERVAL) : 0;
      layouts.add(layout);
    }
    if (!file.isWhole) {
      layouts.forEach(layout -> layout.losses.add("the file is cut short"));
    }
    return layouts;
  }

  /** Corrects the two tags in which LSM departs from TIFF. */
  private static TiffTags standard(TiffTags tags) {
    long[] lengths = tags.all(TIFF.TAG_STRIP_BYTE_COUNTS);
    long[] bits = tags.all(TIFF.TAG_BITS_PER_SAMPLE);
    // The two depths of two channels are stored behind an offset, although they would fit the tag.
    if (bits.length == 2 && bits[0] != bits[1] && lengths.length == 2) {
      bits = LongStream.of(lengths).map(n -> 8 * n / tags.width() / tags.height()).toArray();
    }
    // The lengths are those before compression, which can add up to half.
    return tags.with(TIFF.TAG_BITS_PER_SAMPLE, bits)
        .with(TIFF.TAG_STRIP_BYTE_COUNTS, LongStream.of(lengths).map(n -> 2 * n).toArray());
  }
}
