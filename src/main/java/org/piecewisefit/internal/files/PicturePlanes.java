package org.piecewisefit.internal.files;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.piecewisefit.internal.planes.Colours;
import org.piecewisefit.internal.planes.ImagePlanes;
import org.piecewisefit.internal.planes.MemoryLimits;
import org.piecewisefit.internal.planes.Planes;

/** Reads PNG, JPEG, GIF and BMP, with the stored values and no colour management. */
final class PicturePlanes {
  private PicturePlanes() {}

  static Planes open(Path file, boolean indices) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw ImageFiles.unknownFormat();
      }
      BufferedImage image = read(readers.next(), in);
      FloatProcessor plane =
          new FloatProcessor(image.getWidth(), image.getHeight(), values(image, indices));
      return new ImagePlanes(new ImagePlus("", plane));
    }
  }

  private static BufferedImage read(ImageReader reader, ImageInputStream in) throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.setInput(in, true, true);
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try {
      MemoryLimits.checkPlane(reader.getWidth(0), reader.getHeight(0));
      BufferedImage image = reader.read(0);
      // The JPEG reader fills in what is missing, and only warns.
      if (warnings.stream().anyMatch(w -> w.matches("(?i).*(truncated|premature|corrupt).*"))) {
        throw new IIOException(warnings.get(0));
      }
      return image;
    } catch (IIOException e) {
      throw new IOException("the file is damaged or cut short (" + e.getMessage() + ")", e);
    } finally {
      reader.dispose();
    }
  }

  private static float[] values(BufferedImage image, boolean indices) {
    Raster raster = image.getRaster();
    int width = image.getWidth();
    int pixels = width * image.getHeight();
    if (image.getColorModel() instanceof IndexColorModel && !indices) {
      IndexColorModel model = (IndexColorModel) image.getColorModel();
      int[] colours = new int[model.getMapSize()];
      model.getRGBs(colours);
      return new Palette(colours).values(pixels, i -> raster.getSample(i % width, i / width, 0));
    }
    if (raster.getNumBands() >= 3) {
      return Colours.values(
          pixels, k -> raster.getSample(k / 3 % width, k / 3 / width, k % 3), indices);
    }
    return raster.getSamples(0, 0, width, image.getHeight(), 0, new float[pixels]);
  }
}
