package org.piecewisefit.internal.planes;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** The planes of an image in ImageJ, which may be virtual. They are only ever read. */
public final class ImagePlanes implements Planes {
  private final ImagePlus image;

  private final boolean asLabels;

  public ImagePlanes(ImagePlus image) {
    this(image, false);
  }

  private ImagePlanes(ImagePlus image, boolean asLabels) {
    this.image = image;
    this.asLabels = asLabels;
  }

  /** The planes of a label image, in which each colour is a label. */
  public static ImagePlanes ofLabels(ImagePlus image) {
    return new ImagePlanes(image, true);
  }

  @Override
  public int width() {
    return image.getWidth();
  }

  @Override
  public int height() {
    return image.getHeight();
  }

  @Override
  public Position last() {
    return new Position(image.getNChannels(), image.getNSlices(), image.getNFrames());
  }

  @Override
  public Calibration calibration() {
    return image.getCalibration();
  }

  @Override
  public RandomAccessibleInterval<FloatType> read(Position at) {
    ImageProcessor plane =
        image.getStackSize() == 1
            ? image.getProcessor()
            : image.getStack().getProcessor(image.getStackIndex(at.channel, at.slice, at.frame));
    int count = width() * height();
    float[] values;
    if (plane instanceof ColorProcessor) {
      values = Colours.values(count, k -> Colours.component(plane.get(k / 3), k % 3), asLabels);
    } else {
      // The table undoes the offset of signed 16-bit images, and applies a density function.
      float[] table = image.getBitDepth() == 32 ? null : calibration().getCTable();
      values = new float[count];
      for (int i = 0; i < count; i++) {
        values[i] = table == null ? plane.getf(i) : table[plane.get(i)];
      }
    }
    return ArrayImgs.floats(values, width(), height());
  }
}
