package org.piecewisefit.training;

import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.ConstantUtils;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.settings.Polarity;

/**
 * An image with the true label of each pixel; 0 is the background.
 *
 * @param set the name of the collection that it comes from
 * @param polarity what the detector is told
 */
record LabelledImage(
    String set, String name, FloatProcessor image, int[] labels, Polarity polarity) {
  /**
   * Reads a folder in which each NAME.tif or NAME.png has a NAME.mask.tif or NAME.mask.png. Outside
   * a NAME.roi.tif the labels are unknown.
   */
  static List<LabelledImage> read(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.sorted().toList();
    }
    List<LabelledImage> images = new ArrayList<>();
    for (Path mask : files) {
      String name = mask.getFileName().toString().replaceFirst("\\.mask\\.\\w+$", "");
      for (Path file : files) {
        if (file.getFileName().toString().matches(Pattern.quote(name) + "\\.(tif|png)")) {
          FloatProcessor labels = plane(ImageFiles.openLabels(mask));
          Path checked = folder.resolve(name + ".roi.tif");
          if (Files.exists(checked)) {
            FloatProcessor roi = plane(ImageFiles.openLabels(checked));
            IntStream.range(0, roi.getPixelCount())
                .filter(i -> roi.getf(i) == 0)
                .forEach(i -> labels.setf(i, Labels.NONE));
          }
          images.add(
              new LabelledImage(
                  folder.getFileName().toString(),
                  name,
                  plane(ImageFiles.open(file)),
                  ints(labels),
                  Polarity.AUTO));
        }
      }
    }
    return images;
  }

  /** The image resampled by a factor, with noise of some share of its standard deviation. */
  LabelledImage varied(double factor, double noise, Random random) {
    int width = (int) (factor * image.getWidth());
    int height = (int) (factor * image.getHeight());
    FloatProcessor truth = new FloatProcessor(image.getWidth(), image.getHeight(), labels);
    truth.setInterpolationMethod(ImageProcessor.NONE);
    ImageProcessor source = image.duplicate();
    source.setInterpolationMethod(ImageProcessor.BILINEAR);
    FloatProcessor scaled = (FloatProcessor) source.resize(width, height, true);
    double deviation = noise * scaled.getStats().stdDev;
    for (int i = 0; i < scaled.getPixelCount(); i++) {
      scaled.setf(i, (float) (scaled.getf(i) + deviation * random.nextGaussian()));
    }
    return new LabelledImage(set, name, scaled, ints(truth.resize(width, height)), polarity);
  }

  Samples samples() {
    return Samples.read(
        ArrayImgs.floats((float[]) image.getPixels(), image.getWidth(), image.getHeight()),
        ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
  }

  private static int[] ints(ImageProcessor labels) {
    return IntStream.range(0, labels.getPixelCount()).map(i -> (int) labels.getf(i)).toArray();
  }

  private static FloatProcessor plane(Planes planes) {
    FloatProcessor plane = new FloatProcessor(planes.width(), planes.height());
    int i = 0;
    for (RealType<?> pixel : Views.flatIterable(planes.read(new Position(1, 1, 1)))) {
      plane.setf(i++, pixel.getRealFloat());
    }
    return plane;
  }
}
