package org.piecewisefit.internal.workflow.input;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Optional;
import java.util.function.Function;
import org.piecewisefit.internal.core.image.Images;

/** Turns planes into ImageJ's images: of floats, or of RGB for 8-bit colours. */
public final class PlaneImage {
  private PlaneImage() {}

  /** One plane. It has pixels of its own. */
  public static ImageProcessor plane(Planes image, Position at) {
    Optional<ColourPlanes> colours = image.last().channel == 1 ? image.colours() : Optional.empty();
    if (colours.isPresent()) {
      int[] packed = new int[image.width() * image.height()];
      boolean isBytes = true;
      for (int colour = 1; colour <= 3; colour++) {
        float[] values =
            Images.floats(colours.get().read(new Position(colour, at.slice, at.frame)));
        for (int i = 0; i < packed.length; i++) {
          isBytes &= values[i] == ((int) values[i] & 0xff);
          packed[i] = packed[i] << 8 | ((int) values[i] & 0xff);
        }
      }
      if (isBytes) {
        return new ColorProcessor(image.width(), image.height(), packed);
      }
    }
    return new FloatProcessor(image.width(), image.height(), Images.floats(image.read(at)).clone());
  }

  /**
   * A virtual hyperstack with an image's layout and calibration, whose planes a function makes when
   * they are read.
   */
  public static ImagePlus of(Planes image, Function<Position, ImageProcessor> planes) {
    Position last = image.last();
    ImageProcessor first = planes.apply(new Position(1, 1, 1));
    VirtualStack stack =
        new VirtualStack(image.width(), image.height(), last.channel * last.slice * last.frame) {
          @Override
          public ImageProcessor getProcessor(int n) {
            return planes.apply(last.ofPlane((n - 1) % last.channel + 1, (n - 1) / last.channel));
          }
        };
    stack.setBitDepth(first.getBitDepth());
    ImagePlus made = stack.getSize() > 1 ? new ImagePlus("", stack) : new ImagePlus("", first);
    made.setDimensions(last.channel, last.slice, last.frame);
    made.setOpenAsHyperStack(last.channel > 1 || made.getNDimensions() > 3);
    Calibration scale = image.calibration().copy();
    // The planes hold calibrated values already.
    scale.disableDensityCalibration();
    made.setCalibration(scale);
    ImagePlanes.keepTimes(image, made);
    return made;
  }
}
