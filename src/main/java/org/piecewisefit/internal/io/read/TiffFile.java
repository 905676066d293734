package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** The directories of a TIFF. Immutable. */
final class TiffFile {
  private static final int BIG_TIFF = 43;

  /** The bits of the tag SubfileType that mark a thumbnail or a level of a pyramid, and a mask. */
  private static final int NOT_AN_IMAGE = 0b101;

  final Path path;
  final long size;
  final boolean littleEndian;
  final List<TiffTags> directories = new ArrayList<>();

  /** False if a directory points past the end of the file. */
  final boolean isWhole;

  TiffFile(Path file) throws IOException {
    path = file.toRealPath();
    size = Files.size(path);
    try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
      try {
        CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(in);
        for (int k = 0; k < all.directoryCount(); k++) {
          directories.add(new TiffTags(all.getDirectory(k)));
        }
      } catch (IOException | RuntimeException e) {
        throw new IOException("the TIFF's header is damaged or cut short", e);
      }
      littleEndian = in.getByteOrder() == ByteOrder.LITTLE_ENDIAN;
      isWhole = endsProperly(in, directories.size());
    }
    if (images().isEmpty()) {
      throw new IOException("the TIFF holds no image, or is cut short");
    }
  }

  String description() {
    return directories.get(0).text(TIFF.TAG_IMAGE_DESCRIPTION).trim();
  }

  /** The pages of each size, the largest first. Thumbnails count only if there is nothing else. */
  List<List<TiffTags>> images() {
    boolean any = directories.stream().anyMatch(TiffFile::isImage);
    Map<List<Long>, List<TiffTags>> bySize = new LinkedHashMap<>();
    for (TiffTags tags : directories) {
      if (tags.width() > 0 && (isImage(tags) || !any)) {
        List<Long> shape = Arrays.asList(tags.width(), tags.height(), (long) tags.samples());
        bySize.computeIfAbsent(shape, key -> new ArrayList<>()).add(tags);
      }
    }
    List<List<TiffTags>> images = new ArrayList<>(bySize.values());
    images.sort(Comparator.comparingLong(pages -> -pages.get(0).width() * pages.get(0).height()));
    return images;
  }

  /** One of some pages. */
  TiffPage page(List<TiffTags> pages, int index) throws IOException {
    if (index >= pages.size()) {
      throw new IOException("the file is cut short, or lacks a page that it describes");
    }
    return new TiffPage(this, pages.get(index), 0);
  }

  /** One of the planes that follow a page's pixels end to end, with no directory of their own. */
  TiffPage unlistedPage(TiffTags first, int index) throws IOException {
    return new TiffPage(this, first, index);
  }

  private static boolean isImage(TiffTags tags) {
    return (tags.first(TIFF.TAG_SUBFILE_TYPE, 0) & NOT_AN_IMAGE) == 0;
  }

  /** Follows the chain of directories, of which the library drops a broken end without a word. */
  private static boolean endsProperly(ImageInputStream in, int count) throws IOException {
    in.seek(2);
    boolean big = in.readShort() == BIG_TIFF;
    in.seek(big ? 8 : 4);
    try {
      long next = big ? in.readLong() : in.readUnsignedInt();
      for (int k = 0; k <= count && next > 0; k++) {
        in.seek(next);
        in.seek(next + (big ? 8 + 20 * in.readLong() : 2 + 12L * in.readUnsignedShort()));
        next = big ? in.readLong() : in.readUnsignedInt();
      }
      return true;
    } catch (EOFException | IndexOutOfBoundsException e) {
      return false;
    }
  }
}
