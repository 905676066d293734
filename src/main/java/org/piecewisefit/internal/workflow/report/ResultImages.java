package org.piecewisefit.internal.workflow.report;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.function.BiFunction;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.StackFit;

/**
 * The calibrated images of a fit: reconstruction, labels and residual. The first and the last have
 * each fitted channel. They are virtual stacks, so a plane is rendered when it is read.
 */
public final class ResultImages {
  static final int MOST_SHORT = 0xffff;

  private final StackFit result;

  public ResultImages(StackFit result) {
    this.result = result;
  }

  /** The selection's bounds, enlarged. The origin says where they lie in the input. */
  public ImagePlus reconstruction(int upsample) {
    Rectangle bounds = result.selection.bounds;
    Rectangle fine =
        new Rectangle(
            bounds.x * upsample,
            bounds.y * upsample,
            bounds.width * upsample,
            bounds.height * upsample);
    ImagePlus image =
        stack(
            fine,
            channels(),
            false,
            Float.NaN,
            (plane, c) -> plane.fits.get(c).reconstruction(upsample));
    image.setCalibration(calibration(bounds, upsample));
    return image;
  }

  /** The whole frame, in 16 bits unless the regions are too many. */
  public ImagePlus labels() {
    Rectangle frame = new Rectangle(result.image.width(), result.image.height());
    boolean few =
        result.planes.stream()
            .allMatch(p -> p.fit.regions().stream().allMatch(r -> r.number() <= MOST_SHORT));
    ImagePlus image = stack(frame, 1, few, 0, (plane, c) -> plane.fit.labels());
    image.setCalibration(calibration(frame, 1));
    // Labels have no unit. On 16 bits, ImageJ would save one as a function with no coefficients.
    image.getCalibration().disableDensityCalibration();
    return image;
  }

  /** The input less the fit, on the whole frame. */
  public ImagePlus residual() {
    Rectangle frame = new Rectangle(result.image.width(), result.image.height());
    ImagePlus image = stack(frame, channels(), false, Float.NaN, this::residual);
    image.setCalibration(calibration(frame, 1));
    return image;
  }

  private int channels() {
    return result.channels.numbers.size();
  }

  private RandomAccessibleInterval<FloatType> residual(PlaneFit plane, int channel) {
    RandomAccessibleInterval<FloatType> residual = plane.fits.get(channel).expected();
    Cursor<? extends RealType<?>> input =
        Views.flatIterable(Views.interval(result.channels.read(channel, plane.position), residual))
            .cursor();
    Views.flatIterable(residual).forEach(v -> v.setReal(input.next().getRealDouble() - v.get()));
    return residual;
  }

  private ImagePlus stack(
      Rectangle bounds,
      int channels,
      boolean shorts,
      float blank,
      BiFunction<PlaneFit, Integer, RandomAccessibleInterval<? extends RealType<?>>> picture) {
    int count = channels * result.positions.size();
    VirtualStack stack =
        new VirtualStack(bounds.width, bounds.height, count) {
          @Override
          public ImageProcessor getProcessor(int n) {
            ImageProcessor pixels = blank(bounds, shorts, blank);
            result.planes.stream()
                .filter(plane -> plane.position.equals(result.positions.get((n - 1) / channels)))
                .forEach(plane -> copy(picture.apply(plane, (n - 1) % channels), pixels, bounds));
            pixels.resetMinAndMax();
            return pixels;
          }
        };
    stack.setBitDepth(shorts ? 16 : 32);
    ImagePlus image =
        count > 1 ? new ImagePlus("", stack) : new ImagePlus("", stack.getProcessor(1));
    if (count > 1) {
      Position last = count > channels ? result.image.last() : new Position(1, 1, 1);
      image.setDimensions(channels, last.slice, last.frame);
      image.setOpenAsHyperStack(channels > 1 || image.getNDimensions() > 3);
    }
    return image;
  }

  static ImageProcessor blank(Rectangle bounds, boolean shorts, float value) {
    if (shorts) {
      return new ShortProcessor(bounds.width, bounds.height);
    }
    float[] values = new float[bounds.width * bounds.height];
    Arrays.fill(values, value);
    return new FloatProcessor(bounds.width, bounds.height, values);
  }

  static void copy(
      RandomAccessibleInterval<? extends RealType<?>> from, ImageProcessor to, Rectangle bounds) {
    float[] values = Images.floats(from);
    int width = (int) from.dimension(0);
    int first = ((int) from.min(1) - bounds.y) * bounds.width + (int) from.min(0) - bounds.x;
    for (int row = 0, at = first; row < values.length; row += width, at += bounds.width) {
      if (to instanceof FloatProcessor) {
        System.arraycopy(values, row, to.getPixels(), at, width);
      } else {
        short[] shorts = (short[]) to.getPixels();
        for (int x = 0; x < width; x++) {
          shorts[at + x] = (short) values[row + x];
        }
      }
    }
  }

  private Calibration calibration(Rectangle bounds, int upsample) {
    Calibration input = result.image.calibration();
    Calibration output = input.copy();
    output.disableDensityCalibration();
    output.setValueUnit(input.getValueUnit());
    output.pixelWidth /= upsample;
    output.pixelHeight /= upsample;
    output.xOrigin = (input.xOrigin - bounds.x) * upsample;
    output.yOrigin = (ResultTables.originY(result.image) - bounds.y) * upsample;
    return output;
  }
}
