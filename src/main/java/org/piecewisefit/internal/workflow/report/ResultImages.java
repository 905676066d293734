package org.piecewisefit.internal.workflow.report;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.PositionFit;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.run.StackLayout;
import org.piecewisefit.settings.Monitor;

/**
 * The calibrated images of a run's present fits. They are virtual stacks, so a plane is rendered
 * when it is read.
 */
public final class ResultImages {
  private static final int MAX_SHORT = 0xffff;

  private ResultImages() {}

  public static <F extends PositionFit> ImagePlus reconstruction(
      Run<F> run, int upsample, int threads, Monitor monitor) {
    return stack(
        run,
        run.reconstructionLayout(upsample),
        Kind.VALUES,
        (fit, plane) -> {
          try (Workers workers = new Workers(threads, monitor)) {
            return run.reconstruction(fit, plane, upsample, workers);
          }
        });
  }

  /** In 16 bits, unless the objects' numbers are too high. */
  public static ImagePlus labels(Run<?> run, LabelKind kind) {
    boolean few =
        kind == LabelKind.TRACKS
            ? run.tracker().get().tracks().size() <= MAX_SHORT
            : run.fitted.stream()
                .flatMapToInt(PositionFit::objects)
                .allMatch(number -> number <= MAX_SHORT);
    ImagePlus image =
        stack(
            run,
            run.labelLayout(),
            few ? Kind.FEW_LABELS : Kind.MANY_LABELS,
            (fit, plane) -> fit.labels(kind, plane));
    // Labels have no unit. On 16 bits, ImageJ would save one as a function with no coefficients.
    image.getCalibration().disableDensityCalibration();
    return image;
  }

  /** The input less the fit. */
  public static ImagePlus residual(PlaneRun run) {
    return stack(
        run,
        run.residualLayout(),
        Kind.VALUES,
        (plane, channel) -> {
          RandomAccessibleInterval<FloatType> residual = plane.fits.get(channel).expected();
          Cursor<? extends RealType<?>> input =
              Views.flatIterable(
                      Views.interval(run.channels.read(channel, plane.position), residual))
                  .cursor();
          Views.flatIterable(residual)
              .forEach(v -> v.setReal(input.next().getRealDouble() - v.get()));
          return residual;
        });
  }

  /** The planes of one of these images, counted from 1, that show the run's present fits. */
  public static int[] fittedPlanes(Run<?> run, ImagePlus image) {
    int each = image.getStackSize() / run.positions.size();
    return run.fitted.stream()
        .mapToInt(fit -> run.positions.indexOf(fit.position))
        .flatMap(k -> IntStream.rangeClosed(k * each + 1, (k + 1) * each))
        .toArray();
  }

  private static <F extends PositionFit> ImagePlus stack(
      Run<F> run,
      StackLayout layout,
      Kind kind,
      BiFunction<F, Integer, RandomAccessibleInterval<? extends RealType<?>>> picture) {
    int each = layout.size() / run.positions.size();
    VirtualStack stack =
        new VirtualStack(layout.bounds.width, layout.bounds.height, layout.size()) {
          /** An image reads its first plane when it is made, and again when it is written. */
          private ImageProcessor first;

          @Override
          public ImageProcessor getProcessor(int n) {
            first = n > 1 ? null : first == null ? render(n) : first;
            return n > 1 ? render(n) : first;
          }

          private ImageProcessor render(int n) {
            ImageProcessor pixels = blank(layout, kind);
            run.fitted.stream()
                .filter(fit -> fit.position.equals(run.positions.get((n - 1) / each)))
                .forEach(fit -> copy(picture.apply(fit, (n - 1) % each), pixels, layout.bounds));
            pixels.resetMinAndMax();
            return pixels;
          }
        };
    stack.setBitDepth(kind == Kind.FEW_LABELS ? 16 : 32);
    ImagePlus image =
        layout.size() > 1 ? new ImagePlus("", stack) : new ImagePlus("", stack.getProcessor(1));
    image.setDimensions(layout.last.channel, layout.last.slice, layout.last.frame);
    image.setOpenAsHyperStack(layout.last.channel > 1 || image.getNDimensions() > 3);
    image.setCalibration(layout.calibration);
    if (layout.typicalPlane > 0) {
      ImageProcessor typical = stack.getProcessor(fittedPlanes(run, image)[layout.typicalPlane]);
      image.setDisplayRange(typical.getMin(), typical.getMax());
    }
    return image;
  }

  private static ImageProcessor blank(StackLayout layout, Kind kind) {
    Rectangle bounds = layout.bounds;
    if (kind == Kind.FEW_LABELS) {
      return new ShortProcessor(bounds.width, bounds.height);
    }
    float[] values = new float[bounds.width * bounds.height];
    Arrays.fill(values, kind == Kind.VALUES ? layout.blank : 0);
    return new FloatProcessor(bounds.width, bounds.height, values);
  }

  private static void copy(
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

  /** What an image holds, which decides its type and its blank pixels. */
  private enum Kind {
    VALUES,
    FEW_LABELS,
    MANY_LABELS
  }
}
