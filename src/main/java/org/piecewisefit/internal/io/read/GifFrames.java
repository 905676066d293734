package org.piecewisefit.internal.io.read;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Palette;
import org.w3c.dom.Element;

/** Reads an animated GIF as a time series. A frame holds only what changes on the screen. */
final class GifFrames {
  /** The byte with which a GIF ends. */
  private static final int TRAILER = 0x3b;

  private GifFrames() {}

  /** ImageIO drops a last frame that is cut short without a word. Some writers pad with zeros. */
  static boolean isWhole(Path file) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      int last = 0;
      for (long place = in.length() - 1; last == 0 && place >= 0; place--) {
        in.seek(place);
        last = in.read();
      }
      return last == TRAILER;
    }
  }

  /** The frames' indices if they share one lookup table, and else their colours. */
  static ImagePlus read(ImageReader reader, boolean asLabels) throws IOException {
    List<BufferedImage> frames = new ArrayList<>();
    for (int k = 0; k < reader.getNumImages(true); k++) {
      frames.add(reader.read(k));
    }
    Palette first = palette(frames.get(0));
    boolean indices =
        (asLabels || first.isLookupTable())
            && frames.stream().allMatch(frame -> palette(frame).hasColoursOf(first));
    IIOMetadata stream = reader.getStreamMetadata();
    int width = number(stream, "LogicalScreenDescriptor", "logicalScreenWidth");
    int height = number(stream, "LogicalScreenDescriptor", "logicalScreenHeight");
    MemoryLimits.checkPlane(width, height);
    ImageProcessor screen =
        indices ? new ByteProcessor(width, height) : new ColorProcessor(width, height);
    ImageStack stack = new ImageStack(width, height);
    for (int k = 0; k < frames.size(); k++) {
      IIOMetadata metadata = reader.getImageMetadata(k);
      Rectangle place = frames.get(k).getRaster().getBounds();
      place.x = number(metadata, "ImageDescriptor", "imageLeftPosition");
      place.y = number(metadata, "ImageDescriptor", "imageTopPosition");
      ImageProcessor shown = screen.duplicate();
      draw(frames.get(k), place, indices, shown);
      stack.addSlice(shown);
      String disposal = attribute(metadata, "GraphicControlExtension", "disposalMethod");
      screen = disposal.equals("restoreToPrevious") ? screen : shown.duplicate();
      if (disposal.equals("restoreToBackgroundColor")) {
        screen.insert(screen.createProcessor(place.width, place.height), place.x, place.y);
      }
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(1, 1, frames.size());
    return image;
  }

  private static void draw(
      BufferedImage frame, Rectangle place, boolean indices, ImageProcessor screen) {
    Palette palette = palette(frame);
    int transparent = ((IndexColorModel) frame.getColorModel()).getTransparentPixel();
    for (int y = 0; y < place.height; y++) {
      for (int x = 0; x < place.width; x++) {
        int index = frame.getRaster().getSample(x, y, 0);
        if (index != transparent) {
          screen.putPixel(place.x + x, place.y + y, indices ? index : palette.colour(index));
        }
      }
    }
  }

  private static Palette palette(BufferedImage frame) {
    return Palette.of((IndexColorModel) frame.getColorModel());
  }

  private static int number(IIOMetadata metadata, String element, String name) {
    return Integer.parseInt(attribute(metadata, element, name));
  }

  private static String attribute(IIOMetadata metadata, String element, String name) {
    Element root = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
    return ((Element) root.getElementsByTagName(element).item(0)).getAttribute(name);
  }
}
