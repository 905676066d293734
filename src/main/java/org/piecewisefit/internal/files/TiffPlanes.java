package org.piecewisefit.internal.files;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.planes.Position;

/** The planes of a TIFF, each read from the file when it is asked for. */
final class TiffPlanes implements Planes {
  private final Path file;
  private final List<TiffPage> pages;
  private final TiffPage first;
  private final TiffLayout layout;
  private final boolean indices;
  private final boolean asLabels;

  private TiffPlanes(Path file, List<TiffPage> pages, boolean indices) throws IOException {
    this.file = file;
    this.pages = pages;
    first = pages.get(0);
    layout = new TiffLayout(first, pages.size());
    asLabels = indices;
    this.indices = indices || layout.byImageJ;
    // ImageJ writes its planes end to end, and past 4 GB it lists only the first.
    boolean unlisted = layout.byImageJ && layout.pages() * first.bytes() < Files.size(file);
    if (layout.pages() > pages.size() && !unlisted) {
      throw new IOException(
          "the file is cut short, or one of a set: it does not hold the "
              + layout.pages()
              + " planes that it describes");
    }
  }

  static Planes open(Path file, boolean indices) throws IOException {
    CompoundDirectory directories;
    boolean littleEndian;
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      directories = (CompoundDirectory) new TIFFReader().read(in);
      littleEndian = in.getByteOrder() == ByteOrder.LITTLE_ENDIAN;
    } catch (IOException | RuntimeException e) {
      throw new IOException("the TIFF's header is damaged or cut short", e);
    }
    List<TiffPage> pages = new ArrayList<>();
    for (int k = 0; k < directories.directoryCount(); k++) {
      TiffTags tags = new TiffTags(directories.getDirectory(k));
      // Pages of another size are thumbnails, or the levels of a pyramid.
      if (pages.isEmpty() || sameSize(tags, pages.get(0))) {
        pages.add(new TiffPage(tags, littleEndian));
      }
    }
    if (pages.isEmpty()) {
      throw new IOException("the TIFF holds no image, or is cut short");
    }
    return new TiffPlanes(file, pages, indices);
  }

  private static boolean sameSize(TiffTags tags, TiffPage page) {
    return tags.first(TIFF.TAG_IMAGE_WIDTH, page.width) == page.width
        && tags.first(TIFF.TAG_IMAGE_HEIGHT, page.height) == page.height;
  }

  @Override
  public int width() {
    return first.width;
  }

  @Override
  public int height() {
    return first.height;
  }

  @Override
  public Position last() {
    Position last = layout.last();
    return new Position(last.channel * first.channels(), last.slice, last.frame);
  }

  @Override
  public Calibration calibration() {
    return layout.calibration;
  }

  @Override
  public RandomAccessibleInterval<? extends RealType<?>> read(Position at) {
    int within = (at.channel - 1) % first.channels();
    int page =
        layout.page(new Position((at.channel - 1) / first.channels() + 1, at.slice, at.frame));
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      RandomAccessibleInterval<? extends RealType<?>> plane =
          page < pages.size()
              ? pages.get(page).read(in, 0, within, indices, asLabels)
              : first.read(in, page * first.bytes(), within, indices, asLabels);
      if (calibration().calibrated()) {
        for (RealType<?> pixel : Views.flatIterable(plane)) {
          pixel.setReal(calibration().getCValue(pixel.getRealDouble()));
        }
      }
      return plane;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
