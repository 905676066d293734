package org.piecewisefit.internal.io.write;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.ImageReader;
import ij.io.ImageWriter;
import ij.io.TiffEncoder;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Writes an uncompressed TIFF stack a few planes at a time. The whole file is written with the
 * first planes, so a full disk shows at once. Later planes overwrite blank ones in place.
 */
final class StackFile {
  private final Path file;

  /** The file's layout; null until it is written. */
  private FileInfo layout;

  /** The display range, which is the first plane's. */
  private double min;

  private double max;

  StackFile(Path file) {
    this.file = file;
  }

  /**
   * Puts some planes of an image, which is blank in the others.
   *
   * @param planes counted from 1, in order, and past those that were put before
   */
  void put(ImagePlus image, int[] planes) throws IOException {
    if (layout == null) {
      min = image.getDisplayRangeMin();
      max = image.getDisplayRangeMax();
      create(image);
    } else if (image.getBitDepth() > Byte.SIZE * layout.getBytesPerPixel()) {
      widen(image, planes[0]);
    } else {
      for (int plane : planes) {
        overwrite(plane, image.getStack().getProcessor(plane));
      }
    }
  }

  private void create(ImagePlus image) throws IOException {
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    if (image.getStack() instanceof VirtualStack) {
      info.virtualStack = (VirtualStack) image.getStack();
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      new TiffEncoder(info).write(out);
    }
    layout = new FileInfo();
    layout.width = info.width;
    layout.height = info.height;
    layout.fileType = info.fileType;
    layout.intelByteOrder = info.intelByteOrder;
    layout.offset = info.offset;
  }

  /** Writes the file anew in 32 bits, with the planes before the given one as they were. */
  private void widen(ImagePlus image, int first) throws IOException {
    FileInfo narrow = layout;
    Path old = Files.move(file, file.resolveSibling("narrow.tif"));
    image.setDisplayRange(min, max);
    create(image);
    try (InputStream in = Files.newInputStream(old)) {
      for (int plane = 1; plane < first; plane++) {
        Object pixels = new ImageReader(narrow).readPixels(in, plane == 1 ? narrow.offset : 0);
        overwrite(plane, new ShortProcessor(narrow.width, narrow.height, (short[]) pixels, null));
      }
    }
    Files.delete(old);
  }

  private void overwrite(int plane, ImageProcessor pixels) throws IOException {
    FileInfo one = (FileInfo) layout.clone();
    one.pixels =
        (layout.fileType == FileInfo.GRAY32_FLOAT ? pixels.convertToFloat() : pixels).getPixels();
    long bytes = (long) layout.width * layout.height * layout.getBytesPerPixel();
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.position(layout.offset + (plane - 1) * bytes);
      new ImageWriter(one).write(Channels.newOutputStream(channel));
    }
  }
}
