package org.piecewisefit.internal.io.read;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.piecewisefit.internal.workflow.input.Colours;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Palette;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.text.Formats;

/** Reads PNG, JPEG, GIF and BMP, with the stored values and no colour management. */
final class PicturePlanes {
  private PicturePlanes() {}

  /**
   * Reads the whole file.
   *
   * @param head its first bytes
   */
  static Series series(Path file, String head, boolean asLabels) throws IOException {
    Planes planes = read(file, asLabels);
    List<String> losses = new ArrayList<>();
    if (head.startsWith("PNG", 1) && head.split("IDAT", 2)[0].contains("acTL")) {
      losses.add("only the first frame of an animated PNG is read: save the frames as a TIFF");
    }
    if (head.startsWith("GIF") && !GifFrames.isWhole(file)) {
      losses.add("the file is cut short after " + Formats.count(planes.last().frame, "frame"));
    }
    return new Series(
        Collections.singletonList(file.toRealPath()),
        0,
        Collections.emptyList(),
        losses,
        () -> planes);
  }

  private static Planes read(Path file, boolean asLabels) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new UnknownFormatException("this is not a TIFF, PNG, JPEG, GIF or BMP image, so it");
      }
      ImageReader reader = readers.next();
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      try {
        Planes image = decode(reader, in, asLabels);
        // The JPEG reader fills in what is missing, and only warns.
        if (warnings.stream().anyMatch(PicturePlanes::tellsOfDamage)) {
          throw new IIOException(warnings.get(0));
        }
        return image;
      } catch (IIOException e) {
        throw JpegTiles.isUnsupported(e)
            ? new UnknownFormatException("a lossless JPEG")
            : new IOException("the file is damaged or cut short (" + e.getMessage() + ")", e);
      } finally {
        reader.dispose();
      }
    }
  }

  /** Whether a warning of a reader means that pixels are missing. */
  static boolean tellsOfDamage(String warning) {
    return warning.matches("(?i).*(truncated|premature|corrupt).*");
  }

  private static Planes decode(ImageReader reader, ImageInputStream in, boolean asLabels)
      throws IOException {
    boolean isJpeg = reader.getFormatName().equalsIgnoreCase("jpeg");
    Optional<CmykJpeg> cmyk = isJpeg ? CmykJpeg.of(in) : Optional.empty();
    reader.setInput(in);
    MemoryLimits.checkPlane(reader.getWidth(0), reader.getHeight(0));
    if (cmyk.isPresent()) {
      return wrap(new ImagePlus("", cmyk.get().colours(reader.readRaster(0, null))), asLabels);
    } else if (reader.getFormatName().equalsIgnoreCase("gif") && reader.getNumImages(true) > 1) {
      return wrap(GifFrames.read(reader, asLabels), asLabels);
    }
    BufferedImage image = reader.read(0);
    return image.getRaster().getNumBands() >= 3 && !asLabels
        ? new ColourPicture(image.getRaster())
        : wrap(new ImagePlus("", plane(image, asLabels)), asLabels);
  }

  private static Planes wrap(ImagePlus image, boolean asLabels) {
    return asLabels ? ImagePlanes.ofLabels(image) : new ImagePlanes(image);
  }

  private static ImageProcessor plane(BufferedImage image, boolean asLabels) {
    Raster raster = image.getRaster();
    int width = image.getWidth();
    int pixels = width * image.getHeight();
    if (image.getColorModel() instanceof IndexColorModel && !asLabels) {
      Palette palette = Palette.of((IndexColorModel) image.getColorModel());
      if (!palette.isLookupTable()) {
        int[] packed = raster.getSamples(0, 0, width, image.getHeight(), 0, new int[pixels]);
        Arrays.setAll(packed, i -> palette.colour(packed[i]));
        return new ColorProcessor(width, image.getHeight(), packed);
      }
    }
    return new FloatProcessor(
        width,
        image.getHeight(),
        raster.getNumBands() < 3
            ? raster.getSamples(0, 0, width, image.getHeight(), 0, new float[pixels])
            : Colours.labels(pixels, ColourPicture.samples(raster)));
  }
}
