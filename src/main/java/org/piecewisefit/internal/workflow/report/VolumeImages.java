package org.piecewisefit.internal.workflow.report;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.VolumeSeries;
import org.piecewisefit.result.VolumeFit;

/**
 * The calibrated images of a fit in 3D. They are virtual stacks, and blank in the frames that are
 * not given.
 */
public final class VolumeImages {
  private final VolumeSeries series;
  private final List<FrameFit> frames;

  public VolumeImages(VolumeSeries series, List<FrameFit> frames) {
    this.series = series;
    this.frames = frames;
  }

  /** The width, height and number of slices of the reconstruction. */
  public static int[] reconstructionSize(VolumeSeries series, int upsample) {
    double[] voxel = series.voxel();
    int[] lengths = {
      series.selection.bounds.width, series.selection.bounds.height, series.image.last().slice
    };
    return IntStream.range(0, 3)
        .map(
            axis ->
                (int) Math.max(1, Math.round(lengths[axis] * (voxel[axis] / voxel[0]) * upsample)))
        .toArray();
  }

  /** The whole stack, in 16 bits unless the objects' numbers are too high. */
  public ImagePlus labels() {
    boolean few =
        frames.stream()
            .allMatch(
                own ->
                    own.fit.bodies().stream()
                        .allMatch(body -> body.number() <= ResultImages.MOST_SHORT));
    ImagePlus image =
        stack(
            series.image.width(),
            series.image.height(),
            series.image.last().slice,
            few,
            VolumeFit::labels);
    image.getCalibration().setValueUnit(null);
    return image;
  }

  /** The selection's bounds, with cubic voxels. The origin says where they lie in the input. */
  public ImagePlus reconstruction(int upsample) {
    int[] size = reconstructionSize(series, upsample);
    double[] voxel = series.voxel();
    double side = voxel[0] / upsample;
    ImagePlus image =
        stack(
            size[0],
            size[1],
            size[2],
            false,
            (fit, slice) -> fit.reconstruction((slice + 0.5) * side, upsample));
    Calibration scale = image.getCalibration();
    scale.xOrigin = (scale.xOrigin - series.selection.bounds.x) * upsample;
    scale.yOrigin =
        (ResultTables.originY(series.image) - series.selection.bounds.y) * voxel[1] / side;
    scale.zOrigin *= voxel[2] / side;
    scale.pixelWidth = side;
    scale.pixelHeight = side;
    scale.pixelDepth = side;
    return image;
  }

  private ImagePlus stack(
      int width,
      int height,
      int slices,
      boolean shorts,
      BiFunction<VolumeFit, Integer, RandomAccessibleInterval<? extends RealType<?>>> picture) {
    Rectangle bounds = new Rectangle(width, height);
    VirtualStack stack =
        new VirtualStack(width, height, slices * series.image.last().frame) {
          @Override
          public ImageProcessor getProcessor(int n) {
            ImageProcessor pixels = ResultImages.blank(bounds, shorts, 0);
            frames.stream()
                .filter(own -> own.frame == (n - 1) / slices + 1)
                .forEach(
                    own ->
                        ResultImages.copy(
                            picture.apply(own.fit, (n - 1) % slices), pixels, bounds));
            pixels.resetMinAndMax();
            return pixels;
          }
        };
    stack.setBitDepth(shorts ? 16 : 32);
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(1, slices, series.image.last().frame);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    Calibration scale = series.image.calibration().copy();
    scale.disableDensityCalibration();
    image.setCalibration(scale);
    // The middle slice gives a better display range than the first, which is often empty.
    ImageProcessor middle = stack.getProcessor((frames.get(0).frame - 1) * slices + slices / 2 + 1);
    image.setDisplayRange(middle.getMin(), middle.getMax());
    return image;
  }
}
